import { ForwardMigration } from './forward-migration.js';

export class Leases1797811200012 extends ForwardMigration {
  protected readonly sql = `
    -- Finds the leases that have lapsed without reading the backlog.
    CREATE INDEX work_leased ON recibo.work (due_at) WHERE token IS NOT NULL;
  `;
}
