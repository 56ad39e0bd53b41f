import type { MigrationInterface, QueryRunner } from 'typeorm';

export class CreateTables1797811200000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE orders (
        reference text PRIMARY KEY,
        product   text NOT NULL,
        total     numeric(12, 2) NOT NULL,
        status    text NOT NULL
      )`);
  }

  async down(runner: QueryRunner): Promise<void> {
    await runner.query('DROP TABLE orders');
  }
}
