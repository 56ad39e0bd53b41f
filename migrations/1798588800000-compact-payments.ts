import { ForwardMigration } from './forward-migration.js';

/** It changes only the catalogue. A stored row stays as it is until its payment changes. */
export class CompactPayments1798588800000 extends ForwardMigration {
  protected readonly sql = `
    ALTER TABLE recibo.resources RENAME TO stored_resources;
    ALTER TABLE recibo.stored_resources
      -- The key of the event that has the whole state. "state" then has only the fields that are searched.
      ADD COLUMN state_event   text,
      ADD COLUMN packed_answer bytea,
      ALTER answer DROP NOT NULL,
      ADD CONSTRAINT resources_have_one_answer CHECK ((answer IS NULL) <> (packed_answer IS NULL)) NOT VALID;
    UPDATE recibo.pending_indexes SET on_table = 'stored_resources' WHERE on_table = 'resources';

    -- It takes the table's name, so an older process reads whole states, and fails if it writes one.
    -- IS NOT DISTINCT FROM keeps the planner from the index on the seller.
    CREATE VIEW recibo.resources AS
      SELECT position, id, kind, seller_id, app, mode, revision, reference, synced_at,
        CASE WHEN state_event IS NULL THEN state ELSE (
          SELECT e.data -> e.kind FROM recibo.events e WHERE e.resource_id = r.id
            AND (e.kind, e.seller_id, e.key) IS NOT DISTINCT FROM (r.kind, r.seller_id, r.state_event)) END AS state,
        state AS indexed, answer, packed_answer
      FROM recibo.stored_resources r;

    CREATE OR REPLACE VIEW recibo.resource_states AS
      SELECT position, id, kind, seller_id, app, mode, revision, reference, synced_at, state, indexed FROM recibo.resources;
  `;
}
