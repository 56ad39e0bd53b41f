import { ForwardMigration } from './forward-migration.js';

export class Ledger1797811200002 extends ForwardMigration {
  protected readonly sql = `
    CREATE FUNCTION recibo.sums_to_zero(amounts numeric[]) RETURNS boolean LANGUAGE plpgsql IMMUTABLE AS $$
      DECLARE
        amount numeric;
        total numeric := 0;
      BEGIN
        FOREACH amount IN ARRAY amounts LOOP total := total + amount; END LOOP;
        RETURN coalesce(total = 0, false);
      END $$;

    -- An entry holds its postings, so a plain CHECK keeps it balanced and no posting can be added to it later.
    CREATE TABLE recibo.ledger_entries (
      id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      occurred_at timestamptz NOT NULL,
      booked_at   timestamptz NOT NULL DEFAULT now(),
      event_id    uuid,
      cause       text NOT NULL,
      seller_id   text NOT NULL,
      mode        text NOT NULL CHECK (mode IN ('live', 'test')),
      currency    text NOT NULL,
      payment_id  text NOT NULL,
      reference   text,
      accounts    text[] NOT NULL,
      amounts     numeric[] NOT NULL,
      CONSTRAINT entries_balance CHECK (recibo.sums_to_zero(amounts)),
      CONSTRAINT entries_have_postings CHECK (
        cardinality(amounts) >= 2 AND cardinality(accounts) = cardinality(amounts)
        AND array_position(accounts, NULL) IS NULL)
    );
    CREATE INDEX ON recibo.ledger_entries (payment_id);
    CREATE INDEX ON recibo.ledger_entries (occurred_at, id);
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON recibo.ledger_entries
      FOR EACH STATEMENT EXECUTE FUNCTION recibo.refuse_change();

    CREATE VIEW recibo.ledger_postings AS
      SELECT e.id AS entry_id, e.occurred_at, e.booked_at, e.cause, e.seller_id, e.mode, e.currency, e.payment_id,
             e.reference, p.account, p.amount
      FROM recibo.ledger_entries e, unnest(e.accounts, e.amounts) AS p (account, amount);

    -- Booking only appends movements, so it never waits on a shared row. A chore folds them into the two totals.
    CREATE TABLE recibo.ledger_movements (
      seller_id text NOT NULL,
      mode      text NOT NULL,
      currency  text NOT NULL,
      account   text NOT NULL,
      hour      timestamptz NOT NULL,
      amount    numeric NOT NULL
    ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000);
    CREATE TABLE recibo.ledger_hours (
      LIKE recibo.ledger_movements,
      PRIMARY KEY (hour, seller_id, mode, currency, account)
    );
    CREATE TABLE recibo.ledger_totals (
      seller_id text NOT NULL,
      mode      text NOT NULL,
      currency  text NOT NULL,
      account   text NOT NULL,
      amount    numeric NOT NULL,
      PRIMARY KEY (seller_id, mode, currency, account)
    );

    CREATE FUNCTION recibo.append_movements() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        INSERT INTO recibo.ledger_movements
          SELECT seller_id, mode, currency, account, date_trunc('hour', occurred_at, 'UTC'), sum(amount)
          FROM booked, unnest(accounts, amounts) AS p (account, amount) GROUP BY 1, 2, 3, 4, 5;
        RETURN NULL;
      END $$;
    CREATE TRIGGER append_movements AFTER INSERT ON recibo.ledger_entries REFERENCING NEW TABLE AS booked
      FOR EACH STATEMENT EXECUTE FUNCTION recibo.append_movements();
  `;
}
