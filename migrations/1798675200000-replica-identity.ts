import { ForwardMigration } from './forward-migration.js';

/** In a publication, a table with no primary key refuses every update and deletion until it has a replica identity. */
export class ReplicaIdentity1798675200000 extends ForwardMigration {
  protected readonly sql = `
    ALTER TABLE recibo.scrub_progress REPLICA IDENTITY FULL;
    ALTER TABLE recibo.ledger_movements REPLICA IDENTITY FULL;
  `;
}
