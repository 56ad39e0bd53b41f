import { ForwardMigration } from './forward-migration.js';

export class Extensions1799193600000 extends ForwardMigration {
  protected readonly sql = `
    -- The two older cursors become named projections. Their views keep an earlier release working during a deploy.
    LOCK recibo.statement_cursor, recibo.release_cursor;
    INSERT INTO recibo.projections (name, position)
    SELECT 'recibo.statements', position FROM recibo.statement_cursor
    UNION ALL SELECT 'recibo.releases', position FROM recibo.release_cursor;
    INSERT INTO recibo.projections (name, can_rebuild) VALUES ('recibo.commissions', true);

    ALTER TABLE recibo.statement_cursor RENAME TO moved_cursor;
    CREATE VIEW recibo.statement_cursor AS SELECT position, name FROM recibo.projections WHERE name = 'recibo.statements';
    ALTER VIEW recibo.statement_cursor ALTER name SET DEFAULT 'recibo.statements';
    CREATE OR REPLACE VIEW recibo.statement_backlog AS
      SELECT (EXISTS (SELECT FROM recibo.discrepancies WHERE fetch_key IS NOT NULL)
              OR EXISTS (SELECT FROM recibo.statement_books WHERE has_old_rules)
              OR position < (SELECT max(position) FROM recibo.events)
              OR EXISTS (SELECT FROM recibo.statement_checks WHERE coalesce((
                   SELECT state FROM recibo.jobs WHERE queue = 'backfill-fetch' AND key = fetch_key COLLATE "C"), 'ready') = 'ready')
             )::int AS pending
      FROM recibo.statement_cursor;
    DROP TABLE recibo.moved_cursor, recibo.release_cursor;
    CREATE VIEW recibo.release_cursor AS SELECT position FROM recibo.projections WHERE name = 'recibo.releases';

    -- An entry with a key belongs to no payment's or statement's balances: it is a team's own, or a commission.
    ALTER TABLE recibo.ledger_entries ADD key text;
    CREATE OR REPLACE VIEW recibo.ledger_postings AS
      SELECT e.id AS entry_id, e.occurred_at, e.booked_at, e.cause, e.seller_id, e.mode, e.currency, e.payment_id,
             e.reference, p.account, p.amount, e.statement_line, e.key
      FROM recibo.ledger_entries e, unnest(e.accounts, e.amounts) AS p (account, amount);

    -- The balances that were last stated for each key. Its entries must add up to them.
    CREATE TABLE recibo.ledger_keys (
      key        text NOT NULL,
      seller_id  text NOT NULL,
      mode       text NOT NULL,
      currency   text NOT NULL,
      balances   jsonb NOT NULL DEFAULT '{}',
      -- The event that last changed them, if one did.
      event_id   uuid,
      PRIMARY KEY (key, seller_id, mode)
    );

    ALTER TABLE recibo.audit ADD actor text;
    ALTER TABLE recibo.seller_links ADD return_url text;
    -- Another system owns and refreshes its token.
    ALTER TABLE recibo.sellers ADD borrowed boolean NOT NULL DEFAULT false;
  `;
}
