import { ForwardMigration } from './forward-migration.js';

export class ClosedMonths1798848000002 extends ForwardMigration {
  protected readonly sql = `
    -- The days before open_from are closed. They hold the entries up to last_entry_id, and no later one.
    CREATE TABLE recibo.ledger_closings (
      id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      seller_id     text NOT NULL,
      mode          text NOT NULL,
      currency      text NOT NULL,
      open_from     date NOT NULL,
      last_entry_id bigint NOT NULL,
      closed_at     timestamptz NOT NULL DEFAULT now(),
      UNIQUE (seller_id, mode, currency, open_from)
    );

    -- What a closed day reports. The adjustment is the part of the amount that happened in an earlier closed month.
    CREATE TABLE recibo.closed_days (
      closing_id bigint NOT NULL REFERENCES recibo.ledger_closings ON DELETE CASCADE,
      day        date NOT NULL,
      account    text NOT NULL,
      amount     numeric NOT NULL,
      adjustment numeric NOT NULL,
      PRIMARY KEY (closing_id, day, account)
    );

    CREATE VIEW recibo.booked_lines AS
      SELECT b.seller_id, b.mode, b.currency, l.day, l.position, l.description, l.amount
      FROM recibo.statement_books b JOIN recibo.statement_days d ON d.book_id = b.id AND d.counts
      JOIN recibo.statement_lines l USING (statement_id, day);
  `;
}
