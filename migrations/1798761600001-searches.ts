import { ForwardMigration } from './forward-migration.js';

export class Searches1798761600001 extends ForwardMigration {
  protected readonly sql = `
    -- One topic's search, for one sweep or for one seller's part of a backfill.
    CREATE TABLE recibo.searches (
      -- "sweep/" or "backfill/", and the id of that row.
      owner        text NOT NULL,
      topic        text NOT NULL,
      job_key      text COLLATE "C" NOT NULL,
      queued_at    timestamptz NOT NULL,
      -- Changes up to here have been searched for, so a search that failed or was skipped leaves no hole.
      cursor       timestamptz NOT NULL,
      -- What is left to read of the search that is under way.
      progress     jsonb,
      -- How the latest search ended. It is "running" until the first has.
      status       text NOT NULL DEFAULT 'running',
      reason       text,
      ended_at     timestamptz,
      succeeded_at timestamptz,
      PRIMARY KEY (owner, topic)
    );

    -- A connected seller is swept at the set pace until then, and less and less often afterwards.
    ALTER TABLE recibo.sweeps ADD COLUMN active_until timestamptz NOT NULL DEFAULT now();
  `;
}
