import { ForwardMigration } from './forward-migration.js';

export class Receivables1797811200005 extends ForwardMigration {
  protected readonly sql = `
    -- What each sale counts for, kept whether or not a receivable has been declared for its reference yet.
    CREATE TABLE recibo.sales (
      payment_id text NOT NULL,
      seller_id  text NOT NULL,
      mode       text NOT NULL,
      reference  text,
      currency   text NOT NULL,
      gross      numeric NOT NULL,
      kept       numeric NOT NULL,
      -- The app, time and historical flag of its approval, and of the last event that changed what is kept.
      approval   jsonb NOT NULL,
      change     jsonb NOT NULL,
      PRIMARY KEY (payment_id, seller_id)
    );
    CREATE INDEX ON recibo.sales (reference, seller_id) WHERE reference IS NOT NULL;

    CREATE TABLE recibo.receivables (
      position    bigint GENERATED ALWAYS AS IDENTITY UNIQUE,
      reference   text NOT NULL,
      seller_id   text NOT NULL,
      mode        text NOT NULL CHECK (mode IN ('live', 'test')),
      revision    integer NOT NULL,
      was_paid    boolean NOT NULL,
      status      text NOT NULL,
      state       jsonb NOT NULL,
      declared_at timestamptz NOT NULL DEFAULT now(),
      PRIMARY KEY (reference, seller_id, mode)
    );
    CREATE INDEX ON recibo.receivables (status, position);
  `;
}
