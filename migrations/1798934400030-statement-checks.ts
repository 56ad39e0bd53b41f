import { ForwardMigration } from './forward-migration.js';

export class StatementChecks1798934400030 extends ForwardMigration {
  protected readonly sql = `
    -- For a book with old rules, this is when its wait for a worker began.
    ALTER TABLE recibo.statement_books ADD known_since timestamptz NOT NULL DEFAULT now();

    -- A payment that is fetched for a statement. The row stays until the job is gone, also while that job is dead.
    CREATE TABLE recibo.statement_checks (
      book_id    bigint NOT NULL,
      payment_id text NOT NULL,
      fetch_key  text NOT NULL,
      started_at timestamptz NOT NULL DEFAULT now(),
      PRIMARY KEY (payment_id, book_id)
    );
    CREATE INDEX ON recibo.statement_checks (book_id, started_at);

    -- A trigger, so that a discrepancy that a process of an older release withholds has a check too.
    CREATE FUNCTION recibo.add_statement_checks() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      INSERT INTO recibo.statement_checks (book_id, payment_id, fetch_key)
      SELECT book_id, payment_id, fetch_key FROM changed WHERE fetch_key IS NOT NULL ON CONFLICT DO NOTHING;
      RETURN NULL;
    END $$;
    CREATE TRIGGER add_statement_checks AFTER UPDATE ON recibo.discrepancies REFERENCING NEW TABLE AS changed
      FOR EACH STATEMENT EXECUTE FUNCTION recibo.add_statement_checks();

    INSERT INTO recibo.statement_checks (book_id, payment_id, fetch_key)
    SELECT book_id, payment_id, fetch_key FROM recibo.discrepancies WHERE fetch_key IS NOT NULL;

    CREATE OR REPLACE VIEW recibo.statement_backlog AS
      SELECT (EXISTS (SELECT FROM recibo.discrepancies WHERE fetch_key IS NOT NULL)
              OR EXISTS (SELECT FROM recibo.statement_books WHERE has_old_rules)
              OR position < (SELECT max(position) FROM recibo.events)
              OR EXISTS (SELECT FROM recibo.statement_checks WHERE coalesce((
                   SELECT state FROM recibo.jobs WHERE queue = 'backfill-fetch' AND key = fetch_key COLLATE "C"), 'ready') = 'ready')
             )::int AS pending
      FROM recibo.statement_cursor;
  `;
}
