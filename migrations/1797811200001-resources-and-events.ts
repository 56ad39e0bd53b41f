import { ForwardMigration } from './forward-migration.js';

export class ResourcesAndEvents1797811200001 extends ForwardMigration {
  protected readonly sql = `
    CREATE FUNCTION recibo.refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
      BEGIN
        RAISE EXCEPTION 'recibo.% is append-only', TG_TABLE_NAME USING ERRCODE = 'restrict_violation';
      END $$;

    CREATE TABLE recibo.resources (
      position  bigint GENERATED ALWAYS AS IDENTITY,
      id        text NOT NULL,
      kind      text NOT NULL,
      seller_id text NOT NULL,
      app       text NOT NULL,
      mode      text NOT NULL CHECK (mode IN ('live', 'test')),
      revision  integer NOT NULL,
      reference text,
      synced_at timestamptz NOT NULL DEFAULT now(),
      state     jsonb NOT NULL,
      answer    jsonb NOT NULL,
      PRIMARY KEY (id, kind, seller_id)
    -- Compressing a row costs more than all the rest of writing it, so it is left for those that need it.
    ) WITH (toast_tuple_target = 4080);
    CREATE INDEX ON recibo.resources (kind, position);
    -- A hash index takes text of any length; a B-tree would refuse a very long reference, and its sale with it.
    CREATE INDEX ON recibo.resources USING hash (reference);

    CREATE TABLE recibo.events (
      position    bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      id          uuid NOT NULL,
      occurred_at timestamptz NOT NULL,
      recorded_at timestamptz NOT NULL,
      version     integer NOT NULL,
      historical  boolean NOT NULL,
      type        text NOT NULL,
      key         text NOT NULL,
      app         text NOT NULL,
      seller_id   text NOT NULL,
      mode        text NOT NULL CHECK (mode IN ('live', 'test')),
      kind        text NOT NULL,
      resource_id text NOT NULL,
      origin      text NOT NULL,
      data        jsonb NOT NULL,
      CONSTRAINT events_happen_once UNIQUE (resource_id, kind, seller_id, key)
    );
    CREATE INDEX ON recibo.events (type, position);
    CREATE INDEX ON recibo.events (seller_id, position);
    CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON recibo.events
      FOR EACH STATEMENT EXECUTE FUNCTION recibo.refuse_change();
  `;
}
