import { ForwardMigration } from './forward-migration.js';

export class Reconciliation1797811200006 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE recibo.sweeps (
      id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      app           text NOT NULL,
      -- Empty for the application's own account, whose id only Mercado Pago can tell.
      seller        text NOT NULL,
      seller_id     text,
      -- When the last finished run began. The next starts there, less the overlap.
      cursor        timestamptz,
      week_swept_at timestamptz,
      queued_at     timestamptz,
      requested_at  timestamptz,
      -- The run that is under way, and where it goes on.
      run           jsonb,
      succeeded_at  timestamptz,
      error         text,
      failed_at     timestamptz,
      gaps          text[] NOT NULL DEFAULT '{}',
      last_found    integer NOT NULL DEFAULT 0,
      found         bigint NOT NULL DEFAULT 0,
      UNIQUE (app, seller)
    );

    -- What the search showed of a payment when a sweep last had it fetched.
    CREATE TABLE recibo.sweep_sightings (
      sweep_id   bigint NOT NULL,
      payment_id text NOT NULL,
      digest     text NOT NULL,
      first_at   timestamptz NOT NULL DEFAULT now(),
      last_at    timestamptz NOT NULL DEFAULT now(),
      PRIMARY KEY (sweep_id, payment_id)
    );
    CREATE INDEX ON recibo.sweep_sightings (last_at);

    CREATE TABLE recibo.backfills (
      id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      period_from timestamptz NOT NULL,
      period_to   timestamptz NOT NULL CHECK (period_to > period_from),
      app         text,
      seller_id   text,
      created_at  timestamptz NOT NULL DEFAULT now()
    );

    -- One seller's share of a backfill.
    CREATE TABLE recibo.backfill_parts (
      id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      backfill_id bigint NOT NULL REFERENCES recibo.backfills,
      app         text NOT NULL,
      seller      text NOT NULL,
      seller_id   text,
      -- The searches that are still to finish.
      scans       jsonb NOT NULL,
      found       integer NOT NULL DEFAULT 0,
      remaining   integer NOT NULL DEFAULT 0,
      refetches   integer NOT NULL DEFAULT 0,
      gaps        text[] NOT NULL DEFAULT '{}',
      error       text,
      finished_at timestamptz,
      UNIQUE (backfill_id, app, seller)
    );

    -- Kept only until its part finishes.
    CREATE TABLE recibo.backfill_payments (
      part_id    bigint NOT NULL,
      payment_id text NOT NULL,
      updated_at timestamptz,
      -- The key of its fetch, until that is known to have had its effect.
      work_key   text COLLATE "C",
      PRIMARY KEY (part_id, payment_id)
    );
    CREATE INDEX ON recibo.backfill_payments (part_id) WHERE work_key IS NOT NULL;

    CREATE INDEX deliveries_finished ON recibo.deliveries (finished_at) WHERE status IN ('delivered', 'skipped');
  `;
}
