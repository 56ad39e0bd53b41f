import { ForwardMigration } from './forward-migration.js';

export class Statistics1797811200008 extends ForwardMigration {
  protected readonly sql = `
    -- Counted apart from the inbox, which is pruned, keeps few refusals, and is too large to count at each look.
    CREATE TABLE recibo.traffic (
      hour     timestamptz NOT NULL,
      -- Empty for refusals, and for topics that no module handles.
      topic    text NOT NULL,
      accepted bigint NOT NULL,
      refused  bigint NOT NULL,
      PRIMARY KEY (hour, topic)
    );

    CREATE TABLE recibo.backlog (
      hour    timestamptz PRIMARY KEY,
      pending integer NOT NULL
    );

    CREATE INDEX events_found_by_sweep ON recibo.events (recorded_at) WHERE origin = 'sweep';
  `;
}
