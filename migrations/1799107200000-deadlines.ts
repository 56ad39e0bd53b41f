import { ForwardMigration } from './forward-migration.js';

export class Deadlines1799107200000 extends ForwardMigration {
  protected readonly sql = `
    -- How far each named projection has followed the event log.
    CREATE TABLE recibo.projections (
      name          text PRIMARY KEY,
      position      bigint NOT NULL DEFAULT 0,
      -- The event types that it takes. Null for all.
      types         text[],
      started_at    timestamptz NOT NULL DEFAULT now(),
      -- When a worker last had its code.
      seen_at       timestamptz,
      can_rebuild   boolean NOT NULL DEFAULT false,
      -- A rebuild is due while the first is greater.
      rebuilds_asked integer NOT NULL DEFAULT 0,
      rebuilds_begun integer NOT NULL DEFAULT 0,
      failure       text,
      failing_since timestamptz
    );
    -- It starts from the beginning, and so finds the stored subscriptions and chargebacks.
    INSERT INTO recibo.projections (name) VALUES ('recibo.deadlines');

    CREATE VIEW recibo.projection_statuses AS
      SELECT name, started_at, failure, seen_at > now() - interval '1 minute' AS has_worker, (
        SELECT recorded_at FROM recibo.events e WHERE e.position > p.position AND (types IS NULL OR type = ANY (types))
        ORDER BY e.position LIMIT 1) AS behind_since
      FROM recibo.projections p;

    -- When time alone next changes a resource, and what was already emitted for it.
    CREATE TABLE recibo.deadlines (
      id            text NOT NULL,
      kind          text NOT NULL,
      seller_id     text NOT NULL,
      app           text NOT NULL,
      mode          text NOT NULL,
      due_at        timestamptz,
      memo          jsonb,
      -- Why Mercado Pago could not confirm an event that is due.
      failure       text,
      failing_since timestamptz,
      PRIMARY KEY (id, kind, seller_id)
    );
    CREATE INDEX ON recibo.deadlines (due_at) WHERE due_at IS NOT NULL;
    CREATE INDEX ON recibo.deadlines (failing_since) WHERE failing_since IS NOT NULL;
  `;
}
