import { ForwardMigration } from './forward-migration.js';

/** The table starts empty: an order that an earlier release saw paid is still paid only by its payment. */
export class PaidOrders1798761600000 extends ForwardMigration {
  protected readonly sql = `
    -- What each processed order of the Orders API counts for until its payments are recorded.
    CREATE TABLE recibo.paid_orders (
      order_id     text NOT NULL,
      seller_id    text NOT NULL,
      mode         text NOT NULL,
      reference    text,
      currency     text,
      created_at   text,
      paid_at      timestamptz NOT NULL,
      transactions jsonb NOT NULL,
      -- The payments that its transactions name.
      payment_ids  text[] NOT NULL,
      approval     jsonb NOT NULL,
      change       jsonb NOT NULL,
      -- Its payments are known to be recorded, or an operator has dismissed it.
      is_checked   boolean NOT NULL DEFAULT false,
      PRIMARY KEY (order_id, seller_id)
    );
    CREATE INDEX ON recibo.paid_orders (reference) WHERE reference IS NOT NULL;
    CREATE INDEX ON recibo.paid_orders USING gin (payment_ids) WITH (fastupdate = off);
    CREATE INDEX ON recibo.paid_orders (paid_at) WHERE NOT is_checked;

    -- In the order in which a declaration locks them.
    ALTER TABLE recibo.receivables
      ADD COLUMN order_ids jsonb NOT NULL DEFAULT '[]',
      -- Equal to "revision", unless a release that does not count orders wrote the row last.
      ADD COLUMN orders_revision integer NOT NULL DEFAULT 0;
    ALTER TABLE recibo.sales ADD COLUMN order_id text;

    -- Such a release would take a receivable that an order has paid for unpaid.
    CREATE FUNCTION recibo.refuse_uncounted_orders() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        IF EXISTS (SELECT FROM recibo.paid_orders o WHERE (o.reference, o.seller_id) = (NEW.reference, NEW.seller_id)) THEN
          RAISE EXCEPTION 'Upgrade Recibo in this process to change this receivable' USING ERRCODE = 'check_violation';
        END IF;
        RETURN NULL;
      END $$;
    CREATE TRIGGER uncounted_orders AFTER INSERT OR UPDATE OF state ON recibo.receivables
      FOR EACH ROW WHEN (NEW.orders_revision <> NEW.revision) EXECUTE FUNCTION recibo.refuse_uncounted_orders();

    INSERT INTO recibo.pending_indexes VALUES
      ('sales_by_order', 'sales', '(order_id) WHERE order_id IS NOT NULL'),
      ('sales_without_reference', 'sales', '(created_at) WHERE reference IS NULL'),
      ('receivables_awaited', 'receivables', $$(seller_id) WHERE status IN ('open', 'partially_paid', 'mismatched')$$);

    DO $$ DECLARE small record; BEGIN
      FOR small IN
        DELETE FROM recibo.pending_indexes
        WHERE on_table IN ('sales', 'receivables') AND pg_table_size('recibo.' || on_table) < 32 * 1024 * 1024 RETURNING *
      LOOP
        EXECUTE format('CREATE INDEX %I ON recibo.%I %s', small.name, small.on_table, small.definition);
      END LOOP;
    END $$;
  `;
}
