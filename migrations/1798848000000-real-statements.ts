import { ForwardMigration } from './forward-migration.js';

export class RealStatements1798848000000 extends ForwardMigration {
  protected readonly sql = `
    -- The tax that the file says was withheld from the line's amount, and the part of it that no sale has booked.
    ALTER TABLE recibo.statement_lines ADD tax numeric NOT NULL DEFAULT 0, ADD tax_expense numeric NOT NULL DEFAULT 0;

    -- Its lines were booked and matched by an earlier release, and a worker will do that again.
    ALTER TABLE recibo.statement_books ADD has_old_rules boolean NOT NULL DEFAULT true;

    CREATE OR REPLACE VIEW recibo.statement_backlog AS
      SELECT (EXISTS (SELECT FROM recibo.discrepancies WHERE fetch_key IS NOT NULL)
              OR EXISTS (SELECT FROM recibo.statement_books WHERE has_old_rules)
              OR position < (SELECT max(position) FROM recibo.events))::int AS pending
      FROM recibo.statement_cursor;

    -- What each sale has left to release, the totals of that by day, and how far both have followed the event log.
    CREATE TABLE recibo.expected_releases (
      payment_id text NOT NULL,
      seller_id  text NOT NULL,
      mode       text NOT NULL,
      currency   text NOT NULL,
      days       date[] NOT NULL,
      amounts    numeric[] NOT NULL,
      -- For a payment that already says released, and so may have no further event.
      ends_at    timestamptz,
      PRIMARY KEY (payment_id, seller_id)
    );
    CREATE INDEX ON recibo.expected_releases (ends_at) WHERE ends_at IS NOT NULL;
    CREATE TABLE recibo.release_days (
      seller_id text NOT NULL,
      mode      text NOT NULL,
      currency  text NOT NULL,
      day       date NOT NULL,
      amount    numeric NOT NULL,
      PRIMARY KEY (seller_id, mode, currency, day)
    );
    CREATE TABLE recibo.release_cursor (
      only_row boolean PRIMARY KEY DEFAULT true CHECK (only_row),
      position bigint NOT NULL
    );
    INSERT INTO recibo.release_cursor (position) VALUES (0);

    -- Fees of a lost chargeback that a line gave back, and that the payment does not show as returned.
    CREATE TABLE recibo.returned_fees (
      book_id    bigint NOT NULL,
      payment_id text NOT NULL,
      account    text NOT NULL,
      amount     numeric NOT NULL,
      day        date NOT NULL,
      position   integer NOT NULL,
      PRIMARY KEY (book_id, payment_id, account)
    );
    CREATE INDEX ON recibo.returned_fees (book_id, day);

    -- A sale that has more to release, and the day by which it needs another line.
    CREATE TABLE recibo.awaited_instalments (
      book_id    bigint NOT NULL,
      payment_id text NOT NULL,
      day        date NOT NULL,
      PRIMARY KEY (book_id, payment_id)
    );

    CREATE OR REPLACE VIEW recibo.statement_postings AS
      SELECT b.seller_id, b.mode, b.currency, d.day, posting.*
      FROM recibo.statement_books b JOIN recibo.statement_days d ON d.book_id = b.id AND d.counts, LATERAL (
        SELECT (d.day + time '12:00') AT TIME ZONE b.time_zone AS occurred_at, l.position AS statement_line,
               'statement.line' AS cause, coalesce(l.payment_id, '') AS payment_id, p.account, p.amount
        FROM recibo.statement_lines l, LATERAL (
          VALUES ('assets:available', l.amount), (l.account, -l.amount - l.tax_expense),
                 ('expenses:tax', nullif(l.tax_expense, 0))) p (account, amount)
        WHERE l.statement_id = d.statement_id AND l.day = d.day AND p.amount IS NOT NULL
        UNION ALL
        SELECT (d.day + time '12:00') AT TIME ZONE b.time_zone, f.position, 'statement.line', f.payment_id,
               p.account, p.amount
        FROM recibo.returned_fees f, LATERAL (
          VALUES ('assets:cleared', f.amount), (f.account, -f.amount)) p (account, amount)
        WHERE f.book_id = b.id AND f.day = d.day
        UNION ALL
        SELECT d.day::timestamp AT TIME ZONE b.time_zone, 0,
               CASE WHEN previous IS NULL THEN 'statement.opening' ELSE 'statement.gap' END, '', p.account, p.amount
        FROM (SELECT (SELECT closing FROM recibo.statement_days WHERE book_id = b.id AND counts AND day < d.day
                      ORDER BY day DESC LIMIT 1) AS previous OFFSET 0) earlier, LATERAL (
          VALUES ('assets:available', d.opening - coalesce(previous, 0)),
                 ('suspense:gap', previous - d.opening),
                 ('assets:cleared', CASE WHEN previous IS NULL THEN -b.released_before END),
                 ('equity:opening', CASE WHEN previous IS NULL THEN b.released_before - d.opening END)
          ) p (account, amount)
        WHERE p.amount <> 0
        OFFSET 0) posting;
  `;
}
