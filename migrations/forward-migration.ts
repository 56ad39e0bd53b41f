import type { MigrationInterface, QueryRunner } from 'typeorm';

/** A migration with no way down: undoing one would destroy books. Going back means restoring a backup. */
export abstract class ForwardMigration implements MigrationInterface {
  protected abstract readonly sql: string;

  async up(runner: QueryRunner): Promise<void> {
    await runner.query(this.sql);
  }

  down(): Promise<void> {
    return Promise.reject(new Error("Recibo's migrations cannot be reverted. Restore a backup instead."));
  }
}
