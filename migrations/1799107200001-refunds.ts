import { ForwardMigration } from './forward-migration.js';

export class Refunds1799107200001 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE recibo.refunds (
      position   bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
      key        text NOT NULL,
      seller_id  text NOT NULL,
      mode       text NOT NULL,
      reference  text NOT NULL,
      -- The request as it came: an amount, "excess" or "all".
      asked      text NOT NULL,
      amount     numeric NOT NULL CHECK (amount > 0),
      currency   text NOT NULL,
      status     text NOT NULL DEFAULT 'pending' CHECK (status IN ('pending', 'succeeded', 'failed', 'unsure')),
      reason     text,
      -- One for each payment that it refunds. Each is stored before it is sent.
      parts      jsonb NOT NULL DEFAULT '[]',
      dismissed  boolean NOT NULL DEFAULT false,
      created_at timestamptz NOT NULL DEFAULT now(),
      changed_at timestamptz,
      PRIMARY KEY (key, seller_id, mode)
    );
    CREATE INDEX ON recibo.refunds (reference, position);
    CREATE INDEX ON recibo.refunds (status, position) WHERE status <> 'succeeded';
    INSERT INTO recibo.projections (name, position) SELECT 'recibo.refunds', coalesce(max(position), 0) FROM recibo.events;

    -- A job that only waits for Mercado Pago to end a refund is no backlog.
    CREATE OR REPLACE VIEW recibo.unfinished_work AS
      SELECT id, NULL::bigint AS delivery_id, seq, queue, payload, state, token IS NOT NULL AS leased, due_at, created_at,
        attempts, reason
      FROM recibo.work WHERE queue NOT LIKE 'handler:%' AND failure IS DISTINCT FROM 'idle'
      UNION ALL
      SELECT max(id), (array_agg(id ORDER BY position))[1], sum(replays), 'handler', '{}',
        CASE WHEN bool_or(status = 'dead') AND bool_and(paused OR status = 'dead' OR due_at = 'infinity' OR declined_for IS NOT NULL)
               THEN 'dead'
             WHEN bool_or(paused) THEN 'waiting' ELSE 'ready' END,
        bool_or(lease IS NOT NULL), coalesce(greatest(max(retry_at), max(not_before)), now()), min(d.created_at), NULL,
        CASE WHEN bool_or(paused) THEN 'The handler is paused'
             ELSE 'Waiting for a process whose handler declares ' || min(declined_for) END
      FROM recibo.deliveries d JOIN recibo.handlers ON name = handler
      WHERE status IN ('pending', 'dead') GROUP BY handler, resource;

    ALTER TABLE recibo.receivables
      -- The state's refundedAmount and excess.
      ADD COLUMN money jsonb,
      -- What requested refunds have taken off its amount.
      ADD COLUMN waiver jsonb,
      -- The events of a caller's transaction, until a worker appends them to the log.
      ADD COLUMN unsent jsonb,
      -- Equal to "revision", unless a release without these columns wrote the row last.
      ADD COLUMN money_revision integer NOT NULL DEFAULT 0;

    -- Such a release would reverse an order for a requested refund, or emit events before the unsent ones.
    CREATE FUNCTION recibo.refuse_older_release() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        RAISE EXCEPTION 'Upgrade Recibo in this process to change this receivable' USING ERRCODE = 'check_violation';
      END $$;
    CREATE TRIGGER unknown_money AFTER UPDATE OF state ON recibo.receivables
      FOR EACH ROW WHEN (NEW.money_revision <> NEW.revision AND (NEW.waiver IS NOT NULL OR NEW.unsent IS NOT NULL))
      EXECUTE FUNCTION recibo.refuse_older_release();
  `;
}
