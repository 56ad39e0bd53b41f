import { ForwardMigration } from './forward-migration.js';

const QUEUE = `
  ALTER TABLE recibo.deliveries
    ADD priority     smallint NOT NULL DEFAULT 1,
    -- No worker looks at it before this time. It is infinity while an operator or another process must act first.
    ADD due_at       timestamptz NOT NULL DEFAULT now(),
    ADD trace        text,
    -- Neither is indexed, so that a claim writes no index entry.
    ADD lease        uuid,
    ADD leased_until timestamptz,
    -- Digests of the declarations that do not take it, and what the last of them lacks.
    ADD declined_by  bigint[] NOT NULL DEFAULT '{}',
    ADD declined_for text,
    ADD replays      integer NOT NULL DEFAULT 0,
    -- A claim passes over the index entries of finished deliveries until they are vacuumed.
    SET (fillfactor = 85, autovacuum_vacuum_scale_factor = 0.02, autovacuum_vacuum_threshold = 5000);
  CREATE INDEX deliveries_due ON recibo.deliveries (handler, priority, due_at) WHERE status = 'pending';
  CREATE INDEX deliveries_skipped ON recibo.deliveries (handler, resource) WHERE status = 'skipped';

  -- A trigger, so that it follows every change that an operator makes, through whichever release.
  CREATE FUNCTION recibo.wake_deliveries() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
      IF OLD.status = 'skipped' AND NEW.declined_by <> '{}' THEN
        UPDATE recibo.deliveries SET declined_by = '{}', declined_for = NULL WHERE id = NEW.id;
      END IF;
      -- With dead ones too, only the index on the resource fits.
      UPDATE recibo.deliveries SET due_at = now()
      WHERE handler = NEW.handler AND resource = NEW.resource AND status IN ('pending', 'dead') AND due_at > now();
      RETURN NULL;
    END $$;
  CREATE TRIGGER wake AFTER UPDATE OF status, declined_by ON recibo.deliveries FOR EACH ROW
    WHEN (OLD.status <> 'pending' OR OLD.retry_at > now() OR OLD.declined_by <> '{}')
    EXECUTE FUNCTION recibo.wake_deliveries();

  -- The jobs, and one row for each resource that a handler has not finished. That row names its first delivery.
  CREATE VIEW recibo.unfinished_work AS
    SELECT id, NULL::bigint AS delivery_id, seq, queue, payload, state, token IS NOT NULL AS leased, due_at, created_at,
      attempts, reason
    FROM recibo.work WHERE queue NOT LIKE 'handler:%'
    UNION ALL
    SELECT max(id), (array_agg(id ORDER BY position))[1], sum(replays), 'handler', '{}',
      CASE WHEN bool_or(status = 'dead') AND bool_and(paused OR status = 'dead' OR due_at = 'infinity' OR declined_for IS NOT NULL)
             THEN 'dead'
           WHEN bool_or(paused) THEN 'waiting' ELSE 'ready' END,
      bool_or(lease IS NOT NULL), coalesce(greatest(max(retry_at), max(not_before)), now()), min(d.created_at), NULL,
      CASE WHEN bool_or(paused) THEN 'The handler is paused'
           ELSE 'Waiting for a process whose handler declares ' || min(declined_for) END
    FROM recibo.deliveries d JOIN recibo.handlers ON name = handler
    WHERE status IN ('pending', 'dead') GROUP BY handler, resource;`;

// Each statement of a function has its own snapshot, so the second sees a handler that registered before the lock.
const APPEND_EVENTS = `
  -- Returns the handlers that have new deliveries.
  CREATE FUNCTION recibo.append_events(events jsonb, installation_mode text) RETURNS SETOF text
  LANGUAGE plpgsql SET plan_cache_mode = force_generic_plan AS $$
    BEGIN
      PERFORM pg_advisory_xact_lock(hashtextextended('recibo:events', 0));
      RETURN QUERY
        WITH given AS (
          SELECT * FROM jsonb_to_recordset(events) AS event (
            id uuid, type text, version int, "occurredAt" timestamptz, "recordedAt" timestamptz, app text, "sellerId" text,
            mode text, resource jsonb, origin text, historical boolean, data jsonb, key text, priority smallint, trace text)
        ), appended AS (
          INSERT INTO recibo.events
            (id, type, version, occurred_at, recorded_at, app, seller_id, mode, kind, resource_id, origin, historical, data, key)
          SELECT id, type, version, "occurredAt", "recordedAt", app, "sellerId", mode, resource ->> 'kind', resource ->> 'id',
            origin, historical, data, key
          FROM given RETURNING position, id, type, kind, seller_id, resource_id, mode, historical
        ), scheduled AS (
          INSERT INTO recibo.deliveries (position, handler, resource, priority, trace)
          SELECT DISTINCT ON (position, handler) position, handler, kind || '/' || seller_id || '/' || resource_id, priority, trace
          FROM appended e JOIN given USING (id) JOIN recibo.handler_declarations declared
            ON declared.type IN (e.type, e.kind || '.*', '*') AND declared.historical = e.historical
            AND declared.mode = e.mode AND (NOT declared.by_default OR e.mode = installation_mode)
          ORDER BY position, handler RETURNING handler
        )
        SELECT DISTINCT handler FROM scheduled;
    END $$;`;

