import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateTables1799193600000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query('CREATE TABLE sales (seller_id text PRIMARY KEY, count integer NOT NULL)');
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE sales');
  }
}
