import { ForwardMigration } from './forward-migration.js';

export class Deliveries1797811200004 extends ForwardMigration {
  protected readonly sql = `
    -- Stored, so that a process which lacks a handler still writes its deliveries.
    CREATE TABLE recibo.handlers (
      name           text PRIMARY KEY,
      -- NULL takes every type; "payment.*" takes every type of that kind.
      types          text[],
      historical     boolean NOT NULL,
      -- NULL takes the installation's mode.
      modes          text[],
      -- The last event before it was registered, and how far back it has been given those.
      start_position bigint NOT NULL,
      caught_up_from timestamptz NOT NULL DEFAULT 'infinity',
      paused         boolean NOT NULL DEFAULT false,
      created_at     timestamptz NOT NULL DEFAULT now(),
      registered_at  timestamptz NOT NULL DEFAULT now()
    );

    CREATE TABLE recibo.deliveries (
      id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      position    bigint NOT NULL,
      created_at  timestamptz NOT NULL DEFAULT now(),
      retry_at    timestamptz,
      finished_at timestamptz,
      attempts    integer NOT NULL DEFAULT 0,
      handler     text NOT NULL,
      resource    text NOT NULL,
      status      text NOT NULL DEFAULT 'pending' CHECK (status IN ('pending', 'dead', 'delivered', 'skipped')),
      reason      text,
      UNIQUE (position, handler)
    );
    CREATE INDEX ON recibo.deliveries (handler, id);
    CREATE INDEX deliveries_unfinished ON recibo.deliveries (handler, resource, position)
      WHERE status IN ('pending', 'dead');
  `;
}