// The table is often empty when this is planned, and then fills. The settings keep every plan on an index.
const CLAIM_DELIVERIES = `
  -- Leases the first delivery of each resource that has one due, and counts its attempt. It returns each as it was before.
  -- After an attempt that never ended it counts nothing, since the next attempt must first wait to run alone.
  CREATE FUNCTION recibo.claim_deliveries(
    handler_name text, types text[], modes text[], takes_historical boolean, room integer, token uuid, lease_ms integer)
  RETURNS TABLE (delivery recibo.deliveries, event recibo.events, superseded boolean) LANGUAGE plpgsql
  SET plan_cache_mode = force_generic_plan SET enable_seqscan = off SET enable_bitmapscan = off SET enable_sort = off
  SET jit = off AS $$
    DECLARE
      declaration bigint := hashtextextended(ROW(types, modes, takes_historical)::text, 0);
      busy text[] := '{}';
      chosen bigint[] := '{}';
      due record;
      lacks text;
      waits_until timestamptz;
    BEGIN
      -- One claim at a time, so that each sees the leases of the one before.
      PERFORM pg_advisory_xact_lock(hashtextextended('recibo:claim/' || handler_name, 0));
      IF EXISTS (SELECT FROM recibo.handlers WHERE name = handler_name AND (paused OR not_before > now())) THEN RETURN; END IF;

      -- Up to 0.2.0, each resource had a job too. One that is running may finish, and the others are of no use.
      IF EXISTS (SELECT FROM recibo.work WHERE queue = 'handler:' || handler_name) THEN
        DELETE FROM recibo.work WHERE id = ANY (ARRAY(
          SELECT id FROM recibo.work job WHERE queue = 'handler:' || handler_name AND (job.token IS NULL OR due_at <= now())
          FOR UPDATE SKIP LOCKED));
        busy := ARRAY(SELECT key FROM recibo.work job WHERE queue = 'handler:' || handler_name AND job.token IS NOT NULL);
      END IF;

      <<choosing>>
      FOR urgency IN 0..2 LOOP FOR due IN
        SELECT id, position, resource, any_mode FROM recibo.deliveries
        WHERE handler = handler_name AND status = 'pending' AND priority = urgency AND due_at <= now()
          AND (leased_until > now()) IS NOT TRUE AND declaration <> ALL (declined_by)
        ORDER BY due_at
      LOOP
        CONTINUE WHEN due.resource = ANY (busy);
        -- Only modes that this process takes are in one order: a test receivable must not hold back the live one.
        SELECT * INTO delivery FROM recibo.deliveries
        WHERE (leased_until > now()) IS NOT TRUE AND id = (
          SELECT id FROM recibo.deliveries d
          WHERE handler = handler_name AND resource = due.resource AND status IN ('pending', 'dead')
            AND (id = due.id OR (position < due.position
              AND (any_mode OR (SELECT mode FROM recibo.events WHERE position = d.position) = ANY (modes))
              AND (due.any_mode OR (SELECT mode FROM recibo.events WHERE position = due.position) = ANY (modes))))
          ORDER BY position LIMIT 1)
        FOR UPDATE SKIP LOCKED;
        IF NOT FOUND OR delivery.status NOT IN ('pending', 'dead') THEN
          busy := busy || due.resource;
          CONTINUE;
        END IF;

        SELECT * INTO event FROM recibo.events WHERE position = delivery.position;
        lacks := CASE
          WHEN NOT types && ARRAY[event.type, event.kind || '.*', '*'] THEN event.type
          WHEN NOT (delivery.any_mode OR event.mode = ANY (modes)) THEN 'the mode ' || event.mode
          WHEN event.historical AND NOT (takes_historical OR delivery.any_historical) THEN 'historical events' END;
        waits_until := CASE WHEN delivery.status = 'dead' OR lacks IS NOT NULL THEN 'infinity' ELSE delivery.retry_at END;

        IF lacks IS NOT NULL AND delivery.status = 'pending' THEN
          UPDATE recibo.deliveries SET declined_by = declined_by || declaration, declined_for = lacks
          WHERE id = delivery.id AND declaration <> ALL (declined_by);
          CONTINUE WHEN delivery.id = due.id;
        END IF;
        IF waits_until > now() THEN
          UPDATE recibo.deliveries SET due_at = waits_until
          WHERE id = (SELECT id FROM recibo.deliveries WHERE id = due.id FOR UPDATE SKIP LOCKED);
          CONTINUE;
        END IF;

        busy := busy || due.resource;
        -- After a replay, a later delivery may be running. After a skip, an earlier one may.
        CONTINUE WHEN EXISTS (
          SELECT FROM recibo.deliveries
          WHERE handler = handler_name AND resource = due.resource AND status IN ('pending', 'dead') AND leased_until > now()
          UNION ALL SELECT FROM recibo.deliveries
          WHERE handler = handler_name AND resource = due.resource AND status = 'skipped' AND leased_until > now());

        superseded := EXISTS (
          SELECT FROM recibo.events later WHERE later.resource_id = event.resource_id
            AND (later.kind, later.seller_id, later.mode, later.position > event.position)
              IS NOT DISTINCT FROM (event.kind, event.seller_id, event.mode, true));
        RETURN NEXT;
        chosen := chosen || delivery.id;
        EXIT choosing WHEN cardinality(chosen) = room;
      END LOOP; END LOOP;

      UPDATE recibo.deliveries
      SET lease = token, leased_until = clock_timestamp() + lease_ms * interval '1 ms', declined_by = '{}',
        declined_for = NULL, retry_at = NULL, attempts = attempts + (begun_by IS NULL)::int,
        begun_by = coalesce(begun_by, token), begun_alone = begun_alone AND begun_by IS NOT NULL
      WHERE id = ANY (chosen);
    END $$;`;

export class DeliveryQueue1798675200001 extends ForwardMigration {
  protected readonly sql = QUEUE + APPEND_EVENTS + CLAIM_DELIVERIES;
}
