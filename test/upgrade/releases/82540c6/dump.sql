SET check_function_bodies = false;
CREATE SCHEMA recibo;
CREATE FUNCTION recibo.append_movements() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
      BEGIN
        INSERT INTO recibo.ledger_movements
          SELECT seller_id, mode, currency, account, date_trunc('hour', occurred_at, 'UTC'), sum(amount)
          FROM booked, unnest(accounts, amounts) AS p (account, amount) GROUP BY 1, 2, 3, 4, 5;
        RETURN NULL;
      END $$;
CREATE FUNCTION recibo.declare_handler(name text, types text[], modes text[], takes_historical boolean, default_modes text[]) RETURNS void
    LANGUAGE sql
    AS $$
    INSERT INTO recibo.handler_declarations (handler, type, mode, by_default, historical)
    SELECT name, type, mode, modes IS NULL, historical
    FROM unnest(coalesce(types, '{*}')) WITH ORDINALITY AS listed (type, place),
         unnest(coalesce(modes, default_modes)) mode, unnest(ARRAY[false, takes_historical]) historical
    GROUP BY type, mode, historical ORDER BY min(place)
    ON CONFLICT (handler, type, mode, by_default, historical) DO UPDATE SET absent_for = '0' $$;
CREATE FUNCTION recibo.is_paid_in_whole_units(state jsonb) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $$
      SELECT state ->> 'currency' IN ('CLP', 'COP', 'HNL', 'NIO', 'PYG') AND (state ->> 'paidAmount')::numeric > 0
        AND (state ->> 'paidAmount')::numeric
          BETWEEN floor((state ->> 'amount')::numeric) AND ceil((state ->> 'amount')::numeric) $$;
CREATE FUNCTION recibo.keep_receipts() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
      INSERT INTO recibo.delivery_receipts
      SELECT position, handler FROM pruned WHERE status = 'delivered' OR (status = 'skipped' AND skipped_as IS NULL)
      ON CONFLICT DO NOTHING;
      RETURN NULL;
    END $$;
CREATE FUNCTION recibo.leases_of(jobs bigint[]) RETURNS text[]
    LANGUAGE plpgsql STABLE
    SET enable_seqscan TO 'off'
    SET plan_cache_mode TO 'force_generic_plan'
    AS $$
    BEGIN
      RETURN ARRAY(SELECT id || '/' || token FROM recibo.work WHERE id = ANY (jobs));
    END $$;
CREATE FUNCTION recibo.refuse_change() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
      BEGIN
        RAISE EXCEPTION 'recibo.% is append-only', TG_TABLE_NAME USING ERRCODE = 'restrict_violation';
      END $$;
CREATE FUNCTION recibo.refuse_outdated_declaration() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
      BEGIN
        IF NEW.life <> '{"expiresAt": null, "since": null, "cancelledAt": null, "fraudAlert": false}'
          OR NEW.last_emitted IS NOT NULL
          OR (NEW.status <> 'paid' AND recibo.is_paid_in_whole_units(NEW.state))
          OR (NEW.status <> OLD.status
            AND (NEW.status IN ('open', 'mismatched') OR (OLD.was_paid AND NEW.status IN ('paid', 'overpaid'))))
          OR EXISTS (
            SELECT FROM recibo.sales s
            WHERE (s.reference, s.seller_id, s.mode) = (NEW.reference, NEW.seller_id, NEW.mode) AND s.fraud_alert)
        THEN
          RAISE EXCEPTION 'Upgrade Recibo in this process to declare this receivable' USING ERRCODE = 'check_violation';
        END IF;
        RETURN NULL;
      END $$;
CREATE FUNCTION recibo.register_handler() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
    BEGIN
      PERFORM recibo.declare_handler(NEW.name, NEW.types, NEW.modes, NEW.historical, '{live,test}');
      SELECT types, historical, modes INTO NEW.types, NEW.historical, NEW.modes
      FROM recibo.handler_unions WHERE handler = NEW.name;
      RETURN NEW;
    END $$;
CREATE FUNCTION recibo.require(holds boolean, message text) RETURNS void
    LANGUAGE plpgsql
    AS $$
    BEGIN
      IF holds IS NOT TRUE THEN RAISE EXCEPTION USING MESSAGE = message, ERRCODE = 'RC001'; END IF;
    END $$;
CREATE FUNCTION recibo.sums_to_zero(amounts numeric[]) RETURNS boolean
    LANGUAGE plpgsql IMMUTABLE
    AS $$
      DECLARE
        amount numeric;
        total numeric := 0;
      BEGIN
        FOREACH amount IN ARRAY amounts LOOP total := total + amount; END LOOP;
        RETURN coalesce(total = 0, false);
      END $$;
CREATE TABLE recibo.access_tokens (
    token_digest bytea NOT NULL,
    first_seen_at timestamp with time zone NOT NULL,
    in_use_until timestamp with time zone
);
CREATE TABLE recibo.alert_channel (
    only_row boolean DEFAULT true NOT NULL,
    attempted_at timestamp with time zone,
    failure text,
    CONSTRAINT alert_channel_only_row_check CHECK (only_row)
);
CREATE TABLE recibo.alerts (
    key text NOT NULL,
    kind text NOT NULL,
    count integer NOT NULL,
    sent_count integer DEFAULT 0 NOT NULL,
    news_since timestamp with time zone,
    seen_by uuid NOT NULL,
    seen_at timestamp with time zone NOT NULL
);
CREATE TABLE recibo.anomalies (
    id bigint NOT NULL,
    resource_id text NOT NULL,
    kind text NOT NULL,
    seller_id text NOT NULL,
    reason text NOT NULL,
    state jsonb NOT NULL,
    fetches integer NOT NULL,
    since timestamp with time zone NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    lasting boolean NOT NULL,
    accepted boolean DEFAULT false NOT NULL,
    job jsonb NOT NULL
);
ALTER TABLE recibo.anomalies ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.anomalies_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.audit (
    id bigint NOT NULL,
    at timestamp with time zone DEFAULT now() NOT NULL,
    access text,
    address text,
    method text NOT NULL,
    path text NOT NULL,
    input jsonb NOT NULL,
    status smallint,
    CONSTRAINT audit_access_check CHECK ((access = ANY (ARRAY['full'::text, 'read'::text])))
);
ALTER TABLE recibo.audit ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.audit_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.backfill_parts (
    id bigint NOT NULL,
    backfill_id bigint NOT NULL,
    app text NOT NULL,
    seller text NOT NULL,
    seller_id text,
    scans jsonb NOT NULL,
    found integer DEFAULT 0 NOT NULL,
    remaining integer DEFAULT 0 NOT NULL,
    refetches integer DEFAULT 0 NOT NULL,
    gaps text[] DEFAULT '{}'::text[] NOT NULL,
    error text,
    finished_at timestamp with time zone
);
ALTER TABLE recibo.backfill_parts ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.backfill_parts_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.backfill_payments (
    part_id bigint NOT NULL,
    payment_id text NOT NULL,
    updated_at timestamp with time zone,
    work_key text COLLATE pg_catalog."C"
);
CREATE TABLE recibo.backfills (
    id bigint NOT NULL,
    period_from timestamp with time zone NOT NULL,
    period_to timestamp with time zone NOT NULL,
    app text,
    seller_id text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT backfills_check CHECK ((period_to > period_from))
);
ALTER TABLE recibo.backfills ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.backfills_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.backlog (
    hour timestamp with time zone NOT NULL,
    pending integer NOT NULL
);
CREATE TABLE recibo.cutovers (
    seller_id text NOT NULL,
    test_token boolean NOT NULL,
    since timestamp with time zone NOT NULL,
    linked boolean NOT NULL
);
CREATE TABLE recibo.work (
    id bigint NOT NULL,
    queue text NOT NULL COLLATE pg_catalog."C",
    key text NOT NULL COLLATE pg_catalog."C",
    lane text NOT NULL COLLATE pg_catalog."C",
    priority smallint NOT NULL,
    payload jsonb NOT NULL,
    state text DEFAULT 'ready'::text NOT NULL,
    seq bigint DEFAULT 1 NOT NULL,
    due_at timestamp with time zone NOT NULL,
    token uuid,
    attempts integer DEFAULT 0 NOT NULL,
    failure text,
    failing_since timestamp with time zone,
    reason text,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    claimed_by text,
    declined_by text[] DEFAULT '{}'::text[] NOT NULL,
    revivals integer DEFAULT 0 NOT NULL,
    CONSTRAINT work_state_check CHECK ((state = ANY (ARRAY['ready'::text, 'waiting'::text, 'dead'::text])))
)
WITH (autovacuum_vacuum_scale_factor='0', autovacuum_vacuum_threshold='5000', autovacuum_vacuum_cost_delay='0');
CREATE VIEW recibo.dead_jobs AS
 SELECT work.id,
    work.queue,
    work.reason
   FROM recibo.work
  WHERE ((work.state = 'dead'::text) OR ((work.state = 'ready'::text) AND (work.revivals > 0) AND (work.failure IS NOT NULL)));
CREATE TABLE recibo.deliveries (
    id bigint NOT NULL,
    "position" bigint NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    retry_at timestamp with time zone,
    finished_at timestamp with time zone,
    attempts integer DEFAULT 0 NOT NULL,
    handler text NOT NULL,
    resource text NOT NULL,
    status text DEFAULT 'pending'::text NOT NULL,
    reason text,
    begun_by uuid,
    begun_alone boolean DEFAULT false NOT NULL,
    any_historical boolean DEFAULT false NOT NULL,
    any_mode boolean DEFAULT false NOT NULL,
    skipped_as text,
    stack text,
    CONSTRAINT deliveries_status_check CHECK ((status = ANY (ARRAY['pending'::text, 'dead'::text, 'delivered'::text, 'skipped'::text])))
);
ALTER TABLE recibo.deliveries ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.deliveries_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.delivery_receipts (
    "position" bigint NOT NULL,
    handler text NOT NULL
);
CREATE TABLE recibo.events (
    "position" bigint NOT NULL,
    id uuid NOT NULL,
    occurred_at timestamp with time zone NOT NULL,
    recorded_at timestamp with time zone NOT NULL,
    version integer NOT NULL,
    historical boolean NOT NULL,
    type text NOT NULL,
    key text NOT NULL,
    app text NOT NULL,
    seller_id text NOT NULL,
    mode text NOT NULL,
    kind text NOT NULL,
    resource_id text NOT NULL,
    origin text NOT NULL,
    data jsonb NOT NULL,
    CONSTRAINT events_mode_check CHECK ((mode = ANY (ARRAY['live'::text, 'test'::text])))
);
CREATE VIEW recibo.delivery_statuses AS
 SELECT d.id,
    d."position",
    d.created_at,
    d.retry_at,
    d.finished_at,
    d.attempts,
    d.handler,
    d.resource,
    d.status,
    d.reason,
    e.id AS event_id,
    e.type AS event_type,
    e.seller_id,
    e.kind,
    e.resource_id
   FROM (recibo.deliveries d
     JOIN recibo.events e USING ("position"));
CREATE TABLE recibo.discrepancies (
    id bigint NOT NULL,
    book_id bigint NOT NULL,
    payment_id text NOT NULL,
    status text NOT NULL,
    on_statement numeric NOT NULL,
    in_ledger numeric NOT NULL,
    fetch_key text
);
ALTER TABLE recibo.discrepancies ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.discrepancies_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.discrepancy_notes (
    book_id bigint NOT NULL,
    payment_id text NOT NULL,
    difference numeric NOT NULL,
    note text NOT NULL,
    noted_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE recibo.erasures (
    subject text NOT NULL COLLATE pg_catalog."C",
    erased_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE VIEW recibo.event_log AS
 SELECT events."position",
    events.id,
    events.occurred_at,
    events.recorded_at,
    events.version,
    events.historical,
    events.type,
    events.key,
    events.app,
    events.seller_id,
    events.mode,
    events.kind,
    events.resource_id,
    events.origin,
    events.data
   FROM recibo.events;
ALTER TABLE recibo.events ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.events_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.handler_declarations (
    id bigint NOT NULL,
    handler text NOT NULL,
    type text NOT NULL,
    mode text NOT NULL,
    by_default boolean NOT NULL,
    historical boolean NOT NULL,
    absent_for interval DEFAULT '00:00:00'::interval NOT NULL
);
ALTER TABLE recibo.handler_declarations ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.handler_declarations_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE VIEW recibo.handler_unions AS
 SELECT d.handler,
    bool_or(d.historical) AS historical,
        CASE
            WHEN (NOT bool_or((d.type = '*'::text))) THEN ARRAY( SELECT handler_declarations.type
               FROM recibo.handler_declarations
              WHERE (handler_declarations.handler = d.handler)
              GROUP BY handler_declarations.type
              ORDER BY (min(handler_declarations.id)))
            ELSE NULL::text[]
        END AS types,
        CASE
            WHEN (NOT bool_and(d.by_default)) THEN array_agg(DISTINCT d.mode)
            ELSE NULL::text[]
        END AS modes
   FROM recibo.handler_declarations d
  GROUP BY d.handler;
CREATE TABLE recibo.handlers (
    name text NOT NULL,
    types text[],
    historical boolean NOT NULL,
    modes text[],
    start_position bigint NOT NULL,
    caught_up_from timestamp with time zone DEFAULT 'infinity'::timestamp with time zone NOT NULL,
    paused boolean DEFAULT false NOT NULL,
    created_at timestamp with time zone DEFAULT now() NOT NULL,
    registered_at timestamp with time zone DEFAULT now() NOT NULL,
    worked_at timestamp with time zone DEFAULT now() NOT NULL,
    not_before timestamp with time zone
);
CREATE TABLE recibo.installation (
    only_row boolean DEFAULT true NOT NULL,
    started_at timestamp with time zone NOT NULL,
    mode text,
    has_unrecorded_tokens boolean DEFAULT false NOT NULL,
    CONSTRAINT installation_mode_check CHECK ((mode = ANY (ARRAY['live'::text, 'test'::text]))),
    CONSTRAINT installation_only_row_check CHECK (only_row)
);
CREATE VIEW recibo.jobs AS
 SELECT work.id,
    work.queue,
    work.key,
    work.lane,
    work.priority,
    work.payload,
    work.state,
    work.seq,
    work.due_at,
    (work.token IS NOT NULL) AS leased,
    work.attempts,
    work.failure,
    work.failing_since,
    work.reason,
    work.created_at,
    ((work.declined_by <> '{}'::text[]) AND (work.token IS NULL)) AS declined
   FROM recibo.work;
CREATE TABLE recibo.leads (
    source_id text NOT NULL,
    source_kind text NOT NULL,
    seller_id text NOT NULL,
    topic text NOT NULL,
    target_id text,
    stage text NOT NULL
);
CREATE TABLE recibo.ledger_entries (
    id bigint NOT NULL,
    occurred_at timestamp with time zone NOT NULL,
    booked_at timestamp with time zone DEFAULT now() NOT NULL,
    event_id uuid,
    cause text NOT NULL,
    seller_id text NOT NULL,
    mode text NOT NULL,
    currency text NOT NULL,
    payment_id text NOT NULL,
    reference text,
    accounts text[] NOT NULL,
    amounts numeric[] NOT NULL,
    statement_line integer,
    CONSTRAINT entries_balance CHECK (recibo.sums_to_zero(amounts)),
    CONSTRAINT entries_have_postings CHECK (((cardinality(amounts) >= 2) AND (cardinality(accounts) = cardinality(amounts)) AND (array_position(accounts, NULL::text) IS NULL))),
    CONSTRAINT ledger_entries_mode_check CHECK ((mode = ANY (ARRAY['live'::text, 'test'::text])))
);
ALTER TABLE recibo.ledger_entries ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.ledger_entries_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.ledger_hours (
    seller_id text NOT NULL,
    mode text NOT NULL,
    currency text NOT NULL,
    account text NOT NULL,
    hour timestamp with time zone NOT NULL,
    amount numeric NOT NULL
);
CREATE TABLE recibo.ledger_movements (
    seller_id text NOT NULL,
    mode text NOT NULL,
    currency text NOT NULL,
    account text NOT NULL,
    hour timestamp with time zone NOT NULL,
    amount numeric NOT NULL
)
WITH (autovacuum_vacuum_scale_factor='0', autovacuum_vacuum_threshold='5000');
CREATE VIEW recibo.ledger_postings AS
 SELECT e.id AS entry_id,
    e.occurred_at,
    e.booked_at,
    e.cause,
    e.seller_id,
    e.mode,
    e.currency,
    e.payment_id,
    e.reference,
    p.account,
    p.amount,
    e.statement_line
   FROM recibo.ledger_entries e,
    LATERAL UNNEST(e.accounts, e.amounts) p(account, amount);
CREATE TABLE recibo.ledger_totals (
    seller_id text NOT NULL,
    mode text NOT NULL,
    currency text NOT NULL,
    account text NOT NULL,
    amount numeric NOT NULL
);
CREATE TABLE recibo.migrations (
    id integer NOT NULL,
    "timestamp" bigint NOT NULL,
    name character varying NOT NULL
);
CREATE SEQUENCE recibo.migrations_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE recibo.migrations_id_seq OWNED BY recibo.migrations.id;
CREATE TABLE recibo.misdated_releases (
    book_id bigint NOT NULL,
    payment_id text NOT NULL,
    amount numeric NOT NULL
);
CREATE TABLE recibo.mount (
    singleton boolean DEFAULT true NOT NULL,
    prefix text NOT NULL,
    webhook_path text NOT NULL,
    dashboard_path text,
    collisions jsonb NOT NULL,
    CONSTRAINT mount_singleton_check CHECK (singleton)
);
CREATE TABLE recibo.notifications (
    id bigint NOT NULL,
    received_at timestamp with time zone NOT NULL,
    work_id bigint,
    app text,
    topic text,
    resource_id text,
    seller_id text,
    action text,
    verdict text,
    reason text,
    method text NOT NULL,
    query text NOT NULL,
    headers jsonb NOT NULL,
    body bytea NOT NULL,
    CONSTRAINT notifications_check CHECK (((work_id IS NOT NULL) OR (verdict IS NOT NULL))),
    CONSTRAINT notifications_verdict_check CHECK ((verdict = ANY (ARRAY['ignored'::text, 'rejected'::text])))
);
CREATE VIEW recibo.notification_statuses AS
 SELECT n.id,
    n.received_at,
    n.work_id,
    n.app,
    n.topic,
    n.resource_id,
    n.seller_id,
    n.action,
    n.verdict,
    n.method,
    n.query,
    n.headers,
    n.body,
    w.state AS work_state,
    w.attempts,
    COALESCE(n.verdict,
        CASE w.state
            WHEN 'ready'::text THEN 'pending'::text
            ELSE w.state
        END, 'processed'::text) AS status,
    COALESCE(n.reason, w.reason) AS reason
   FROM (recibo.notifications n
     LEFT JOIN recibo.work w ON ((w.id = n.work_id)));
ALTER TABLE recibo.notifications ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.notifications_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.pending_indexes (
    name text NOT NULL,
    on_table text NOT NULL,
    definition text NOT NULL
);
CREATE TABLE recibo.receivables (
    "position" bigint NOT NULL,
    reference text NOT NULL,
    seller_id text NOT NULL,
    mode text NOT NULL,
    revision integer NOT NULL,
    was_paid boolean NOT NULL,
    status text NOT NULL,
    state jsonb NOT NULL,
    declared_at timestamp with time zone DEFAULT now() NOT NULL,
    life jsonb DEFAULT '{"since": null, "expiresAt": null, "fraudAlert": false, "cancelledAt": null}'::jsonb NOT NULL,
    expiry_due_at timestamp with time zone,
    paid_by_sale_of text,
    last_emitted jsonb,
    judged_revision integer DEFAULT 0 NOT NULL,
    dismissed jsonb,
    CONSTRAINT receivables_mode_check CHECK ((mode = ANY (ARRAY['live'::text, 'test'::text])))
);
ALTER TABLE recibo.receivables ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.receivables_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.refreshes (
    key text NOT NULL,
    paid_off_at timestamp with time zone NOT NULL,
    started_at timestamp with time zone NOT NULL,
    running_until timestamp with time zone,
    failure text
);
CREATE TABLE recibo.stored_resources (
    "position" bigint NOT NULL,
    id text NOT NULL,
    kind text NOT NULL,
    seller_id text NOT NULL,
    app text NOT NULL,
    mode text NOT NULL,
    revision integer NOT NULL,
    reference text,
    synced_at timestamp with time zone DEFAULT now() NOT NULL,
    state jsonb NOT NULL,
    answer jsonb,
    state_event text,
    packed_answer bytea,
    CONSTRAINT resources_mode_check CHECK ((mode = ANY (ARRAY['live'::text, 'test'::text])))
);
ALTER TABLE ONLY recibo.stored_resources ALTER COLUMN state SET STORAGE MAIN;
ALTER TABLE ONLY recibo.stored_resources ALTER COLUMN state SET COMPRESSION lz4;
ALTER TABLE ONLY recibo.stored_resources ALTER COLUMN answer SET STORAGE MAIN;
ALTER TABLE ONLY recibo.stored_resources ALTER COLUMN answer SET COMPRESSION lz4;
CREATE VIEW recibo.resources AS
 SELECT r."position",
    r.id,
    r.kind,
    r.seller_id,
    r.app,
    r.mode,
    r.revision,
    r.reference,
    r.synced_at,
        CASE
            WHEN (r.state_event IS NULL) THEN r.state
            ELSE ( SELECT (e.data -> e.kind)
               FROM recibo.events e
              WHERE ((e.resource_id = r.id) AND (NOT (((e.kind IS DISTINCT FROM r.kind) OR (e.seller_id IS DISTINCT FROM r.seller_id)) OR (e.key IS DISTINCT FROM r.state_event)))))
        END AS state,
    r.state AS indexed,
    r.answer,
    r.packed_answer
   FROM recibo.stored_resources r;
CREATE VIEW recibo.resource_states AS
 SELECT resources."position",
    resources.id,
    resources.kind,
    resources.seller_id,
    resources.app,
    resources.mode,
    resources.revision,
    resources.reference,
    resources.synced_at,
    resources.state,
    resources.indexed
   FROM recibo.resources;
ALTER TABLE recibo.stored_resources ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.resources_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.sales (
    payment_id text NOT NULL,
    seller_id text NOT NULL,
    mode text NOT NULL,
    reference text,
    currency text NOT NULL,
    gross numeric NOT NULL,
    kept numeric NOT NULL,
    approval jsonb,
    change jsonb NOT NULL,
    created_at text,
    fraud_alert boolean DEFAULT false NOT NULL
);
CREATE TABLE recibo.scrub_progress (
    after_id text NOT NULL
);
CREATE TABLE recibo.seller_aliases (
    alias text NOT NULL,
    app text NOT NULL,
    seller_id text NOT NULL
);
CREATE TABLE recibo.seller_links (
    state_digest bytea NOT NULL,
    app text NOT NULL,
    alias text,
    redirect_uri text NOT NULL,
    verifier bytea NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE recibo.seller_probes (
    resource_id text NOT NULL,
    topic text NOT NULL,
    app text NOT NULL,
    tried text[] NOT NULL,
    first_at timestamp with time zone DEFAULT now() NOT NULL,
    last_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE recibo.sellers (
    "position" bigint NOT NULL,
    id text NOT NULL,
    app text NOT NULL,
    status text NOT NULL,
    revision integer DEFAULT 1 NOT NULL,
    connected_at timestamp with time zone DEFAULT now() NOT NULL,
    updated_at timestamp with time zone DEFAULT now() NOT NULL,
    test_user boolean,
    test_token boolean NOT NULL,
    tokens bytea,
    generation integer DEFAULT 1 NOT NULL,
    expires_at timestamp with time zone NOT NULL,
    refresh_at timestamp with time zone NOT NULL,
    refreshed_at timestamp with time zone,
    leased_until timestamp with time zone,
    handed_digest bytea,
    CONSTRAINT sellers_check CHECK (((tokens IS NULL) = (status = 'disconnected'::text))),
    CONSTRAINT sellers_status_check CHECK ((status = ANY (ARRAY['connected'::text, 'reauthorization_required'::text, 'disconnected'::text])))
);
ALTER TABLE recibo.sellers ALTER COLUMN "position" ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.sellers_position_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.statement_cursor (
    only_row boolean DEFAULT true NOT NULL,
    "position" bigint NOT NULL,
    CONSTRAINT statement_cursor_only_row_check CHECK (only_row)
);
CREATE VIEW recibo.statement_backlog AS
 SELECT (((EXISTS ( SELECT
           FROM recibo.discrepancies
          WHERE (discrepancies.fetch_key IS NOT NULL))) OR (statement_cursor."position" < ( SELECT max(events."position") AS max
           FROM recibo.events))))::integer AS pending
   FROM recibo.statement_cursor;
CREATE TABLE recibo.statement_books (
    id bigint NOT NULL,
    seller_id text NOT NULL,
    mode text NOT NULL,
    currency text NOT NULL,
    app text NOT NULL,
    time_zone text NOT NULL,
    labels jsonb DEFAULT '{}'::jsonb NOT NULL,
    released_before numeric DEFAULT 0.00 NOT NULL,
    CONSTRAINT statement_books_mode_check CHECK ((mode = ANY (ARRAY['live'::text, 'test'::text])))
);
ALTER TABLE recibo.statement_books ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.statement_books_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.statement_days (
    statement_id bigint NOT NULL,
    day date NOT NULL,
    book_id bigint NOT NULL,
    opening numeric NOT NULL,
    closing numeric NOT NULL,
    is_last boolean NOT NULL,
    rank integer NOT NULL,
    counts boolean DEFAULT false NOT NULL
);
CREATE VIEW recibo.statement_closings AS
 SELECT DISTINCT ON (b.id) b.seller_id,
    b.mode,
    b.currency,
    d.day,
    d.closing
   FROM (recibo.statement_books b
     JOIN recibo.statement_days d ON (((d.book_id = b.id) AND d.counts)))
  ORDER BY b.id, d.day DESC;
CREATE TABLE recibo.statement_fetches (
    seller_id text NOT NULL,
    fetched_through date,
    plan jsonb,
    request jsonb,
    order_id uuid,
    failures integer NOT NULL,
    problem text,
    saved_at timestamp with time zone NOT NULL
);
CREATE TABLE recibo.statement_lines (
    statement_id bigint NOT NULL,
    day date NOT NULL,
    "position" integer NOT NULL,
    file_row integer NOT NULL,
    reference_id text,
    description text NOT NULL,
    amount numeric NOT NULL,
    balance numeric NOT NULL,
    label_account text NOT NULL,
    role text,
    link text,
    subject_id text,
    account text NOT NULL,
    payment_id text GENERATED ALWAYS AS (
CASE
    WHEN (account = ANY (ARRAY['assets:cleared'::text, 'expenses:shipping:returns'::text])) THEN subject_id
    ELSE NULL::text
END) STORED
);
CREATE VIEW recibo.statement_postings AS
 SELECT b.seller_id,
    b.mode,
    b.currency,
    d.day,
    posting.occurred_at,
    posting.statement_line,
    posting.cause,
    posting.payment_id,
    posting.account,
    posting.amount
   FROM (recibo.statement_books b
     JOIN recibo.statement_days d ON (((d.book_id = b.id) AND d.counts))),
    LATERAL ( SELECT ((d.day + '12:00:00'::time without time zone) AT TIME ZONE b.time_zone) AS occurred_at,
            l."position" AS statement_line,
            'statement.line'::text AS cause,
            COALESCE(l.payment_id, ''::text) AS payment_id,
            p.account,
            p.amount
           FROM recibo.statement_lines l,
            LATERAL ( VALUES ('assets:available'::text,l.amount), (l.account,(- l.amount))) p(account, amount)
          WHERE ((l.statement_id = d.statement_id) AND (l.day = d.day))
        UNION ALL
         SELECT ((d.day)::timestamp without time zone AT TIME ZONE b.time_zone) AS timezone,
            0,
                CASE
                    WHEN (earlier.previous IS NULL) THEN 'statement.opening'::text
                    ELSE 'statement.gap'::text
                END AS "case",
            ''::text,
            p.account,
            p.amount
           FROM ( SELECT ( SELECT statement_days.closing
                           FROM recibo.statement_days
                          WHERE ((statement_days.book_id = b.id) AND statement_days.counts AND (statement_days.day < d.day))
                          ORDER BY statement_days.day DESC
                         LIMIT 1) AS previous
                 OFFSET 0) earlier,
            LATERAL ( VALUES ('assets:available'::text,(d.opening - COALESCE(earlier.previous, (0)::numeric))), ('suspense:gap'::text,(earlier.previous - d.opening)), ('assets:cleared'::text,
                        CASE
                            WHEN (earlier.previous IS NULL) THEN (- b.released_before)
                            ELSE NULL::numeric
                        END), ('equity:opening'::text,
                        CASE
                            WHEN (earlier.previous IS NULL) THEN (b.released_before - d.opening)
                            ELSE NULL::numeric
                        END)) p(account, amount)
          WHERE (p.amount <> (0)::numeric)
 OFFSET 0) posting;
CREATE TABLE recibo.statements (
    id bigint NOT NULL,
    book_id bigint NOT NULL,
    format text NOT NULL,
    source text NOT NULL,
    first_day date NOT NULL,
    last_day date NOT NULL,
    opening numeric NOT NULL,
    closing numeric NOT NULL,
    lines integer NOT NULL,
    imported_at timestamp with time zone DEFAULT now() NOT NULL,
    withdrawn_at timestamp with time zone
);
ALTER TABLE recibo.statements ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.statements_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.sweep_sightings (
    sweep_id bigint NOT NULL,
    payment_id text NOT NULL,
    digest text NOT NULL,
    first_at timestamp with time zone DEFAULT now() NOT NULL,
    last_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE recibo.sweeps (
    id bigint NOT NULL,
    app text NOT NULL,
    seller text NOT NULL,
    seller_id text,
    cursor timestamp with time zone,
    week_swept_at timestamp with time zone,
    queued_at timestamp with time zone,
    requested_at timestamp with time zone,
    run jsonb,
    succeeded_at timestamp with time zone,
    error text,
    failed_at timestamp with time zone,
    gaps text[] DEFAULT '{}'::text[] NOT NULL,
    last_found integer DEFAULT 0 NOT NULL,
    found bigint DEFAULT 0 NOT NULL,
    credentials text,
    other_cursors jsonb DEFAULT '{}'::jsonb NOT NULL
);
ALTER TABLE recibo.sweeps ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.sweeps_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE recibo.token_owners (
    token_digest bytea NOT NULL,
    seller_id text NOT NULL,
    test_user boolean NOT NULL
);
CREATE TABLE recibo.traffic (
    hour timestamp with time zone NOT NULL,
    topic text NOT NULL,
    accepted bigint NOT NULL,
    refused bigint NOT NULL
);
CREATE TABLE recibo.unrecorded_deliveries (
    handler text NOT NULL,
    last_position bigint NOT NULL,
    historical boolean NOT NULL,
    start_position bigint NOT NULL,
    caught_up_from timestamp with time zone NOT NULL
);
ALTER TABLE recibo.work ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME recibo.work_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
ALTER TABLE ONLY recibo.migrations ALTER COLUMN id SET DEFAULT nextval('recibo.migrations_id_seq'::regclass);
INSERT INTO recibo.access_tokens VALUES ('\xbc86a4fa8c5d13489802d95eb0e0ad1010e02ff8ef591a004a477d4f1ce86d9c', '2026-12-25 04:00:03+00', '2026-12-25 04:00:28.841442+00');
INSERT INTO recibo.alert_channel VALUES (true, NULL, NULL);
INSERT INTO recibo.alerts VALUES ('PS6acYeHR2BLYVsjYf3n+FDN49hBRbwFaIFuo25cmW0=', 'dead_deliveries', 1, 0, '2026-12-25 04:00:09.222367+00', '0b4b227e-76e8-40e6-8a86-769fd38b1d39', '2026-12-25 04:00:09.222367+00');
INSERT INTO recibo.alerts VALUES ('T8sT+SVoez0PuFTMtqlvf5yPOk+sv3Iwb1RwuBx4fn0=', 'discrepancies', 1, 0, '2026-12-25 04:00:09.222367+00', '0b4b227e-76e8-40e6-8a86-769fd38b1d39', '2026-12-25 04:00:09.222367+00');
INSERT INTO recibo.alerts VALUES ('NxT0MmJlhlPnjRZ2UxVk4WheEOce7uD6CJkwRCJ9ZNw=', 'paused_handler', 1, 0, '2026-12-25 04:00:09.222367+00', '0b4b227e-76e8-40e6-8a86-769fd38b1d39', '2026-12-25 04:00:09.222367+00');
INSERT INTO recibo.alerts VALUES ('v3frCYrrTNNr8/1E5AwA1ty+A3rEYE1f6LsNpZfxATc=', 'underpaid_order', 1, 0, '2026-12-25 04:00:09.222367+00', '0b4b227e-76e8-40e6-8a86-769fd38b1d39', '2026-12-25 04:00:09.222367+00');
INSERT INTO recibo.alerts VALUES ('reqUx8Z51rPsMzHN2EIQQrJfEeGjg4kFx9DBmMUx3Dw=', 'unknown_statement_lines', 1, 0, '2026-12-25 04:00:09.222367+00', '0b4b227e-76e8-40e6-8a86-769fd38b1d39', '2026-12-25 04:00:09.222367+00');
INSERT INTO recibo.anomalies OVERRIDING SYSTEM VALUE VALUES (1, '239114960895', 'payment', '6241582088', 'It is approved, with the detail "cc_rejected_other_reason"', '{"id": "239114960895", "amount": "26.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "239114960895-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "1.30", "refundedAmount": "0.00"}], "orderId": null, "payerId": "3412868485", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:10.000Z", "expiresAt": null, "netAmount": "24.70", "releaseAt": "2027-01-08T04:00:10.000Z", "updatedAt": "2026-12-25T04:00:10.000Z", "approvedAt": "2026-12-25T04:00:10.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "cc_rejected_other_reason", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}', 6, '2026-12-25 04:00:10.367+00', '2026-12-25 04:00:10.358722+00', false, false, '{"key": "default/6241582088/payment/239114960895", "lane": "default/6241582088", "queue": "sync", "payload": {"$live": true, "$target": {"id": "239114960895", "app": "default", "topic": "payment", "origin": "admin", "seller": "6241582088"}, "$announced": true}, "priority": 1}');
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-25 04:00:03.82757+00', 'full', '127.0.0.1', 'PUT', '/admin/v1/receivables/order-open', '{"amount": "100.00", "currency": "BRL"}', 200);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-25 04:00:04.111169+00', 'full', '127.0.0.1', 'PUT', '/admin/v1/receivables/order-partially-paid', '{"amount": "100.00", "currency": "BRL"}', 200);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-25 04:00:04.552207+00', 'full', '127.0.0.1', 'PUT', '/admin/v1/receivables/order-paid', '{"amount": "100.00", "currency": "BRL"}', 200);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (4, '2026-12-25 04:00:04.891505+00', 'full', '127.0.0.1', 'POST', '/admin/v1/receivables/order-paid/refresh', '{}', 200);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (5, '2026-12-25 04:00:04.937119+00', 'full', '127.0.0.1', 'PUT', '/admin/v1/receivables/order-overpaid', '{"amount": "100.00", "currency": "BRL"}', 200);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (6, '2026-12-25 04:00:05.158775+00', 'full', '127.0.0.1', 'POST', '/admin/v1/handlers/bookkeeping/pause', '{}', 200);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (7, '2026-12-25 04:00:05.185698+00', 'full', '127.0.0.1', 'PUT', '/admin/v1/receivables/order-reversed', '{"amount": "100.00", "currency": "BRL"}', 200);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (8, '2026-12-25 04:00:05.45392+00', 'full', '127.0.0.1', 'PUT', '/admin/v1/receivables/order-paid-again', '{"amount": "100.00", "currency": "BRL"}', 200);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (9, '2026-12-25 04:00:07.216199+00', 'full', '127.0.0.1', 'POST', '/admin/v1/erasures', '{"paymentId": "617712215640"}', 200);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (10, '2026-12-25 04:00:07.453019+00', 'full', '127.0.0.1', 'POST', '/admin/v1/statements', '{}', 201);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (11, '2026-12-25 04:00:07.890913+00', 'full', '127.0.0.1', 'PUT', '/admin/v1/discrepancies/666729007099/explanation', '{}', 200);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (12, '2026-12-25 04:00:07.926854+00', 'full', '127.0.0.1', 'POST', '/admin/v1/sellers', '{"alias": "shop-1"}', 201);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (13, '2026-12-25 04:00:07.964354+00', 'full', '127.0.0.1', 'POST', '/admin/v1/sellers/links', '{"alias": "shop-2"}', 201);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (14, '2026-12-25 04:00:08.399439+00', 'full', '127.0.0.1', 'POST', '/admin/v1/sweeps', '{}', 202);
INSERT INTO recibo.audit OVERRIDING SYSTEM VALUE VALUES (15, '2026-12-25 04:00:11.252275+00', 'full', '127.0.0.1', 'POST', '/admin/v1/backfills', '{"to": "2026-12-05T04:00:11.161Z", "from": "2026-11-15T04:00:11.161Z", "sellerId": "6241582088"}', 202);
INSERT INTO recibo.backfill_parts OVERRIDING SYSTEM VALUE VALUES (1, 1, 'default', '', '6241582088', '[{"end": 1796443211160, "begin": 1794715211161, "range": "date_last_updated"}]', 3, 3, 0, '{}', 'Retrying: GET /v1/payments/search: Mercado Pago responded 503 (A simulated failure)', NULL);
INSERT INTO recibo.backfill_payments VALUES (1, '991303647239', '2026-11-22 04:00:11+00', 'default/6241582088/payment/991303647239');
INSERT INTO recibo.backfill_payments VALUES (1, '912320718384', '2026-11-23 04:00:11+00', 'default/6241582088/payment/912320718384');
INSERT INTO recibo.backfill_payments VALUES (1, '821233736673', '2026-11-24 04:00:11+00', 'default/6241582088/payment/821233736673');
INSERT INTO recibo.backfills OVERRIDING SYSTEM VALUE VALUES (1, '2026-11-15 04:00:11.161+00', '2026-12-05 04:00:11.161+00', NULL, '6241582088', '2026-12-25 04:00:11.266399+00');
INSERT INTO recibo.backlog VALUES ('2026-12-25 04:00:00+00', 0);
INSERT INTO recibo.cutovers VALUES ('6766900575', false, '2026-12-25 04:00:07+00', false);
INSERT INTO recibo.cutovers VALUES ('6241582088', false, '2026-12-25 04:00:03+00', false);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (2, 3, '2026-12-25 04:00:04.605219+00', NULL, '2026-12-25 04:00:04.694322+00', 1, 'bookkeeping', 'payment/6241582088/991204027133', 'delivered', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (3, 4, '2026-12-25 04:00:04.605219+00', NULL, '2026-12-25 04:00:04.716732+00', 1, 'ship-order', 'receivable/6241582088/order-paid', 'delivered', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (4, 6, '2026-12-25 04:00:05.000384+00', NULL, '2026-12-25 04:00:05.060096+00', 1, 'bookkeeping', 'payment/6241582088/571887391171', 'delivered', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (5, 7, '2026-12-25 04:00:05.000384+00', NULL, NULL, 2, 'ship-order', 'receivable/6241582088/order-overpaid', 'dead', 'The warehouse is closed', NULL, false, false, false, NULL, 'Error
    at ShipOrder.handle');
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (6, 9, '2026-12-25 04:00:05.231165+00', NULL, NULL, 0, 'bookkeeping', 'payment/6241582088/241035051452', 'pending', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (7, 10, '2026-12-25 04:00:05.231165+00', NULL, '2026-12-25 04:00:05.300083+00', 1, 'ship-order', 'receivable/6241582088/order-reversed', 'delivered', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (8, 11, '2026-12-25 04:00:05.373271+00', NULL, NULL, 0, 'bookkeeping', 'payment/6241582088/241035051452', 'pending', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (9, 13, '2026-12-25 04:00:05.507439+00', NULL, NULL, 0, 'bookkeeping', 'payment/6241582088/820323556901', 'pending', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (10, 14, '2026-12-25 04:00:05.507439+00', NULL, '2026-12-25 04:00:05.568685+00', 1, 'ship-order', 'receivable/6241582088/order-paid-again', 'delivered', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (11, 15, '2026-12-25 04:00:05.614421+00', NULL, NULL, 0, 'bookkeeping', 'payment/6241582088/820323556901', 'pending', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (12, 17, '2026-12-25 04:00:05.71219+00', NULL, NULL, 0, 'bookkeeping', 'payment/6241582088/139394754647', 'pending', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (13, 19, '2026-12-25 04:00:05.811618+00', NULL, NULL, 0, 'bookkeeping', 'payment/6241582088/666814457325', 'pending', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (14, 32, '2026-12-25 04:00:07.131332+00', NULL, NULL, 0, 'bookkeeping', 'payment/6241582088/617712215640', 'pending', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (15, 41, '2026-12-25 04:00:08.001212+00', NULL, NULL, 0, 'bookkeeping', 'payment/6766900575/660346339260', 'pending', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.deliveries OVERRIDING SYSTEM VALUE VALUES (16, 42, '2026-12-25 04:00:08.557238+00', NULL, NULL, 0, 'bookkeeping', 'payment/6241582088/469091099163', 'pending', NULL, NULL, false, false, false, NULL, NULL);
INSERT INTO recibo.delivery_receipts VALUES (1, 'bookkeeping');
INSERT INTO recibo.discrepancies OVERRIDING SYSTEM VALUE VALUES (1, 1, '666729007099', 'amount_differs', 87.51, 95.01, NULL);
INSERT INTO recibo.discrepancies OVERRIDING SYSTEM VALUE VALUES (2, 1, '123456789012', 'missing_in_ledger', 30.00, 0.00, NULL);
INSERT INTO recibo.discrepancy_notes VALUES (1, '666729007099', -7.50, 'A return that was agreed by phone', '2026-12-25 04:00:07.907138+00');
INSERT INTO recibo.erasures VALUES ('payment/617712215640', '2026-12-25 04:00:07.220434+00');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (1, '53dd3418-70ed-5dd4-b1e7-685958142329', '2026-12-25 04:00:04+00', '2026-12-25 04:00:04.352+00', 1, false, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '574115562844', 'notification', '{"payment": {"id": "574115562844", "amount": "40.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "574115562844-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "2.00", "refundedAmount": "0.00"}], "orderId": null, "payerId": "6319814022", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:04.000Z", "expiresAt": null, "netAmount": "38.00", "releaseAt": "2027-01-08T04:00:04.000Z", "updatedAt": "2026-12-25T04:00:04.000Z", "approvedAt": "2026-12-25T04:00:04.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": "order-partially-paid"}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (2, '0a14709b-c273-4e0a-95fb-e34555705a90', '2026-12-25 04:00:04+00', '2026-12-25 04:00:04.392+00', 1, false, 'receivable.partially_paid', 'receivable.partially_paid:live@2', 'default', '6241582088', 'live', 'receivable', 'order-partially-paid', 'notification', '{"receivable": {"since": null, "amount": "100.00", "status": "partially_paid", "currency": "BRL", "expiresAt": null, "reference": "order-partially-paid", "fraudAlert": false, "paidAmount": "40.00", "paymentIds": ["574115562844"], "cancelledAt": null, "mismatchedPaymentIds": []}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (3, 'f6189cbc-334a-580c-bfd4-a98058427c5c', '2026-12-25 04:00:04+00', '2026-12-25 04:00:04.61+00', 1, false, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '991204027133', 'notification', '{"payment": {"id": "991204027133", "amount": "100.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "991204027133-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "4.99", "refundedAmount": "0.00"}], "orderId": null, "payerId": "8278790348", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:04.000Z", "expiresAt": null, "netAmount": "95.01", "releaseAt": "2027-01-08T04:00:04.000Z", "updatedAt": "2026-12-25T04:00:04.000Z", "approvedAt": "2026-12-25T04:00:04.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": "order-paid"}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (4, 'd0c46dec-326e-529e-86c2-bb97a820b630', '2026-12-25 04:00:04+00', '2026-12-25 04:00:04.634+00', 1, false, 'receivable.paid', 'receivable.paid:live', 'default', '6241582088', 'live', 'receivable', 'order-paid', 'notification', '{"receivable": {"since": null, "amount": "100.00", "status": "paid", "currency": "BRL", "expiresAt": null, "reference": "order-paid", "fraudAlert": false, "paidAmount": "100.00", "paymentIds": ["991204027133"], "cancelledAt": null, "mismatchedPaymentIds": []}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (5, 'cda2a8b0-6a41-5d0d-9636-f0fecb9507a3', '2026-12-25 04:00:04+00', '2026-12-25 04:00:04.819+00', 1, false, 'payment.released', 'payment.released', 'default', '6241582088', 'live', 'payment', '991204027133', 'notification', '{"payment": {"id": "991204027133", "amount": "100.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "991204027133-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "4.99", "refundedAmount": "0.00"}], "orderId": null, "payerId": "8278790348", "refunds": [], "currency": "BRL", "metadata": {}, "released": true, "createdAt": "2026-12-25T04:00:04.000Z", "expiresAt": null, "netAmount": "95.01", "releaseAt": "2026-12-25T04:00:04.000Z", "updatedAt": "2026-12-25T04:00:04.000Z", "approvedAt": "2026-12-25T04:00:04.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "released", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": "order-paid"}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (6, '68fbe301-86d7-5083-939c-cb95ecbf3cd4', '2026-12-25 04:00:04+00', '2026-12-25 04:00:05.002+00', 1, false, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '571887391171', 'notification', '{"payment": {"id": "571887391171", "amount": "120.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "571887391171-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "5.99", "refundedAmount": "0.00"}], "orderId": null, "payerId": "7452008512", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:04.000Z", "expiresAt": null, "netAmount": "114.01", "releaseAt": "2027-01-08T04:00:04.000Z", "updatedAt": "2026-12-25T04:00:04.000Z", "approvedAt": "2026-12-25T04:00:04.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": "order-overpaid"}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (7, 'a3367677-e9aa-524a-9223-f4af19a76ec7', '2026-12-25 04:00:04+00', '2026-12-25 04:00:05.008+00', 1, false, 'receivable.paid', 'receivable.paid:live', 'default', '6241582088', 'live', 'receivable', 'order-overpaid', 'notification', '{"receivable": {"since": null, "amount": "100.00", "status": "overpaid", "currency": "BRL", "expiresAt": null, "reference": "order-overpaid", "fraudAlert": false, "paidAmount": "120.00", "paymentIds": ["571887391171"], "cancelledAt": null, "mismatchedPaymentIds": []}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (8, '7e306a38-1a89-404a-933b-42f6460b1472', '2026-12-25 04:00:04+00', '2026-12-25 04:00:05.008+00', 1, false, 'receivable.overpaid', 'receivable.overpaid:live@2', 'default', '6241582088', 'live', 'receivable', 'order-overpaid', 'notification', '{"receivable": {"since": null, "amount": "100.00", "status": "overpaid", "currency": "BRL", "expiresAt": null, "reference": "order-overpaid", "fraudAlert": false, "paidAmount": "120.00", "paymentIds": ["571887391171"], "cancelledAt": null, "mismatchedPaymentIds": []}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (9, '5bb0d9e0-2684-5168-aa9b-074c829154cf', '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.239+00', 1, false, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '241035051452', 'notification', '{"payment": {"id": "241035051452", "amount": "100.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "241035051452-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "4.99", "refundedAmount": "0.00"}], "orderId": null, "payerId": "2082717495", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:05.000Z", "expiresAt": null, "netAmount": "95.01", "releaseAt": "2027-01-08T04:00:05.000Z", "updatedAt": "2026-12-25T04:00:05.000Z", "approvedAt": "2026-12-25T04:00:05.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": "order-reversed"}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (10, '38bd836c-d71e-57ee-b602-e9b66c7160a8', '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.248+00', 1, false, 'receivable.paid', 'receivable.paid:live', 'default', '6241582088', 'live', 'receivable', 'order-reversed', 'notification', '{"receivable": {"since": null, "amount": "100.00", "status": "paid", "currency": "BRL", "expiresAt": null, "reference": "order-reversed", "fraudAlert": false, "paidAmount": "100.00", "paymentIds": ["241035051452"], "cancelledAt": null, "mismatchedPaymentIds": []}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (11, '4dd2b11c-fa71-5e9e-87c2-0ec3eb59fc56', '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.381+00', 1, false, 'payment.refunded', 'payment.refunded:2198886630', 'default', '6241582088', 'live', 'payment', '241035051452', 'notification', '{"refund": {"id": "2198886630", "amount": "100.00", "status": "approved", "createdAt": "2026-12-25T04:00:05.000Z"}, "payment": {"id": "241035051452", "amount": "100.00", "isSale": true, "method": "visa", "status": "refunded", "charges": [{"id": "241035051452-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "4.99", "refundedAmount": "4.99"}], "orderId": null, "payerId": "2082717495", "refunds": [{"id": "2198886630", "amount": "100.00", "status": "approved", "createdAt": "2026-12-25T04:00:05.000Z"}], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:05.000Z", "expiresAt": null, "netAmount": "95.01", "releaseAt": "2027-01-08T04:00:05.000Z", "updatedAt": "2026-12-25T04:00:05.000Z", "approvedAt": "2026-12-25T04:00:05.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "refunded", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "100.00", "shippingAmount": "0.00", "externalReference": "order-reversed"}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (12, '98e3563f-6be7-4a90-9d4e-a66c3e435154', '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.388+00', 1, false, 'receivable.reversed', 'receivable.reversed:live@3', 'default', '6241582088', 'live', 'receivable', 'order-reversed', 'notification', '{"receivable": {"since": null, "amount": "100.00", "status": "reversed", "currency": "BRL", "expiresAt": null, "reference": "order-reversed", "fraudAlert": false, "paidAmount": "0.00", "paymentIds": ["241035051452"], "cancelledAt": null, "mismatchedPaymentIds": []}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (29, '9b5a6405-c7bb-5968-af58-05947f18ceea', '2026-12-25 04:00:06+00', '2026-12-25 04:00:06.756+00', 1, false, 'delivery.created', 'delivery.created', 'default', '6241582088', 'live', 'delivery', '14099454568', 'notification', '{"delivery": {"id": "14099454568", "amount": "100.00", "status": "pending", "currency": "BRL", "createdAt": "2026-12-25T04:00:06.000Z", "displayId": "4568", "substatus": null, "updatedAt": null, "paymentIds": []}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (13, 'a17f414b-3415-5c59-8a49-ba99cd0cf220', '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.513+00', 1, false, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '820323556901', 'notification', '{"payment": {"id": "820323556901", "amount": "100.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "820323556901-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "4.99", "refundedAmount": "0.00"}], "orderId": null, "payerId": "7557308830", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:05.000Z", "expiresAt": null, "netAmount": "95.01", "releaseAt": "2027-01-08T04:00:05.000Z", "updatedAt": "2026-12-25T04:00:05.000Z", "approvedAt": "2026-12-25T04:00:05.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": "order-paid-again"}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (14, '7bd22aee-2c53-53a8-8a5c-59506a1dc617', '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.528+00', 1, false, 'receivable.paid', 'receivable.paid:live', 'default', '6241582088', 'live', 'receivable', 'order-paid-again', 'notification', '{"receivable": {"since": null, "amount": "100.00", "status": "paid", "currency": "BRL", "expiresAt": null, "reference": "order-paid-again", "fraudAlert": false, "paidAmount": "100.00", "paymentIds": ["820323556901"], "cancelledAt": null, "mismatchedPaymentIds": []}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (35, '0cf0a3bc-98db-54c2-ac35-45c39f1e4517', '2026-10-12 04:00:07+00', '2026-12-25 04:00:07.352+00', 1, true, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '666729007099', 'notification', '{"payment": {"id": "666729007099", "amount": "100.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "666729007099-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "4.99", "refundedAmount": "0.00"}], "orderId": null, "payerId": "3987373970", "refunds": [], "currency": "BRL", "metadata": {}, "released": true, "createdAt": "2026-10-12T04:00:07.000Z", "expiresAt": null, "netAmount": "95.01", "releaseAt": "2026-10-14T04:00:07.000Z", "updatedAt": "2026-10-14T04:00:07.000Z", "approvedAt": "2026-10-12T04:00:07.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "released", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (36, 'bfa07954-6548-51ff-af27-739eae048ba5', '2026-10-14 04:00:07+00', '2026-12-25 04:00:07.352+00', 1, true, 'payment.released', 'payment.released', 'default', '6241582088', 'live', 'payment', '666729007099', 'notification', '{"payment": {"id": "666729007099", "amount": "100.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "666729007099-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "4.99", "refundedAmount": "0.00"}], "orderId": null, "payerId": "3987373970", "refunds": [], "currency": "BRL", "metadata": {}, "released": true, "createdAt": "2026-10-12T04:00:07.000Z", "expiresAt": null, "netAmount": "95.01", "releaseAt": "2026-10-14T04:00:07.000Z", "updatedAt": "2026-10-14T04:00:07.000Z", "approvedAt": "2026-10-12T04:00:07.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "released", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (37, '41cb4732-3a1c-50c5-a6a8-921e12b0c98c', '2026-10-01 04:00:07+00', '2026-12-25 04:00:07.415+00', 1, true, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '925776659519', 'notification', '{"payment": {"id": "925776659519", "amount": "80.00", "isSale": true, "method": "visa", "status": "refunded", "charges": [{"id": "925776659519-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "3.99", "refundedAmount": "3.99"}], "orderId": null, "payerId": "6189962670", "refunds": [{"id": "4567801044", "amount": "80.00", "status": "approved", "createdAt": "2026-10-15T04:00:07.000Z"}], "currency": "BRL", "metadata": {}, "released": true, "createdAt": "2026-10-01T04:00:07.000Z", "expiresAt": null, "netAmount": "76.01", "releaseAt": "2026-10-13T04:00:07.000Z", "updatedAt": "2026-10-15T04:00:07.000Z", "approvedAt": "2026-10-01T04:00:07.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "refunded", "operationType": "regular_payment", "releaseStatus": "released", "refundedAmount": "80.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (38, '376a1b8c-f11e-5147-a70e-ad5f4986c0ae', '2026-10-15 04:00:07+00', '2026-12-25 04:00:07.415+00', 1, true, 'payment.refunded', 'payment.refunded:4567801044', 'default', '6241582088', 'live', 'payment', '925776659519', 'notification', '{"refund": {"id": "4567801044", "amount": "80.00", "status": "approved", "createdAt": "2026-10-15T04:00:07.000Z"}, "payment": {"id": "925776659519", "amount": "80.00", "isSale": true, "method": "visa", "status": "refunded", "charges": [{"id": "925776659519-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "3.99", "refundedAmount": "3.99"}], "orderId": null, "payerId": "6189962670", "refunds": [{"id": "4567801044", "amount": "80.00", "status": "approved", "createdAt": "2026-10-15T04:00:07.000Z"}], "currency": "BRL", "metadata": {}, "released": true, "createdAt": "2026-10-01T04:00:07.000Z", "expiresAt": null, "netAmount": "76.01", "releaseAt": "2026-10-13T04:00:07.000Z", "updatedAt": "2026-10-15T04:00:07.000Z", "approvedAt": "2026-10-01T04:00:07.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "refunded", "operationType": "regular_payment", "releaseStatus": "released", "refundedAmount": "80.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (15, '3993916c-4310-5f07-b4e7-ff168a17e920', '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.619+00', 1, false, 'payment.refunded', 'payment.refunded:7074828257', 'default', '6241582088', 'live', 'payment', '820323556901', 'notification', '{"refund": {"id": "7074828257", "amount": "100.00", "status": "approved", "createdAt": "2026-12-25T04:00:05.000Z"}, "payment": {"id": "820323556901", "amount": "100.00", "isSale": true, "method": "visa", "status": "refunded", "charges": [{"id": "820323556901-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "4.99", "refundedAmount": "4.99"}], "orderId": null, "payerId": "7557308830", "refunds": [{"id": "7074828257", "amount": "100.00", "status": "approved", "createdAt": "2026-12-25T04:00:05.000Z"}], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:05.000Z", "expiresAt": null, "netAmount": "95.01", "releaseAt": "2027-01-08T04:00:05.000Z", "updatedAt": "2026-12-25T04:00:05.000Z", "approvedAt": "2026-12-25T04:00:05.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "refunded", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "100.00", "shippingAmount": "0.00", "externalReference": "order-paid-again"}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (16, '31ede259-016a-455e-8bfc-b95528bf89c0', '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.624+00', 1, false, 'receivable.reversed', 'receivable.reversed:live@3', 'default', '6241582088', 'live', 'receivable', 'order-paid-again', 'notification', '{"receivable": {"since": null, "amount": "100.00", "status": "reversed", "currency": "BRL", "expiresAt": null, "reference": "order-paid-again", "fraudAlert": false, "paidAmount": "0.00", "paymentIds": ["820323556901"], "cancelledAt": null, "mismatchedPaymentIds": []}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (17, 'c0599afc-6d2d-54cc-9d85-987dc20d52ca', '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.718+00', 1, false, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '139394754647', 'notification', '{"payment": {"id": "139394754647", "amount": "100.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "139394754647-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "4.99", "refundedAmount": "0.00"}], "orderId": null, "payerId": "4184720262", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:05.000Z", "expiresAt": null, "netAmount": "95.01", "releaseAt": "2027-01-08T04:00:05.000Z", "updatedAt": "2026-12-25T04:00:05.000Z", "approvedAt": "2026-12-25T04:00:05.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": "order-paid-again"}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (18, '95ff2a8b-88ff-42d9-b52f-53201dcb284f', '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.731+00', 1, false, 'receivable.restored', 'receivable.restored:live@4', 'default', '6241582088', 'live', 'receivable', 'order-paid-again', 'notification', '{"receivable": {"since": null, "amount": "100.00", "status": "paid", "currency": "BRL", "expiresAt": null, "reference": "order-paid-again", "fraudAlert": false, "paidAmount": "100.00", "paymentIds": ["139394754647", "820323556901"], "cancelledAt": null, "mismatchedPaymentIds": []}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (19, '8032e836-3d66-5ccb-b4c1-d2f1eb3fa747', '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.816+00', 1, false, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '666814457325', 'notification', '{"payment": {"id": "666814457325", "amount": "59.90", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "666814457325-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "2.99", "refundedAmount": "0.00"}], "orderId": null, "payerId": "1069700238", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:05.000Z", "expiresAt": null, "netAmount": "56.91", "releaseAt": "2027-01-08T04:00:05.000Z", "updatedAt": "2026-12-25T04:00:05.000Z", "approvedAt": "2026-12-25T04:00:05.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (20, '92887027-f6a8-52de-9cc7-441d2938624f', '2026-12-25 04:00:05.914+00', '2026-12-25 04:00:05.915+00', 1, false, 'payment.fraud_alert', 'payment.fraud_alert', 'default', '6241582088', 'live', 'payment', '666814457325', 'notification', '{"payment": {"id": "666814457325", "amount": "59.90", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "666814457325-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "2.99", "refundedAmount": "0.00"}], "orderId": null, "payerId": "1069700238", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:05.000Z", "expiresAt": null, "netAmount": "56.91", "releaseAt": "2027-01-08T04:00:05.000Z", "updatedAt": "2026-12-25T04:00:05.000Z", "approvedAt": "2026-12-25T04:00:05.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (21, '72d78f5f-b20a-42eb-9ee4-5bf33ca1bc1a', '2026-12-25 04:00:05.944+00', '2026-12-25 04:00:05.973+00', 1, false, 'claim.opened', 'claim.opened@1', 'default', '6241582088', 'live', 'claim', '2708508280', 'notification', '{"claim": {"id": "2708508280", "type": "mediations", "stage": "claim", "status": "opened", "reasonId": "PDD9939", "resource": "payment", "createdAt": "2026-12-25T04:00:05.944Z", "paymentId": "666814457325", "updatedAt": "2026-12-25T04:00:05.944Z", "resolution": null, "resourceId": "666814457325"}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (23, '3737958b-eded-485a-9b8a-c87b7b505957', '2026-12-25 04:00:06+00', '2026-12-25 04:00:06.118+00', 1, false, 'payment.dispute_opened', 'payment.dispute_opened@3', 'default', '6241582088', 'live', 'payment', '666814457325', 'notification', '{"payment": {"id": "666814457325", "amount": "59.90", "isSale": true, "method": "visa", "status": "charged_back", "charges": [{"id": "666814457325-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "2.99", "refundedAmount": "0.00"}], "orderId": null, "payerId": "1069700238", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:05.000Z", "expiresAt": null, "netAmount": "56.91", "releaseAt": "2027-01-08T04:00:05.000Z", "updatedAt": "2026-12-25T04:00:06.000Z", "approvedAt": "2026-12-25T04:00:05.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "in_process", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (24, '2b0d11bb-dbd7-445f-9013-c863f0f03fee', '2026-12-25 04:00:06.278+00', '2026-12-25 04:00:06.327+00', 1, false, 'order.created', 'order.created@1', 'default', '6241582088', 'live', 'order', 'ORD01CF59C8553991E0A8D5C41FEB', 'notification', '{"order": {"id": "ORD01CF59C8553991E0A8D5C41FEB", "type": "qr", "amount": "100.00", "status": "created", "cashOuts": [], "currency": "BRL", "payments": [], "createdAt": "2026-12-25T04:00:06.278Z", "updatedAt": "2026-12-25T04:00:06.278Z", "paidAmount": "0.00", "statusDetail": "created", "chargebackIds": [], "refundedAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (25, '6af21ac3-0e49-542e-97d8-ec88015af8ab', '2026-12-25 04:00:06.359+00', '2026-12-25 04:00:06.382+00', 1, false, 'merchant_order.opened', 'merchant_order.opened', 'default', '6241582088', 'live', 'merchant_order', '58344237735', 'notification', '{"merchantOrder": {"id": "58344237735", "amount": "100.00", "status": "opened", "currency": null, "payments": [], "cancelled": false, "createdAt": "2026-12-25T04:00:06.359Z", "updatedAt": "2026-12-25T04:00:06.359Z", "paidAmount": "0.00", "orderStatus": "payment_required", "preferenceId": "6241582088-58344237735", "refundedAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (22, '7572c6f9-805c-5815-8c06-bb474b667d37', '2026-12-25 04:00:06.058+00', '2026-12-25 04:00:06.081+00', 1, false, 'chargeback.opened', 'chargeback.opened', 'default', '6241582088', 'live', 'chargeback', '261020166966374357', 'notification', '{"chargeback": {"id": "261020166966374357", "amount": "59.90", "reason": "general", "status": "open", "currency": "BRL", "createdAt": "2026-12-25T04:00:06.058Z", "updatedAt": "2026-12-25T04:00:06.058Z", "paymentIds": ["666814457325"], "coverageEligible": true, "documentationStatus": "not_supplied", "documentationDeadline": null, "documentationRequired": false}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (42, 'a285925b-9eb4-5176-83e2-514b4eab3ee4', '2026-12-25 04:00:08+00', '2026-12-25 04:00:08.561+00', 1, false, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '469091099163', 'sweep', '{"payment": {"id": "469091099163", "amount": "12.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "469091099163-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "0.60", "refundedAmount": "0.00"}], "orderId": null, "payerId": "5476798957", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:08.000Z", "expiresAt": null, "netAmount": "11.40", "releaseAt": "2027-01-08T04:00:08.000Z", "updatedAt": "2026-12-25T04:00:08.000Z", "approvedAt": "2026-12-25T04:00:08.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (26, '0882c916-8a9e-5e89-9884-15e6601d17f1', '2026-12-25 04:00:06.41+00', '2026-12-25 04:00:06.44+00', 1, false, 'plan.created', 'plan.created', 'default', '6241582088', 'live', 'plan', 'bac403e1b36314da4c7bdcf06da50d14', 'notification', '{"plan": {"id": "bac403e1b36314da4c7bdcf06da50d14", "amount": "100.00", "reason": "Monthly membership", "status": "active", "currency": "BRL", "createdAt": "2026-12-25T04:00:06.410Z", "frequency": 1, "updatedAt": "2026-12-25T04:00:06.410Z", "frequencyType": "months", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (27, 'e541d2ba-bd48-5079-b875-79011834b634', '2026-12-25 04:00:06.464+00', '2026-12-25 04:00:06.499+00', 1, false, 'subscription.authorized', 'subscription.authorized', 'default', '6241582088', 'live', 'subscription', '3bcba98cd68fc3752e7349e610ae6476', 'notification', '{"subscription": {"id": "3bcba98cd68fc3752e7349e610ae6476", "amount": "100.00", "method": null, "planId": null, "reason": "Monthly membership", "status": "authorized", "payerId": "700800900", "version": null, "currency": "BRL", "createdAt": "2026-12-25T04:00:06.464Z", "frequency": 1, "updatedAt": "2026-12-25T04:00:06.464Z", "chargedCount": 0, "chargedAmount": null, "frequencyType": "months", "nextPaymentAt": "2027-01-24T04:00:06.464Z", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (33, '914d8703-4008-5839-8af6-56a8391d86c4', '2026-10-11 04:00:07+00', '2026-12-25 04:00:07.293+00', 1, true, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '299330873329', 'notification', '{"payment": {"id": "299330873329", "amount": "200.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "299330873329-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "9.98", "refundedAmount": "0.00"}], "orderId": null, "payerId": "8828850706", "refunds": [], "currency": "BRL", "metadata": {}, "released": true, "createdAt": "2026-10-11T04:00:07.000Z", "expiresAt": null, "netAmount": "190.02", "releaseAt": "2026-10-14T04:00:07.000Z", "updatedAt": "2026-10-14T04:00:07.000Z", "approvedAt": "2026-10-11T04:00:07.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "released", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (34, 'b6295d98-678d-5423-9dea-e56424e9e90e', '2026-10-14 04:00:07+00', '2026-12-25 04:00:07.293+00', 1, true, 'payment.released', 'payment.released', 'default', '6241582088', 'live', 'payment', '299330873329', 'notification', '{"payment": {"id": "299330873329", "amount": "200.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "299330873329-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "9.98", "refundedAmount": "0.00"}], "orderId": null, "payerId": "8828850706", "refunds": [], "currency": "BRL", "metadata": {}, "released": true, "createdAt": "2026-10-11T04:00:07.000Z", "expiresAt": null, "netAmount": "190.02", "releaseAt": "2026-10-14T04:00:07.000Z", "updatedAt": "2026-10-14T04:00:07.000Z", "approvedAt": "2026-10-11T04:00:07.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "released", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (41, '2e009f42-5cc9-587e-bdad-a8c85d42c2b5', '2026-12-25 04:00:07+00', '2026-12-25 04:00:08.004+00', 1, false, 'payment.approved', 'payment.approved', 'default', '6766900575', 'live', 'payment', '660346339260', 'notification', '{"payment": {"id": "660346339260", "amount": "75.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "660346339260-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "3.74", "refundedAmount": "0.00"}], "orderId": null, "payerId": "5466936459", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:07.000Z", "expiresAt": null, "netAmount": "71.26", "releaseAt": "2027-01-08T04:00:07.000Z", "updatedAt": "2026-12-25T04:00:07.000Z", "approvedAt": "2026-12-25T04:00:07.000Z", "methodType": "credit_card", "collectorId": "6766900575", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (28, '21b68331-ff1c-48ee-85c3-70af28bcfe6d', '2026-12-25 04:00:06.548+00', '2026-12-25 04:00:06.579+00', 1, false, 'invoice.scheduled', 'invoice.scheduled@1', 'default', '6241582088', 'live', 'invoice', '1218839573', 'notification', '{"invoice": {"id": "1218839573", "amount": "100.00", "paidAt": null, "status": "scheduled", "debitAt": "2026-12-25T04:00:06.548Z", "currency": "BRL", "createdAt": "2026-12-25T04:00:06.548Z", "paymentId": null, "updatedAt": "2026-12-25T04:00:06.548Z", "nextRetryAt": null, "retryAttempt": 0, "paymentStatus": null, "subscriptionId": "aaaaaaaaaaaaaaaaaaaaaa1218839573", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (30, 'bced64f6-23f8-5c77-b2e6-b785473c63cf', '2026-12-25 04:00:06+00', '2026-12-25 04:00:06.899+00', 1, false, 'agreement.confirmed', 'agreement.confirmed', 'default', '6241582088', 'live', 'agreement', 'e1f0baa79e2cea968b82f7a5d4509953', 'notification', '{"agreement": {"id": "e1f0baa79e2cea968b82f7a5d4509953", "status": "confirmed_by_user", "createdAt": "2026-12-25T04:00:06.000Z", "expiresAt": "2027-12-25T04:00:06.000Z", "updatedAt": null, "cancelledAt": null, "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (31, 'aa4f5e73-f63a-4d3f-bdf6-6f74f32c3512', '2026-12-25 04:00:06.954+00', '2026-12-25 04:00:06.982+00', 1, false, 'card.updated', 'card.updated@1', 'default', '6241582088', 'live', 'card', '64330256732', 'notification', '{"card": {"id": "64330256732", "method": "visa", "createdAt": "2026-12-25T04:00:06.954Z", "updatedAt": "2026-12-25T04:00:06.954Z", "customerId": "700800900-SimulatedBuyer", "expirationYear": 2030, "lastFourDigits": "4242", "expirationMonth": 6}, "previousCardId": "64330256732"}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (32, '003e6dd8-b259-5fac-a9ad-1c2530a91637', '2026-12-25 04:00:07+00', '2026-12-25 04:00:07.136+00', 1, false, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '617712215640', 'notification', '{"payment": {"id": "617712215640", "amount": "15.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "617712215640-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "0.75", "refundedAmount": "0.00"}], "orderId": null, "payerId": "6024462767", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:07.000Z", "expiresAt": null, "netAmount": "14.25", "releaseAt": "2027-01-08T04:00:07.000Z", "updatedAt": "2026-12-25T04:00:07.000Z", "approvedAt": "2026-12-25T04:00:07.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (39, '856ab31c-7270-474d-abc9-963068e55a4a', '2026-12-25 04:00:07.511+00', '2026-12-25 04:00:07.58+00', 1, false, 'statement.imported', 'statement.imported', 'default', '6241582088', 'live', 'statement', '1', 'admin', '{"statement": {"id": "1", "to": "2026-10-26", "from": "2026-10-06", "mode": "live", "lines": 10, "format": "account_statement", "source": "upload", "closing": "495.53", "opening": "500.00", "currency": "BRL", "sellerId": "6241582088", "importedAt": "2026-12-25T04:00:07.511Z", "withdrawnAt": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (40, '4c246004-7ec8-4fef-92fd-fe99ec22e10b', '2026-12-25 04:00:07.94+00', '2026-12-25 04:00:07.946+00', 1, false, 'seller.connected', 'seller.connected@default/1', 'default', '6766900575', 'live', 'seller', '6766900575', 'admin', '{"seller": {"id": "6766900575", "status": "connected", "aliases": ["shop-1"], "updatedAt": "2026-12-25T04:00:07.940Z", "connectedAt": "2026-12-25T04:00:07.940Z"}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (43, '3d49afa5-6a47-5d7b-a984-87cb999a916c', '2026-11-23 04:00:11+00', '2026-12-25 04:00:11.366+00', 1, true, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '912320718384', 'backfill', '{"payment": {"id": "912320718384", "amount": "32.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "912320718384-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "1.60", "refundedAmount": "0.00"}], "orderId": null, "payerId": "6405641704", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-11-23T04:00:11.000Z", "expiresAt": null, "netAmount": "30.40", "releaseAt": "2026-12-07T04:00:11.000Z", "updatedAt": "2026-11-23T04:00:11.000Z", "approvedAt": "2026-11-23T04:00:11.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.events OVERRIDING SYSTEM VALUE VALUES (44, '590557ca-fb6f-5d0f-8edd-46baa041e8ac', '2026-11-22 04:00:11+00', '2026-12-25 04:00:11.399+00', 1, true, 'payment.approved', 'payment.approved', 'default', '6241582088', 'live', 'payment', '991303647239', 'backfill', '{"payment": {"id": "991303647239", "amount": "33.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "991303647239-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "1.65", "refundedAmount": "0.00"}], "orderId": null, "payerId": "3976507222", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-11-22T04:00:11.000Z", "expiresAt": null, "netAmount": "31.35", "releaseAt": "2026-12-06T04:00:11.000Z", "updatedAt": "2026-11-22T04:00:11.000Z", "approvedAt": "2026-11-22T04:00:11.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}}');
INSERT INTO recibo.handler_declarations OVERRIDING SYSTEM VALUE VALUES (1, 'ship-order', 'receivable.paid', 'test', true, false, '00:00:00');
INSERT INTO recibo.handler_declarations OVERRIDING SYSTEM VALUE VALUES (2, 'ship-order', 'receivable.paid', 'live', true, false, '00:00:00');
INSERT INTO recibo.handler_declarations OVERRIDING SYSTEM VALUE VALUES (3, 'bookkeeping', 'payment.approved', 'live', true, false, '00:00:00');
INSERT INTO recibo.handler_declarations OVERRIDING SYSTEM VALUE VALUES (4, 'bookkeeping', 'payment.approved', 'test', true, false, '00:00:00');
INSERT INTO recibo.handler_declarations OVERRIDING SYSTEM VALUE VALUES (5, 'bookkeeping', 'payment.refunded', 'test', true, false, '00:00:00');
INSERT INTO recibo.handler_declarations OVERRIDING SYSTEM VALUE VALUES (6, 'bookkeeping', 'payment.refunded', 'live', true, false, '00:00:00');
INSERT INTO recibo.handlers VALUES ('ship-order', '{receivable.paid}', false, NULL, 0, 'infinity', false, '2026-12-25 04:00:03.588995+00', '2026-12-25 04:00:11.625198+00', '2026-12-25 04:00:03.588995+00', NULL);
INSERT INTO recibo.handlers VALUES ('bookkeeping', '{payment.approved,payment.refunded}', false, NULL, 0, 'infinity', true, '2026-12-25 04:00:03.588995+00', '2026-12-25 04:00:11.625198+00', '2026-12-25 04:00:03.588995+00', NULL);
INSERT INTO recibo.installation VALUES (true, '2026-12-25 04:00:03+00', NULL, false);
INSERT INTO recibo.leads VALUES ('666814457325', 'payment', '6241582088', 'chargeback', NULL, '/charged_back/in_process/0.00');
INSERT INTO recibo.leads VALUES ('3bcba98cd68fc3752e7349e610ae6476', 'subscription', '6241582088', 'authorized_payment', NULL, '/authorized/0/2027-01-24T04:00:06.464Z');
INSERT INTO recibo.leads VALUES ('1218839573', 'invoice', '6241582088', 'preapproval', 'aaaaaaaaaaaaaaaaaaaaaa1218839573', 'aaaaaaaaaaaaaaaaaaaaaa1218839573/');
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-25 04:00:04+00', '2026-12-25 04:00:04.339106+00', '53dd3418-70ed-5dd4-b1e7-685958142329', 'payment.approved', '6241582088', 'live', 'BRL', '574115562844', 'order-partially-paid', '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-40.00,2.00,38.00}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-25 04:00:04+00', '2026-12-25 04:00:04.605219+00', 'f6189cbc-334a-580c-bfd4-a98058427c5c', 'payment.approved', '6241582088', 'live', 'BRL', '991204027133', 'order-paid', '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-100.00,4.99,95.01}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-25 04:00:04+00', '2026-12-25 04:00:04.802328+00', 'cda2a8b0-6a41-5d0d-9636-f0fecb9507a3', 'payment.released', '6241582088', 'live', 'BRL', '991204027133', 'order-paid', '{assets:released,assets:pending}', '{95.01,-95.01}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (4, '2026-12-25 04:00:04+00', '2026-12-25 04:00:05.000384+00', '68fbe301-86d7-5083-939c-cb95ecbf3cd4', 'payment.approved', '6241582088', 'live', 'BRL', '571887391171', 'order-overpaid', '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-120.00,5.99,114.01}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (5, '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.231165+00', '5bb0d9e0-2684-5168-aa9b-074c829154cf', 'payment.approved', '6241582088', 'live', 'BRL', '241035051452', 'order-reversed', '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-100.00,4.99,95.01}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (6, '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.373271+00', '4dd2b11c-fa71-5e9e-87c2-0ec3eb59fc56', 'payment.refunded', '6241582088', 'live', 'BRL', '241035051452', 'order-reversed', '{income:refunds,expenses:fee:mercadopago_fee,assets:pending}', '{100.00,-4.99,-95.01}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (7, '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.507439+00', 'a17f414b-3415-5c59-8a49-ba99cd0cf220', 'payment.approved', '6241582088', 'live', 'BRL', '820323556901', 'order-paid-again', '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-100.00,4.99,95.01}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (8, '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.614421+00', '3993916c-4310-5f07-b4e7-ff168a17e920', 'payment.refunded', '6241582088', 'live', 'BRL', '820323556901', 'order-paid-again', '{income:refunds,expenses:fee:mercadopago_fee,assets:pending}', '{100.00,-4.99,-95.01}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (9, '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.71219+00', 'c0599afc-6d2d-54cc-9d85-987dc20d52ca', 'payment.approved', '6241582088', 'live', 'BRL', '139394754647', 'order-paid-again', '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-100.00,4.99,95.01}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (10, '2026-12-25 04:00:05+00', '2026-12-25 04:00:05.811618+00', '8032e836-3d66-5ccb-b4c1-d2f1eb3fa747', 'payment.approved', '6241582088', 'live', 'BRL', '666814457325', NULL, '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-59.90,2.99,56.91}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (11, '2026-12-25 04:00:06+00', '2026-12-25 04:00:06.111201+00', '3737958b-eded-485a-9b8a-c87b7b505957', 'payment.dispute_opened', '6241582088', 'live', 'BRL', '666814457325', NULL, '{assets:held,assets:pending}', '{56.91,-56.91}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (12, '2026-12-25 04:00:07+00', '2026-12-25 04:00:07.131332+00', '003e6dd8-b259-5fac-a9ad-1c2530a91637', 'payment.approved', '6241582088', 'live', 'BRL', '617712215640', NULL, '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-15.00,0.75,14.25}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (13, '2026-10-11 04:00:07+00', '2026-12-25 04:00:07.291978+00', '914d8703-4008-5839-8af6-56a8391d86c4', 'payment.approved', '6241582088', 'live', 'BRL', '299330873329', NULL, '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-200.00,9.98,190.02}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (14, '2026-10-14 04:00:07+00', '2026-12-25 04:00:07.291978+00', 'b6295d98-678d-5423-9dea-e56424e9e90e', 'payment.released', '6241582088', 'live', 'BRL', '299330873329', NULL, '{assets:released,assets:pending}', '{190.02,-190.02}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (15, '2026-10-12 04:00:07+00', '2026-12-25 04:00:07.350107+00', '0cf0a3bc-98db-54c2-ac35-45c39f1e4517', 'payment.approved', '6241582088', 'live', 'BRL', '666729007099', NULL, '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-100.00,4.99,95.01}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (16, '2026-10-14 04:00:07+00', '2026-12-25 04:00:07.350107+00', 'bfa07954-6548-51ff-af27-739eae048ba5', 'payment.released', '6241582088', 'live', 'BRL', '666729007099', NULL, '{assets:released,assets:pending}', '{95.01,-95.01}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (17, '2026-10-01 04:00:07+00', '2026-12-25 04:00:07.40624+00', '41cb4732-3a1c-50c5-a6a8-921e12b0c98c', 'payment.approved', '6241582088', 'live', 'BRL', '925776659519', NULL, '{income:sales,expenses:fee:mercadopago_fee,assets:released}', '{-80.00,3.99,76.01}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (18, '2026-10-15 04:00:07+00', '2026-12-25 04:00:07.40624+00', '376a1b8c-f11e-5147-a70e-ad5f4986c0ae', 'payment.refunded', '6241582088', 'live', 'BRL', '925776659519', NULL, '{income:refunds,expenses:fee:mercadopago_fee,assets:released}', '{80.00,-3.99,-76.01}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (19, '2026-10-06 03:00:00+00', '2026-12-25 04:00:07.511637+00', NULL, 'statement.opening', '6241582088', 'live', 'BRL', '', NULL, '{assets:available,equity:opening}', '{500.00,-500.00}', 0);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (20, '2026-10-06 15:00:00+00', '2026-12-25 04:00:07.511637+00', NULL, 'statement.line', '6241582088', 'live', 'BRL', '', NULL, '{assets:available,equity:transfers}', '{-200.00,200.00}', 1);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (21, '2026-10-13 15:00:00+00', '2026-12-25 04:00:07.511637+00', NULL, 'statement.line', '6241582088', 'live', 'BRL', '925776659519', NULL, '{assets:available,assets:cleared}', '{76.01,-76.01}', 1);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (22, '2026-10-14 15:00:00+00', '2026-12-25 04:00:07.511637+00', NULL, 'statement.line', '6241582088', 'live', 'BRL', '299330873329', NULL, '{assets:available,assets:cleared}', '{190.02,-190.02}', 1);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (23, '2026-10-14 15:00:00+00', '2026-12-25 04:00:07.511637+00', NULL, 'statement.line', '6241582088', 'live', 'BRL', '666729007099', NULL, '{assets:available,assets:cleared}', '{95.01,-95.01}', 2);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (24, '2026-10-15 15:00:00+00', '2026-12-25 04:00:07.511637+00', NULL, 'statement.line', '6241582088', 'live', 'BRL', '925776659519', NULL, '{assets:available,assets:cleared}', '{-80.00,80.00}', 1);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (25, '2026-10-15 15:00:00+00', '2026-12-25 04:00:07.511637+00', NULL, 'statement.line', '6241582088', 'live', 'BRL', '925776659519', NULL, '{assets:available,assets:cleared}', '{3.99,-3.99}', 2);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (26, '2026-10-16 15:00:00+00', '2026-12-25 04:00:07.511637+00', NULL, 'statement.line', '6241582088', 'live', 'BRL', '666729007099', NULL, '{assets:available,assets:cleared}', '{-7.50,7.50}', 1);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (27, '2026-10-17 15:00:00+00', '2026-12-25 04:00:07.511637+00', NULL, 'statement.line', '6241582088', 'live', 'BRL', '123456789012', NULL, '{assets:available,assets:cleared}', '{30.00,-30.00}', 1);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (28, '2026-10-18 15:00:00+00', '2026-12-25 04:00:07.511637+00', NULL, 'statement.line', '6241582088', 'live', 'BRL', '', NULL, '{assets:available,suspense:statement}', '{-12.00,12.00}', 1);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (29, '2026-10-26 15:00:00+00', '2026-12-25 04:00:07.511637+00', NULL, 'statement.line', '6241582088', 'live', 'BRL', '', NULL, '{assets:available,equity:transfers}', '{-100.00,100.00}', 1);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (30, '2026-12-25 04:00:07+00', '2026-12-25 04:00:08.001212+00', '2e009f42-5cc9-587e-bdad-a8c85d42c2b5', 'payment.approved', '6766900575', 'live', 'BRL', '660346339260', NULL, '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-75.00,3.74,71.26}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (31, '2026-12-25 04:00:08+00', '2026-12-25 04:00:08.557238+00', 'a285925b-9eb4-5176-83e2-514b4eab3ee4', 'payment.approved', '6241582088', 'live', 'BRL', '469091099163', NULL, '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-12.00,0.60,11.40}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (32, '2026-11-23 04:00:11+00', '2026-12-25 04:00:11.350079+00', '3d49afa5-6a47-5d7b-a984-87cb999a916c', 'payment.approved', '6241582088', 'live', 'BRL', '912320718384', NULL, '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-32.00,1.60,30.40}', NULL);
INSERT INTO recibo.ledger_entries OVERRIDING SYSTEM VALUE VALUES (33, '2026-11-22 04:00:11+00', '2026-12-25 04:00:11.39256+00', '590557ca-fb6f-5d0f-8edd-46baa041e8ac', 'payment.approved', '6241582088', 'live', 'BRL', '991303647239', NULL, '{income:sales,expenses:fee:mercadopago_fee,assets:pending}', '{-33.00,1.65,31.35}', NULL);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:available', '2026-10-06 15:00:00+00', -200.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'expenses:fee:mercadopago_fee', '2026-10-12 04:00:00+00', 4.99);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:released', '2026-10-15 04:00:00+00', -76.01);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:released', '2026-10-14 04:00:00+00', 285.03);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'equity:transfers', '2026-10-06 15:00:00+00', 200.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:cleared', '2026-10-16 15:00:00+00', 7.50);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:pending', '2026-10-11 04:00:00+00', 190.02);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'income:sales', '2026-10-01 04:00:00+00', -80.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:available', '2026-10-14 15:00:00+00', 285.03);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:available', '2026-10-26 15:00:00+00', -100.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'income:sales', '2026-12-25 04:00:00+00', -646.90);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'income:sales', '2026-10-12 04:00:00+00', -100.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'expenses:fee:mercadopago_fee', '2026-12-25 04:00:00+00', 22.31);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:cleared', '2026-10-17 15:00:00+00', -30.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'suspense:statement', '2026-10-18 15:00:00+00', 12.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'expenses:fee:mercadopago_fee', '2026-10-11 04:00:00+00', 9.98);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:released', '2026-12-25 04:00:00+00', 95.01);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'expenses:fee:mercadopago_fee', '2026-10-15 04:00:00+00', -3.99);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:pending', '2026-10-12 04:00:00+00', 95.01);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:cleared', '2026-10-13 15:00:00+00', -76.01);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:available', '2026-10-13 15:00:00+00', 76.01);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:available', '2026-10-06 03:00:00+00', 500.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:available', '2026-10-16 15:00:00+00', -7.50);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'income:sales', '2026-10-11 04:00:00+00', -200.00);
INSERT INTO recibo.ledger_hours VALUES ('6766900575', 'live', 'BRL', 'assets:pending', '2026-12-25 04:00:00+00', 71.26);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:pending', '2026-10-14 04:00:00+00', -285.03);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:available', '2026-10-18 15:00:00+00', -12.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:pending', '2026-12-25 04:00:00+00', 272.67);
INSERT INTO recibo.ledger_hours VALUES ('6766900575', 'live', 'BRL', 'expenses:fee:mercadopago_fee', '2026-12-25 04:00:00+00', 3.74);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:cleared', '2026-10-14 15:00:00+00', -285.03);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:held', '2026-12-25 04:00:00+00', 56.91);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'income:refunds', '2026-12-25 04:00:00+00', 200.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'expenses:fee:mercadopago_fee', '2026-10-01 04:00:00+00', 3.99);
INSERT INTO recibo.ledger_hours VALUES ('6766900575', 'live', 'BRL', 'income:sales', '2026-12-25 04:00:00+00', -75.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:available', '2026-10-15 15:00:00+00', -76.01);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:cleared', '2026-10-15 15:00:00+00', 76.01);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:released', '2026-10-01 04:00:00+00', 76.01);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'equity:opening', '2026-10-06 03:00:00+00', -500.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'assets:available', '2026-10-17 15:00:00+00', 30.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'income:refunds', '2026-10-15 04:00:00+00', 80.00);
INSERT INTO recibo.ledger_hours VALUES ('6241582088', 'live', 'BRL', 'equity:transfers', '2026-10-26 15:00:00+00', 100.00);
INSERT INTO recibo.ledger_movements VALUES ('6241582088', 'live', 'BRL', 'assets:pending', '2026-11-23 04:00:00+00', 30.40);
INSERT INTO recibo.ledger_movements VALUES ('6241582088', 'live', 'BRL', 'expenses:fee:mercadopago_fee', '2026-11-23 04:00:00+00', 1.60);
INSERT INTO recibo.ledger_movements VALUES ('6241582088', 'live', 'BRL', 'income:sales', '2026-11-23 04:00:00+00', -32.00);
INSERT INTO recibo.ledger_movements VALUES ('6241582088', 'live', 'BRL', 'expenses:fee:mercadopago_fee', '2026-11-22 04:00:00+00', 1.65);
INSERT INTO recibo.ledger_movements VALUES ('6241582088', 'live', 'BRL', 'assets:pending', '2026-11-22 04:00:00+00', 31.35);
INSERT INTO recibo.ledger_movements VALUES ('6241582088', 'live', 'BRL', 'income:sales', '2026-11-22 04:00:00+00', -33.00);
INSERT INTO recibo.ledger_totals VALUES ('6766900575', 'live', 'BRL', 'assets:pending', 71.26);
INSERT INTO recibo.ledger_totals VALUES ('6241582088', 'live', 'BRL', 'assets:released', 380.04);
INSERT INTO recibo.ledger_totals VALUES ('6241582088', 'live', 'BRL', 'suspense:statement', 12.00);
INSERT INTO recibo.ledger_totals VALUES ('6241582088', 'live', 'BRL', 'income:refunds', 280.00);
INSERT INTO recibo.ledger_totals VALUES ('6241582088', 'live', 'BRL', 'assets:cleared', -307.53);
INSERT INTO recibo.ledger_totals VALUES ('6241582088', 'live', 'BRL', 'assets:held', 56.91);
INSERT INTO recibo.ledger_totals VALUES ('6241582088', 'live', 'BRL', 'assets:pending', 272.67);
INSERT INTO recibo.ledger_totals VALUES ('6241582088', 'live', 'BRL', 'assets:available', 495.53);
INSERT INTO recibo.ledger_totals VALUES ('6766900575', 'live', 'BRL', 'income:sales', -75.00);
INSERT INTO recibo.ledger_totals VALUES ('6241582088', 'live', 'BRL', 'expenses:fee:mercadopago_fee', 37.28);
INSERT INTO recibo.ledger_totals VALUES ('6766900575', 'live', 'BRL', 'expenses:fee:mercadopago_fee', 3.74);
INSERT INTO recibo.ledger_totals VALUES ('6241582088', 'live', 'BRL', 'equity:opening', -500.00);
INSERT INTO recibo.ledger_totals VALUES ('6241582088', 'live', 'BRL', 'income:sales', -1026.90);
INSERT INTO recibo.ledger_totals VALUES ('6241582088', 'live', 'BRL', 'equity:transfers', 300.00);
INSERT INTO recibo.migrations VALUES (1, 1797811200000, 'InboxAndWork1797811200000');
INSERT INTO recibo.migrations VALUES (2, 1797811200001, 'ResourcesAndEvents1797811200001');
INSERT INTO recibo.migrations VALUES (3, 1797811200002, 'Ledger1797811200002');
INSERT INTO recibo.migrations VALUES (4, 1797811200003, 'Sellers1797811200003');
INSERT INTO recibo.migrations VALUES (5, 1797811200004, 'Deliveries1797811200004');
INSERT INTO recibo.migrations VALUES (6, 1797811200005, 'Receivables1797811200005');
INSERT INTO recibo.migrations VALUES (7, 1797811200006, 'Reconciliation1797811200006');
INSERT INTO recibo.migrations VALUES (8, 1797811200007, 'Admin1797811200007');
INSERT INTO recibo.migrations VALUES (9, 1797811200008, 'Statistics1797811200008');
INSERT INTO recibo.migrations VALUES (10, 1797811200012, 'Leases1797811200012');
INSERT INTO recibo.migrations VALUES (11, 1798070400000, 'Views1798070400000');
INSERT INTO recibo.migrations VALUES (12, 1798156800000, 'DeclinedJobs1798156800000');
INSERT INTO recibo.migrations VALUES (13, 1798156800001, 'HandlerDeclarations1798156800001');
INSERT INTO recibo.migrations VALUES (14, 1798156800002, 'Cutovers1798156800002');
INSERT INTO recibo.migrations VALUES (15, 1798156800003, 'OrderLife1798156800003');
INSERT INTO recibo.migrations VALUES (16, 1798156800004, 'Anomalies1798156800004');
INSERT INTO recibo.migrations VALUES (17, 1798243200000, 'Leads1798243200000');
INSERT INTO recibo.migrations VALUES (18, 1798329600000, 'Questions1798329600000');
INSERT INTO recibo.migrations VALUES (19, 1798329600001, 'Mount1798329600001');
INSERT INTO recibo.migrations VALUES (20, 1798329600002, 'DeliveryFailures1798329600002');
INSERT INTO recibo.migrations VALUES (21, 1798329600003, 'Erasures1798329600003');
INSERT INTO recibo.migrations VALUES (22, 1798416000000, 'Statements1798416000000');
INSERT INTO recibo.migrations VALUES (23, 1798416000001, 'StatementFetches1798416000001');
INSERT INTO recibo.migrations VALUES (24, 1798502400000, 'Compression1798502400000');
INSERT INTO recibo.migrations VALUES (25, 1798588800000, 'CompactPayments1798588800000');
INSERT INTO recibo.migrations VALUES (26, 1798588800001, 'LeaseCheck1798588800001');
INSERT INTO recibo.misdated_releases VALUES (1, '925776659519', 76.01);
INSERT INTO recibo.mount VALUES (true, '', '/webhooks/mercadopago', '/admin', '[]');
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-25 04:00:04.227+00', 7, 'default', 'payment', '574115562844', '6241582088', 'payment.created', NULL, NULL, 'POST', 'data.id=574115562844&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171204,v1=23ca34[hidden]", "content-type": "application/json", "x-request-id": "8186220c-c35d-4e5f-9867-c04484b4910d"}', convert_to($json${"api_version":"v1","data":{"id":"574115562844"},"date_created":"2026-12-25T04:00:04Z","id":12797560253255459,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-25 04:00:04.581+00', 9, 'default', 'payment', '991204027133', '6241582088', 'payment.created', NULL, NULL, 'POST', 'data.id=991204027133&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171204,v1=c5d363[hidden]", "content-type": "application/json", "x-request-id": "90d653e4-f838-44eb-a452-1d35cdabcde5"}', convert_to($json${"api_version":"v1","data":{"id":"991204027133"},"date_created":"2026-12-25T04:00:04Z","id":16484846329641169,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-25 04:00:04.779+00', 12, 'default', 'payment', '991204027133', '6241582088', 'payment.updated', NULL, NULL, 'POST', 'data.id=991204027133&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171204,v1=a50e50[hidden]", "content-type": "application/json", "x-request-id": "f5c5275d-ce8c-482e-9a2e-89cf55a2711e"}', convert_to($json${"api_version":"v1","data":{"id":"991204027133"},"date_created":"2026-12-25T04:00:04Z","id":93216256132476810,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.updated"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (4, '2026-12-25 04:00:04.958+00', 14, 'default', 'payment', '571887391171', '6241582088', 'payment.created', NULL, NULL, 'POST', 'data.id=571887391171&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171204,v1=0bcbdf[hidden]", "content-type": "application/json", "x-request-id": "72d6cb75-7c94-40c9-9904-2243e98b44cd"}', convert_to($json${"api_version":"v1","data":{"id":"571887391171"},"date_created":"2026-12-25T04:00:04Z","id":96685885377350889,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (5, '2026-12-25 04:00:05.214+00', 17, 'default', 'payment', '241035051452', '6241582088', 'payment.created', NULL, NULL, 'POST', 'data.id=241035051452&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171205,v1=699924[hidden]", "content-type": "application/json", "x-request-id": "7b6056b5-40aa-4f8e-bc55-cf29457ec95c"}', convert_to($json${"api_version":"v1","data":{"id":"241035051452"},"date_created":"2026-12-25T04:00:05Z","id":53567858232698366,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (6, '2026-12-25 04:00:05.351+00', 20, 'default', 'payment', '241035051452', '6241582088', 'payment.updated', NULL, NULL, 'POST', 'data.id=241035051452&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171205,v1=182003[hidden]", "content-type": "application/json", "x-request-id": "a38680c9-545c-4d35-ae10-a89c5aeee774"}', convert_to($json${"api_version":"v1","data":{"id":"241035051452"},"date_created":"2026-12-25T04:00:05Z","id":59592242265840117,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.updated"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (7, '2026-12-25 04:00:05.484+00', 22, 'default', 'payment', '820323556901', '6241582088', 'payment.created', NULL, NULL, 'POST', 'data.id=820323556901&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171205,v1=04368f[hidden]", "content-type": "application/json", "x-request-id": "1ef0c566-0278-424c-83b5-487d2278b643"}', convert_to($json${"api_version":"v1","data":{"id":"820323556901"},"date_created":"2026-12-25T04:00:05Z","id":24157187634842813,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (8, '2026-12-25 04:00:05.594+00', 25, 'default', 'payment', '820323556901', '6241582088', 'payment.updated', NULL, NULL, 'POST', 'data.id=820323556901&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171205,v1=1b9b75[hidden]", "content-type": "application/json", "x-request-id": "f64c4d11-6f8c-494e-9dd0-625e29bf10b1"}', convert_to($json${"api_version":"v1","data":{"id":"820323556901"},"date_created":"2026-12-25T04:00:05Z","id":44743959911596754,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.updated"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (9, '2026-12-25 04:00:05.685+00', 27, 'default', 'payment', '139394754647', '6241582088', 'payment.created', NULL, NULL, 'POST', 'data.id=139394754647&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171205,v1=fb9602[hidden]", "content-type": "application/json", "x-request-id": "3c107efe-11df-41c9-9163-c00aa0082f49"}', convert_to($json${"api_version":"v1","data":{"id":"139394754647"},"date_created":"2026-12-25T04:00:05Z","id":46428695181122531,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (10, '2026-12-25 04:00:05.79+00', 29, 'default', 'payment', '666814457325', '6241582088', 'payment.created', NULL, NULL, 'POST', 'data.id=666814457325&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171205,v1=fc0b88[hidden]", "content-type": "application/json", "x-request-id": "63f80829-0212-454d-996c-2cec6f5a5a20"}', convert_to($json${"api_version":"v1","data":{"id":"666814457325"},"date_created":"2026-12-25T04:00:05Z","id":70277586687055319,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (11, '2026-12-25 04:00:05.879+00', 31, 'default', 'fraud_alert', '666814457325', '6241582088', 'Created', NULL, NULL, 'POST', 'data.id=96690175743&type=stop_delivery_op_wh', '{"user-agent": "MercadoPago WebHook v1.0 stop_delivery_op_wh", "x-signature": "ts=1798171205,v1=eeebba[hidden]", "content-type": "application/json", "x-request-id": "4f9373d1-e3e4-495d-b698-73be001d539a"}', convert_to($json${"api_version":"v1","data":{"payment_id":666814457325,"merchant_order":57192198960,"site_id":"MLB","description":"Suspected fraud: do not ship"},"date_created":"2026-12-25T04:00:05Z","id":"96690175743","live_mode":true,"type":"stop_delivery_op_wh","user_id":6241582088,"action":"Created","version":1}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (12, '2026-12-25 04:00:05.947+00', 32, 'default', 'claim', '2708508280', '6241582088', 'updated', NULL, NULL, 'POST', 'data.id=f4229a7e-6701-4ab2-9551-9565aa30266d&type=topic_claims_integration_wh', '{"user-agent": "MercadoPago WebHook v1.0 topic_claims_integration_wh", "x-signature": "ts=1798171205,v1=34bb2a[hidden]", "content-type": "application/json", "x-request-id": "cfd76735-a34d-4742-9695-6c1572f12575"}', convert_to($json${"api_version":"v1","data":{"id":2708508280,"resource":"/v1/claims/2708508280"},"date_created":"2026-12-25T04:00:05Z","id":"f4229a7e-6701-4ab2-9551-9565aa30266d","live_mode":true,"type":"topic_claims_integration_wh","user_id":6241582088,"action":"updated"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (13, '2026-12-25 04:00:06.062+00', 35, 'default', 'chargeback', '261020166966374357', '6241582088', 'changed_case_status', NULL, NULL, 'POST', 'data.id=261020166966374357&type=topic_chargebacks_wh', '{"user-agent": "MercadoPago WebHook v1.0 topic_chargebacks_wh", "x-signature": "ts=1798171206,v1=982c99[hidden]", "content-type": "application/json", "x-request-id": "a9019cc9-645f-4003-92b4-b15e734479ea"}', convert_to($json${"api_version":"v1","data":{"id":261020166966374357,"payment_id":666814457325,"checkout":"PRO","site_id":"MLB","date_updated":"0001-01-01T00:00:00Z"},"date_created":"2026-12-25T04:00:06Z","id":26026775523168794,"live_mode":true,"type":"topic_chargebacks_wh","user_id":6241582088,"actions":["changed_case_status"],"application_id":4609174900267080,"version":1798171206}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (14, '2026-12-25 04:00:06.226+00', 40, 'default', 'payment', '666814457325', NULL, NULL, NULL, NULL, 'POST', 'key=[hidden]&id=666814457325&topic=payment', '{"user-agent": "MercadoPago Feed v2.0 payment", "x-signature": "ts=1798171206,v1=d504e4[hidden]", "content-type": "application/json", "x-request-id": "f068ebb6-62e4-405b-9010-8394d491b3b9"}', convert_to($json${"resource":"666814457325","topic":"payment"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (15, '2026-12-25 04:00:06.291+00', 41, 'default', 'order', 'ORD01CF59C8553991E0A8D5C41FEB', '6241582088', 'order.created', NULL, NULL, 'POST', 'data.id=ORD01CF59C8553991E0A8D5C41FEB&type=order', '{"user-agent": "MercadoPago WebHook v1.0 order", "x-signature": "ts=1798171206,v1=996fba[hidden]", "content-type": "application/json", "x-request-id": "6d65a813-11ca-4228-b5bb-e70aa378a83e"}', convert_to($json${"api_version":"v1","data":{"id":"ORD01CF59C8553991E0A8D5C41FEB","type":"qr","status":"created","status_detail":"created","external_reference":null,"total_amount":"100.00","total_paid_amount":"0.00","transactions":{"payments":[],"refunds":[]},"version":1},"date_created":"2026-12-25T04:00:06.279000000Z","live_mode":true,"type":"order","user_id":"6241582088","action":"order.created","application_id":"4609174900267080"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (16, '2026-12-25 04:00:06.362+00', 43, 'default', 'merchant_order', '58344237735', '6241582088', 'create', NULL, NULL, 'POST', 'data.id=58344237735&type=topic_merchant_order_wh', '{"user-agent": "MercadoPago WebHook v1.0 topic_merchant_order_wh", "x-signature": "ts=1798171206,v1=d4fcbd[hidden]", "content-type": "application/json", "x-request-id": "5494eb10-f2ae-46ae-a44b-bc90754bc5c7"}', convert_to($json${"data":{"currency_id":"","marketplace":"NONE","status":"opened"},"date_created":"2026-12-25T00:00:06.360-04:00","id":"58344237735","live_mode":true,"type":"topic_merchant_order_wh","user_id":6241582088,"action":"create","application_id":"4609174900267080","status":"opened","version":0}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (17, '2026-12-25 04:00:06.413+00', 45, 'default', 'preapproval_plan', 'bac403e1b36314da4c7bdcf06da50d14', NULL, 'created', NULL, NULL, 'POST', 'data.id=bac403e1b36314da4c7bdcf06da50d14&type=subscription_preapproval_plan', '{"user-agent": "MercadoPago WebHook v1.0 subscription_preapproval_plan", "x-signature": "ts=1798171206,v1=14de2f[hidden]", "content-type": "application/json", "x-request-id": "64dd64c1-108b-4f68-ac35-f931f06e92cd"}', convert_to($json${"action":"created","application_id":4609174900267080,"data":{"id":"bac403e1b36314da4c7bdcf06da50d14"},"date":"2026-12-25T04:00:06Z","entity":"preapproval_plan","id":21736630909420251,"type":"subscription_preapproval_plan","version":0}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (18, '2026-12-25 04:00:06.47+00', 46, 'default', 'preapproval', '3bcba98cd68fc3752e7349e610ae6476', NULL, 'created', NULL, NULL, 'POST', 'data.id=3bcba98cd68fc3752e7349e610ae6476&type=subscription_preapproval', '{"user-agent": "MercadoPago WebHook v1.0 subscription_preapproval", "x-signature": "ts=1798171206,v1=046c4f[hidden]", "content-type": "application/json", "x-request-id": "96546d01-ad99-47d1-803c-a2dd378cdcdb"}', convert_to($json${"action":"created","application_id":4609174900267080,"data":{"id":"3bcba98cd68fc3752e7349e610ae6476"},"date":"2026-12-25T04:00:06Z","entity":"preapproval","id":67953432222422203,"type":"subscription_preapproval","version":0}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (19, '2026-12-25 04:00:06.557+00', 49, 'default', 'authorized_payment', '1218839573', NULL, 'created', NULL, NULL, 'POST', 'data.id=1218839573&type=subscription_authorized_payment', '{"user-agent": "MercadoPago WebHook v1.0 subscription_authorized_payment", "x-signature": "ts=1798171206,v1=987d95[hidden]", "content-type": "application/json", "x-request-id": "868c7160-3b30-4f96-9563-df4db29e4906"}', convert_to($json${"action":"created","application_id":4609174900267080,"data":{"id":"1218839573"},"date":"2026-12-25T04:00:06Z","entity":"authorized_payment","id":63924700967091148,"type":"subscription_authorized_payment","version":0}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (20, '2026-12-25 04:00:06.644+00', 53, 'default', 'point', '8d92c4fa-da5b-42be-ac5c-a9dfc3adaa69', '6241582088', NULL, NULL, NULL, 'POST', 'data.id=8d92c4fa-da5b-42be-ac5c-a9dfc3adaa69&type=point_integration_wh', '{"user-agent": "MercadoPago WebHook v1.0 point_integration_wh", "x-signature": "ts=1798171206,v1=b9e063[hidden]", "content-type": "application/json", "x-request-id": "7c4146b0-0ccb-4822-9ea0-26335aa34166"}', convert_to($json${"id":"8d92c4fa-da5b-42be-ac5c-a9dfc3adaa69","state":"OPEN","amount":10000,"caller_id":6241582088,"client_id":4609174900267080,"created_at":"2026-12-25 04:00:06","additional_info":{"print_on_terminal":true}}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (21, '2026-12-25 04:00:06.731+00', 55, 'default', 'delivery', '14099454568', '6241582088', NULL, NULL, NULL, 'POST', '', '{"user-agent": "MercadoPago WebHook v1.0", "x-signature": "ts=1798171206,v1=2937c1[hidden]", "content-type": "application/json", "x-request-id": "af422fb9-0c33-4e4f-94eb-05b01aaebe88"}', convert_to($json${"_id":"e137b8bf-e684-47f0-bc1c-912cba94e288","topic":"delivery","resource":"/shipments/14099454568","user_id":6241582088,"application_id":"4609174900267080","sent":"2026-12-25T04:00:06.729Z","received":"2026-12-25T04:00:06.729Z","attempts":1,"actions":[]}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (22, '2026-12-25 04:00:06.842+00', 57, 'default', 'wallet_connect', 'e1f0baa79e2cea968b82f7a5d4509953', NULL, 'status.updated', NULL, NULL, 'POST', '', '{"user-agent": "MercadoPago WebHook v1.0", "x-signature": "ts=1798171206,v1=416cee[hidden]", "content-type": "application/json", "x-request-id": "cffa15b9-e0ca-4f63-8087-49e14c474790"}', convert_to($json${"id":"e1f0baa79e2cea968b82f7a5d4509953","type":"wallet_connect","entity":"agreement","action":"status.updated","date":"2026-12-25T04:00:06Z","model_version":1,"version":0,"data":{"id":"e1f0baa79e2cea968b82f7a5d4509953","status":"confirmed_by_user"}}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (23, '2026-12-25 04:00:06.962+00', 59, 'default', 'card_update', '64330256732', '6241582088', 'card.updated', NULL, NULL, 'POST', '', '{"user-agent": "MercadoPago WebHook v1.0", "x-signature": "ts=1798171206,v1=0c8e47[hidden]", "content-type": "application/json", "x-request-id": "b11b7faa-f22e-4081-a1dc-8096665e992c"}', convert_to($json${"api_version":"v1","data":{"customer_id":"700800900-SimulatedBuyer","new_card_id":64330256732,"old_card_id":64330256732},"date_created":"2026-12-25T04:00:06Z","id":"b4e1005103ef76b295541ebf26b2d348","live_mode":true,"type":"automatic-payments","user_id":6241582088,"action":"card.updated","application_id":4609174900267080,"version":1}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (24, '2026-12-25 04:00:07.027+00', NULL, 'default', 'unknown_topic', '1', '6241582088', 'unknown_topic.updated', 'ignored', 'No module handles this topic', 'POST', 'data.id=1&type=unknown_topic', '{"user-agent": "MercadoPago WebHook v1.0 unknown_topic", "x-signature": "ts=1798171207,v1=ce31e8[hidden]", "content-type": "application/json", "x-request-id": "c65ce35e-8e8f-4e9f-b065-7ed0784abd45"}', convert_to($json${"api_version":"v1","data":{"id":"1"},"date_created":"2026-12-25T04:00:07Z","id":35354452002428498,"live_mode":true,"type":"unknown_topic","user_id":"6241582088","action":"unknown_topic.updated"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (25, '2026-12-25 04:00:07.113+00', 60, 'default', 'payment', '617712215640', '6241582088', 'payment.created', NULL, NULL, 'POST', 'data.id=617712215640&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171207,v1=79ed94[hidden]", "content-type": "application/json", "x-request-id": "bcf4ef83-190c-493b-bc83-67da3ddf82bd"}', convert_to($json${"api_version":"v1","data":{"id":"617712215640"},"date_created":"2026-12-25T04:00:07Z","id":45091705953371194,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (26, '2026-12-25 04:00:07.273+00', 62, 'default', 'payment', '299330873329', '6241582088', 'payment.updated', NULL, NULL, 'POST', 'data.id=299330873329&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171207,v1=2f1c5b[hidden]", "content-type": "application/json", "x-request-id": "7d97ad38-cce9-4bc5-a3c7-2aeee8050553"}', convert_to($json${"api_version":"v1","data":{"id":"299330873329"},"date_created":"2026-12-25T04:00:07Z","id":56856618006160007,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.updated"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (28, '2026-12-25 04:00:07.326+00', 63, 'default', 'payment', '666729007099', '6241582088', 'payment.updated', NULL, NULL, 'POST', 'data.id=666729007099&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171207,v1=b636ff[hidden]", "content-type": "application/json", "x-request-id": "46bb6f25-ee1f-4085-93c7-7106f314d678"}', convert_to($json${"api_version":"v1","data":{"id":"666729007099"},"date_created":"2026-12-25T04:00:07Z","id":60670448070268035,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.updated"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (27, '2026-12-25 04:00:07.077+00', NULL, 'default', 'payment', '666814457325', '6241582088', 'payment.updated', 'rejected', 'No secret matches the signature. Copy this application''s secret from Webhooks in Mercado Pago''s panel to MP_WEBHOOK_SECRET. If the secret is correct, check whether a proxy replaces x-request-id.', 'POST', 'data.id=666814457325&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171207,v1=bc220b[hidden]", "content-type": "application/json", "x-request-id": "e4984d52-b3db-4424-8475-9849e69ab62c"}', convert_to($json${"api_version":"v1","data":{"id":"666814457325"},"date_created":"2026-12-25T04:00:07Z","id":27046995268785197,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.updated"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (29, '2026-12-25 04:00:07.384+00', 64, 'default', 'payment', '925776659519', '6241582088', 'payment.updated', NULL, NULL, 'POST', 'data.id=925776659519&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171207,v1=824f52[hidden]", "content-type": "application/json", "x-request-id": "1d9cc9f7-3568-4d02-ad16-71529c4eedb2"}', convert_to($json${"api_version":"v1","data":{"id":"925776659519"},"date_created":"2026-12-25T04:00:07Z","id":68628939094552362,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.updated"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (30, '2026-12-25 04:00:07.982+00', 71, 'default', 'payment', '660346339260', '6766900575', 'payment.created', NULL, NULL, 'POST', 'data.id=660346339260&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171207,v1=dac8eb[hidden]", "content-type": "application/json", "x-request-id": "5ea809bc-9d2a-4582-84ae-f0f7ee9b41a2"}', convert_to($json${"api_version":"v1","data":{"id":"660346339260"},"date_created":"2026-12-25T04:00:07Z","id":29129049979544147,"live_mode":true,"type":"payment","user_id":"6766900575","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (31, '2026-12-25 04:00:08.912+00', 87, 'default', 'payment', '411486254475', '6241582088', 'payment.created', NULL, NULL, 'POST', 'data.id=411486254475&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171208,v1=fa86c3[hidden]", "content-type": "application/json", "x-request-id": "670f4d1c-694c-4cc5-b264-648a52b308ae"}', convert_to($json${"api_version":"v1","data":{"id":"411486254475"},"date_created":"2026-12-25T04:00:08Z","id":81052119625371855,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (32, '2026-12-25 04:00:10.192+00', 88, 'default', 'payment', '837721172041', '7000748006', 'payment.created', NULL, NULL, 'POST', 'data.id=837721172041&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171210,v1=c9f5ad[hidden]", "content-type": "application/json", "x-request-id": "4bca9394-7109-483e-87e2-bc2bd4f92306"}', convert_to($json${"api_version":"v1","data":{"id":"837721172041"},"date_created":"2026-12-25T04:00:10Z","id":12919382833652478,"live_mode":true,"type":"payment","user_id":"7000748006","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (33, '2026-12-25 04:00:10.245+00', 89, 'default', 'preapproval', 'f8d82dc58f10f73900256409a67c5c17', NULL, 'created', NULL, NULL, 'POST', 'data.id=f8d82dc58f10f73900256409a67c5c17&type=subscription_preapproval', '{"user-agent": "MercadoPago WebHook v1.0 subscription_preapproval", "x-signature": "ts=1798171210,v1=89065b[hidden]", "content-type": "application/json", "x-request-id": "4e1c71c3-0eb8-46e3-926e-fea6ac4cecf9"}', convert_to($json${"action":"created","application_id":4609174900267080,"data":{"id":"f8d82dc58f10f73900256409a67c5c17"},"date":"2026-12-25T04:00:10Z","entity":"preapproval","id":71969609554011240,"type":"subscription_preapproval","version":0}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (34, '2026-12-25 04:00:10.33+00', 91, 'default', 'payment', '239114960895', '6241582088', 'payment.updated', NULL, NULL, 'POST', 'data.id=239114960895&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171210,v1=e1741e[hidden]", "content-type": "application/json", "x-request-id": "173cd0ad-1d0d-459c-b1f8-f080945dd6d1"}', convert_to($json${"api_version":"v1","data":{"id":"239114960895"},"date_created":"2026-12-25T04:00:10Z","id":30377867476533739,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.updated"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (35, '2026-12-25 04:00:11.443+00', 104, 'default', 'payment', '366009076050', '6241582088', 'payment.created', NULL, NULL, 'POST', 'data.id=366009076050&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171211,v1=4945b2[hidden]", "content-type": "application/json", "x-request-id": "4f214451-7956-42c6-a8c3-4d19744a7ad7"}', convert_to($json${"api_version":"v1","data":{"id":"366009076050"},"date_created":"2026-12-25T04:00:11Z","id":86748625192433868,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (36, '2026-12-25 04:00:11.645+00', 105, 'default', 'payment', '528007958338', '6241582088', 'payment.created', NULL, NULL, 'POST', 'data.id=528007958338&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171211,v1=1e889c[hidden]", "content-type": "application/json", "x-request-id": "6cdeab6d-ceb1-4c6d-bcac-8d0343433736"}', convert_to($json${"api_version":"v1","data":{"id":"528007958338"},"date_created":"2026-12-25T04:00:11Z","id":75749169388196720,"live_mode":true,"type":"payment","user_id":"6241582088","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.notifications OVERRIDING SYSTEM VALUE VALUES (37, '2026-12-25 04:00:11.657+00', 106, 'default', 'payment', '815902095349', '6766900575', 'payment.created', NULL, NULL, 'POST', 'data.id=815902095349&type=payment', '{"user-agent": "MercadoPago WebHook v1.0 payment", "x-signature": "ts=1798171211,v1=9c5784[hidden]", "content-type": "application/json", "x-request-id": "980284c0-fcc7-463c-88b5-a8c49bdd92f7"}', convert_to($json${"api_version":"v1","data":{"id":"815902095349"},"date_created":"2026-12-25T04:00:11Z","id":59205881032170676,"live_mode":true,"type":"payment","user_id":"6766900575","action":"payment.created"}$json$, 'UTF8'));
INSERT INTO recibo.receivables OVERRIDING SYSTEM VALUE VALUES (1, 'order-open', '6241582088', 'live', 1, false, 'open', '{"amount": "100.00", "status": "open", "currency": "BRL", "reference": "order-open", "paidAmount": "0.00", "paymentIds": [], "mismatchedPaymentIds": []}', '2026-12-25 04:00:03.907263+00', '{"since": null, "expiresAt": null, "fraudAlert": false, "cancelledAt": null}', NULL, NULL, NULL, 1, NULL);
INSERT INTO recibo.receivables OVERRIDING SYSTEM VALUE VALUES (2, 'order-partially-paid', '6241582088', 'live', 2, false, 'partially_paid', '{"amount": "100.00", "status": "partially_paid", "currency": "BRL", "reference": "order-partially-paid", "paidAmount": "40.00", "paymentIds": ["574115562844"], "mismatchedPaymentIds": []}', '2026-12-25 04:00:04.131166+00', '{"since": null, "expiresAt": null, "fraudAlert": false, "cancelledAt": null}', NULL, NULL, NULL, 2, NULL);
INSERT INTO recibo.receivables OVERRIDING SYSTEM VALUE VALUES (4, 'order-paid', '6241582088', 'live', 2, true, 'paid', '{"amount": "100.00", "status": "paid", "currency": "BRL", "reference": "order-paid", "paidAmount": "100.00", "paymentIds": ["991204027133"], "mismatchedPaymentIds": []}', '2026-12-25 04:00:04.556835+00', '{"since": null, "expiresAt": null, "fraudAlert": false, "cancelledAt": null}', NULL, '2026-12-25T04:00:04.000Z', NULL, 2, NULL);
INSERT INTO recibo.receivables OVERRIDING SYSTEM VALUE VALUES (6, 'order-overpaid', '6241582088', 'live', 2, true, 'overpaid', '{"amount": "100.00", "status": "overpaid", "currency": "BRL", "reference": "order-overpaid", "paidAmount": "120.00", "paymentIds": ["571887391171"], "mismatchedPaymentIds": []}', '2026-12-25 04:00:04.939881+00', '{"since": null, "expiresAt": null, "fraudAlert": false, "cancelledAt": null}', NULL, '2026-12-25T04:00:04.000Z', NULL, 2, NULL);
INSERT INTO recibo.receivables OVERRIDING SYSTEM VALUE VALUES (8, 'order-reversed', '6241582088', 'live', 3, true, 'reversed', '{"amount": "100.00", "status": "reversed", "currency": "BRL", "reference": "order-reversed", "paidAmount": "0.00", "paymentIds": ["241035051452"], "mismatchedPaymentIds": []}', '2026-12-25 04:00:05.188652+00', '{"since": null, "expiresAt": null, "fraudAlert": false, "cancelledAt": null}', NULL, '2026-12-25T04:00:05.000Z', NULL, 3, NULL);
INSERT INTO recibo.receivables OVERRIDING SYSTEM VALUE VALUES (11, 'order-paid-again', '6241582088', 'live', 4, true, 'paid', '{"amount": "100.00", "status": "paid", "currency": "BRL", "reference": "order-paid-again", "paidAmount": "100.00", "paymentIds": ["139394754647", "820323556901"], "mismatchedPaymentIds": []}', '2026-12-25 04:00:05.461116+00', '{"since": null, "expiresAt": null, "fraudAlert": false, "cancelledAt": null}', NULL, '2026-12-25T04:00:05.000Z', NULL, 4, NULL);
INSERT INTO recibo.refreshes VALUES ('6241582088', '2026-12-25 04:00:04.901489+00', '2026-12-25 04:00:04.901489+00', NULL, NULL);
INSERT INTO recibo.refreshes VALUES ('6241582088/live/N5iI4UkFtZx881MXO8Iwo+OSCtrzzct/cBDrrt9E0Jg=', '2026-12-25 04:00:06.901489+00', '2026-12-25 04:00:04.901489+00', NULL, NULL);
INSERT INTO recibo.sales VALUES ('574115562844', '6241582088', 'live', 'order-partially-paid', 'BRL', 40.00, 40.00, '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:04.000Z"}', '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:04.000Z"}', '2026-12-25T04:00:04.000Z', false);
INSERT INTO recibo.sales VALUES ('991204027133', '6241582088', 'live', 'order-paid', 'BRL', 100.00, 100.00, '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:04.000Z"}', '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:04.000Z"}', '2026-12-25T04:00:04.000Z', false);
INSERT INTO recibo.sales VALUES ('571887391171', '6241582088', 'live', 'order-overpaid', 'BRL', 120.00, 120.00, '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:04.000Z"}', '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:04.000Z"}', '2026-12-25T04:00:04.000Z', false);
INSERT INTO recibo.sales VALUES ('241035051452', '6241582088', 'live', 'order-reversed', 'BRL', 100.00, 0.00, '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:05.000Z"}', '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:05.000Z"}', '2026-12-25T04:00:05.000Z', false);
INSERT INTO recibo.sales VALUES ('820323556901', '6241582088', 'live', 'order-paid-again', 'BRL', 100.00, 0.00, '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:05.000Z"}', '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:05.000Z"}', '2026-12-25T04:00:05.000Z', false);
INSERT INTO recibo.sales VALUES ('139394754647', '6241582088', 'live', 'order-paid-again', 'BRL', 100.00, 100.00, '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:05.000Z"}', '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:05.000Z"}', '2026-12-25T04:00:05.000Z', false);
INSERT INTO recibo.sales VALUES ('666814457325', '6241582088', 'live', NULL, 'BRL', 59.90, 59.90, '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:05.000Z"}', '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:05.000Z"}', '2026-12-25T04:00:05.000Z', true);
INSERT INTO recibo.sales VALUES ('617712215640', '6241582088', 'live', NULL, 'BRL', 15.00, 15.00, '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:07.000Z"}', '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:07.000Z"}', '2026-12-25T04:00:07.000Z', false);
INSERT INTO recibo.sales VALUES ('299330873329', '6241582088', 'live', NULL, 'BRL', 200.00, 200.00, '{"app": "default", "historical": true, "occurredAt": "2026-10-11T04:00:07.000Z"}', '{"app": "default", "historical": true, "occurredAt": "2026-10-11T04:00:07.000Z"}', '2026-10-11T04:00:07.000Z', false);
INSERT INTO recibo.sales VALUES ('666729007099', '6241582088', 'live', NULL, 'BRL', 100.00, 100.00, '{"app": "default", "historical": true, "occurredAt": "2026-10-12T04:00:07.000Z"}', '{"app": "default", "historical": true, "occurredAt": "2026-10-12T04:00:07.000Z"}', '2026-10-12T04:00:07.000Z', false);
INSERT INTO recibo.sales VALUES ('925776659519', '6241582088', 'live', NULL, 'BRL', 80.00, 0.00, '{"app": "default", "historical": true, "occurredAt": "2026-10-01T04:00:07.000Z"}', '{"app": "default", "historical": true, "occurredAt": "2026-10-15T04:00:07.000Z"}', '2026-10-01T04:00:07.000Z', false);
INSERT INTO recibo.sales VALUES ('660346339260', '6766900575', 'live', NULL, 'BRL', 75.00, 75.00, '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:07.000Z"}', '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:07.000Z"}', '2026-12-25T04:00:07.000Z', false);
INSERT INTO recibo.sales VALUES ('469091099163', '6241582088', 'live', NULL, 'BRL', 12.00, 12.00, '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:08.000Z"}', '{"app": "default", "historical": false, "occurredAt": "2026-12-25T04:00:08.000Z"}', '2026-12-25T04:00:08.000Z', false);
INSERT INTO recibo.sales VALUES ('912320718384', '6241582088', 'live', NULL, 'BRL', 32.00, 32.00, '{"app": "default", "historical": true, "occurredAt": "2026-11-23T04:00:11.000Z"}', '{"app": "default", "historical": true, "occurredAt": "2026-11-23T04:00:11.000Z"}', '2026-11-23T04:00:11.000Z', false);
INSERT INTO recibo.sales VALUES ('991303647239', '6241582088', 'live', NULL, 'BRL', 33.00, 33.00, '{"app": "default", "historical": true, "occurredAt": "2026-11-22T04:00:11.000Z"}', '{"app": "default", "historical": true, "occurredAt": "2026-11-22T04:00:11.000Z"}', '2026-11-22T04:00:11.000Z', false);
INSERT INTO recibo.seller_aliases VALUES ('shop-1', 'default', '6766900575');
INSERT INTO recibo.seller_links VALUES ('\x436aad0a2be2293fd937437b18bf193777e2f8f4d12e334caa1781c2cc862df8', 'default', 'shop-2', 'https://shop.example/oauth/mercadopago/callback', '\xadc17b910924d6bd7b078474373d535a16ee4e3f54d75c43089b1a8e194edcb1f4a5a0ef4d44e7cc739c126c9f259318332a1670ef5b569b3e7410238c24edeaf4bca968354a9617dc310a4ec450db', '2026-12-25 05:00:07.97+00');
INSERT INTO recibo.seller_probes VALUES ('f8d82dc58f10f73900256409a67c5c17', 'preapproval', 'default', '{"",6766900575}', '2026-12-25 04:00:10.280157+00', '2026-12-25 04:00:10.911683+00');
INSERT INTO recibo.sellers OVERRIDING SYSTEM VALUE VALUES (1, '6766900575', 'default', 'connected', 1, '2026-12-25 04:00:07.940176+00', '2026-12-25 04:00:07.940176+00', false, false, '\xadc17b910924d6bd4294e94b4bb0f51ebc4ed06a62ff6cc258d865d8a5f2568b2b67276df9a49efd99f76accc17974eec7c8625c63509078e013b55a9da81471cebde1d171dbb10b4b71b368190b9a369ef3cc42b9eeb5d2bcc9a0a5615a06e72eed4daaf9b578fe24a328000d0206315ca03d46374d80679d9079276126dd682ee23d9b9252429b0ddbae5aaf18b05234f5cd6f6bfe07f9b051b8c47f46db253d21cc43b61588d2d5102f0991baa857574d3b0e42', 1, '2027-06-23 04:00:07.917+00', '2027-06-09 04:00:07.917+00', NULL, NULL, '\xbff14c1c19ecb583d87604e378c4586892599f3778d997a826621593a08b06a1');
INSERT INTO recibo.statement_books OVERRIDING SYSTEM VALUE VALUES (1, '6241582088', 'live', 'BRL', 'default', 'America/Sao_Paulo', '{}', 0.00);
INSERT INTO recibo.statement_cursor VALUES (true, 42);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-06', 1, 500.00, 300.00, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-07', 1, 300.00, 300.00, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-08', 1, 300.00, 300.00, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-09', 1, 300.00, 300.00, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-10', 1, 300.00, 300.00, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-11', 1, 300.00, 300.00, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-12', 1, 300.00, 300.00, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-13', 1, 300.00, 376.01, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-14', 1, 376.01, 661.04, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-15', 1, 661.04, 585.03, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-16', 1, 585.03, 577.53, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-17', 1, 577.53, 607.53, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-18', 1, 607.53, 595.53, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-19', 1, 595.53, 595.53, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-20', 1, 595.53, 595.53, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-21', 1, 595.53, 595.53, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-22', 1, 595.53, 595.53, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-23', 1, 595.53, 595.53, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-24', 1, 595.53, 595.53, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-25', 1, 595.53, 595.53, false, 1, true);
INSERT INTO recibo.statement_days VALUES (1, '2026-10-26', 1, 595.53, 495.53, true, 1, true);
INSERT INTO recibo.statement_fetches VALUES ('6241582088', NULL, '{"to": "2026-12-23", "from": "2026-10-27", "cause": "daily", "daysPerReport": 30}', NULL, NULL, 0, NULL, '2026-12-25 04:00:10.905096+00');
INSERT INTO recibo.statement_fetches VALUES ('6766900575', NULL, '{"to": "2026-12-23", "from": "2026-11-24", "cause": "daily", "daysPerReport": 30}', NULL, NULL, 0, NULL, '2026-12-25 04:00:10.912848+00');
INSERT INTO recibo.statement_lines VALUES (1, '2026-10-06', 1, 5, '884990580521', 'Pix enviado Conta bancária', -200.00, 300.00, 'equity:transfers', NULL, NULL, '884990580521', 'equity:transfers', DEFAULT);
INSERT INTO recibo.statement_lines VALUES (1, '2026-10-13', 1, 6, '925776659519', 'Liberação de dinheiro', 76.01, 376.01, 'assets:cleared', 'release', NULL, '925776659519', 'assets:cleared', DEFAULT);
INSERT INTO recibo.statement_lines VALUES (1, '2026-10-14', 1, 7, '299330873329', 'Liberação de dinheiro', 190.02, 566.03, 'assets:cleared', 'release', NULL, '299330873329', 'assets:cleared', DEFAULT);
INSERT INTO recibo.statement_lines VALUES (1, '2026-10-14', 2, 8, '666729007099', 'Liberação de dinheiro', 95.01, 661.04, 'assets:cleared', 'release', NULL, '666729007099', 'assets:cleared', DEFAULT);
INSERT INTO recibo.statement_lines VALUES (1, '2026-10-15', 1, 9, '925776659519', 'Débito por dívida Devoluções e reclamações no Mercado Livre', -80.00, 581.04, 'assets:cleared', NULL, NULL, '925776659519', 'assets:cleared', DEFAULT);
INSERT INTO recibo.statement_lines VALUES (1, '2026-10-15', 2, 10, '925776659519', 'Reembolso Reembolso de tarifas', 3.99, 585.03, 'assets:cleared', NULL, NULL, '925776659519', 'assets:cleared', DEFAULT);
INSERT INTO recibo.statement_lines VALUES (1, '2026-10-16', 1, 11, '666729007099', 'Débito por dívida Devoluções e reclamações no Mercado Livre', -7.50, 577.53, 'assets:cleared', NULL, NULL, '666729007099', 'assets:cleared', DEFAULT);
INSERT INTO recibo.statement_lines VALUES (1, '2026-10-17', 1, 12, '123456789012', 'Liberação de dinheiro', 30.00, 607.53, 'assets:cleared', 'release', NULL, '123456789012', 'assets:cleared', DEFAULT);
INSERT INTO recibo.statement_lines VALUES (1, '2026-10-18', 1, 13, '932046605776', 'Uma descrição desconhecida', -12.00, 595.53, 'suspense:statement', NULL, NULL, '932046605776', 'suspense:statement', DEFAULT);
INSERT INTO recibo.statement_lines VALUES (1, '2026-10-26', 1, 14, '485967643023', 'Pix enviado Conta bancária', -100.00, 495.53, 'equity:transfers', NULL, NULL, '485967643023', 'equity:transfers', DEFAULT);
INSERT INTO recibo.statements OVERRIDING SYSTEM VALUE VALUES (1, 1, 'account_statement', 'upload', '2026-10-06', '2026-10-26', 500.00, 495.53, 10, '2026-12-25 04:00:07.511637+00', NULL);
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (1, '574115562844', 'payment', '6241582088', 'default', 'live', 1, 'order-partially-paid', '2026-12-25 04:00:04.339106+00', '{"status": "approved", "payerId": "6319814022", "createdAt": "2026-12-25T04:00:04.000Z"}', NULL, 'payment.approved', '\x01bd954b0ac2301040efd2752233d3491a5d896b57e205aa7421b45814c52ebcbb8c1f68d3601b914257a1032179efe5b53d9331a231961cb39ac8c18e7396188d2370ce27d2a63877c8402468bff1dc5d9ae2b42c6e795597c56c7face44882dc3f49d7757e92f7b66cb41021f87dd1a127dcf570ce1335e85d4f5e3f339e470464359226b30558c8c71d457ccf46fdefddf9d04cc85319ca34a006376628e06e37a0abcddaf3f923124368fd2f258dc947ea54a820b2bbb11161f12d3a24a47e49495b560d80899aa62ea4bcbe44f21c89663057ed87e9fe00');
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (2, '991204027133', 'payment', '6241582088', 'default', 'live', 2, 'order-paid', '2026-12-25 04:00:04.802328+00', '{"status": "approved", "payerId": "8278790348", "createdAt": "2026-12-25T04:00:04.000Z"}', NULL, 'payment.released', '\x01bd95cd0a82401080dfc5f3aecc8cabee768ace9da217b0f010244561d4a1778fd57edc71493742d89b3b30e8f77db6eb1983040a28c724111339e8389791c2541368cd89d494ebdc40a2b445fb89e7a6be95a779792daae3be8cb787cabe122ff70de9d27260a1fb22414fb3cbee5c4462d0b69eb23c2ecc1e02ca2492a4740d30b347396270bb46dd675f7a68c66767e0d09b914fc1593717ab25d3f8e50f02f81efca5a021d930690c287cf168361c1b10042b5b7045546c8cf825255d59250046629abab40bbb8909843b90536fb1baffa6fb03');
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (4, '571887391171', 'payment', '6241582088', 'default', 'live', 1, 'order-overpaid', '2026-12-25 04:00:05.000384+00', '{"status": "approved", "payerId": "7452008512", "createdAt": "2026-12-25T04:00:04.000Z"}', NULL, 'payment.approved', '\x01bd95c10a82401040ffc5f3aecc4cbbeed8293a778a7ec0c2439014855187fe3d5613dc75493742f0a603c3ee7bcf763d6d90d92c7244836226071de73252a89980d927d2284d00ac912cda1f3cf7f5b3bcaeca47515d4e657a3857f64882dc37a4cb8e050bde171106aadd8fb72211a3c60db4f503e3194440994492a477004bfb28470edfb049df7bb73d361332d40e19092881a70c05ac75d3b9de6e3c933b859020f4e22f118d2907a24a01452820cd8a53238264858b2e894ef35cfc9293beb0120013314f61da85ddcc44c21dc969b05afdffd3eb0d');
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (5, '241035051452', 'payment', '6241582088', 'default', 'live', 2, 'order-reversed', '2026-12-25 04:00:05.373271+00', '{"status": "refunded", "payerId": "2082717495", "createdAt": "2026-12-25T04:00:05.000Z"}', NULL, 'payment.refunded:2198886630', '\x01bd96b14ec3301086dfa5b31ddd5dedc46142cc4c8815a100199028adda521521bf3b726ca78e6dd13803529628bee872febf2fb6ed9140584b902824b10b83e3eb520683478b089c10579340a908948af348a0a8c146b4d204db85f3e5ebbbdfdff6e76eb3fbe8abd7edc60c249bfa21e77cdf9ba3c6d0eb5f1824a09dde0fdd8a5de52d8136d64bc40f01d51c89937c04b831979ca011f3356b7db4d7d76a727c9aa286037250738a32cc4ec579f7701f71ec014280dc8340a1c38a85122d31472b2b4096f3c7d0c15c872018de8a4522aab6654b6c12f2ca0170c5fe4730b6e1cb36997b5d1cf0c2ac26defa8906988b5d614ba3c3bc79085ba5545daf619ca0ebc35b4d6be3cfe04f99167a73a48a9da42c4afff371ebf36031c81c895c2feec07938769f6f5646f6fc67bec2751d24aa702afa49ff02');
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (7, '820323556901', 'payment', '6241582088', 'default', 'live', 2, 'order-paid-again', '2026-12-25 04:00:05.614421+00', '{"status": "refunded", "payerId": "7557308830", "createdAt": "2026-12-25T04:00:05.000Z"}', NULL, 'payment.refunded:7074828257', '\x01bd96414f833014c7bfcbce94bc3e282d9e969d77325e8da94acc12b719378dc6f4bb9b47292b6de32807132e843ef278fdff7ed4b6a7102aac84685ae0c585c1f1753183dea345044e886bb0e642212815e6510a212b50aaa2ccb8703e7e7c77efebee4befdf5ebbf2e9b8a7812453dfe79c510a987ed1bb0305ef0f1022d43e7727bd2aae1217611b0a262008011bc691a1b803b8a14b4ce008099bb53ed8ed6b352942a94832e00cd49ca204b553756e6eb701c90e210e907ae049b45fb150a339ee684549994f18a4ef60ae45381071d92aa9cbb62d96f8c4279601f055f13f8ab10d5fb689ee4d76c033b31a99eb2718602a76992d8d1673ee91206b850a851c2738f4e1bc660c19d4fb57c685ce1cb16427290bd2ff703eba3c580c1287a2a197e1c8793aebc3b395913d01d2570c5d7b89ca9c8ab937bf');
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (9, '139394754647', 'payment', '6241582088', 'default', 'live', 1, 'order-paid-again', '2026-12-25 04:00:05.71219+00', '{"status": "approved", "payerId": "4184720262", "createdAt": "2026-12-25T04:00:05.000Z"}', NULL, 'payment.approved', '\x01bd95d10a82301440ffc5e74dee9d9b6e3d45cf3d453fb04242c88aa2a887fe3dae16b839d24508bee985ab3be7d8ae8799c98c2c94cc65c12672d0712e17129516a0b54fa4442d0b01221784f61bcfcdf5519ee7e5ddd6a77d996e8f357d9220f70de99c38e07667ab03a1f745859e6cb7ea621336e85c4f5c3f319e43f4421c05176a0d30a34b397af88e8d7ade3befa19990a3345470400e7acc50c05b379e8bd5d273f9231102846efc25a331ed302a0564a182341b8ead080219179d12991ac37ee949d7580e80099b2631edc26e6722d98ec43498adee0feaf902');
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (15, 'ORD01CF59C8553991E0A8D5C41FEB', 'order', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:06.316929+00', '{"id": "ORD01CF59C8553991E0A8D5C41FEB", "type": "qr", "amount": "100.00", "status": "created", "cashOuts": [], "currency": "BRL", "payments": [], "createdAt": "2026-12-25T04:00:06.278Z", "updatedAt": "2026-12-25T04:00:06.278Z", "paidAmount": "0.00", "statusDetail": "created", "chargebackIds": [], "refundedAmount": "0.00", "externalReference": null}', '{"id": "ORD01CF59C8553991E0A8D5C41FEB", "type": "qr", "status": "created", "user_id": "6241582088", "currency": "BRL", "created_date": "2026-12-25T04:00:06.278Z", "total_amount": "100.00", "transactions": {"refunds": [], "payments": []}, "status_detail": "created", "processing_mode": "automatic", "last_updated_date": "2026-12-25T04:00:06.278Z", "total_paid_amount": "0.00", "external_reference": null}', NULL, NULL);
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (12, '2708508280', 'claim', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:05.965672+00', '{"id": "2708508280", "type": "mediations", "stage": "claim", "status": "opened", "reasonId": "PDD9939", "resource": "payment", "createdAt": "2026-12-25T04:00:05.944Z", "paymentId": "666814457325", "updatedAt": "2026-12-25T04:00:05.944Z", "resolution": null, "resourceId": "666814457325"}', '{"id": 2708508280, "type": "mediations", "stage": "claim", "status": "opened", "players": [{"role": "respondent", "type": "seller", "user_id": 6241582088, "available_actions": []}], "site_id": "MLB", "resource": "payment", "reason_id": "PDD9939", "resolution": null, "resource_id": 666814457325, "date_created": "2026-12-25T00:00:05.944-04:00", "last_updated": "2026-12-25T00:00:05.944-04:00"}', NULL, NULL);
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (13, '261020166966374357', 'chargeback', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:06.078585+00', '{"id": "261020166966374357", "amount": "59.90", "reason": "general", "status": "open", "currency": "BRL", "createdAt": "2026-12-25T04:00:06.058Z", "updatedAt": "2026-12-25T04:00:06.058Z", "paymentIds": ["666814457325"], "coverageEligible": true, "documentationStatus": "not_supplied", "documentationDeadline": null, "documentationRequired": false}', '{"id": "261020166966374357", "amount": 59.9, "reason": "general", "currency": "BRL", "payments": [666814457325], "live_mode": true, "date_created": "2026-12-25T00:00:06.058-04:00", "documentation": [], "coverage_applied": null, "coverage_elegible": true, "date_last_updated": "2026-12-25T00:00:06.058-04:00", "documentation_status": "not_supplied", "documentation_required": false, "date_documentation_deadline": null}', NULL, NULL);
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (10, '666814457325', 'payment', '6241582088', 'default', 'live', 3, NULL, '2026-12-25 04:00:06.111201+00', '{"status": "charged_back", "payerId": "1069700238", "createdAt": "2026-12-25T04:00:05.000Z"}', NULL, 'payment.dispute_opened@3', '\x01bd953d0bc2301086ff8b73522ed7e69a3889b393b897b676103f51141dfadf2544b149a36d45846cb92347f23e4fec7844a44492c83446c95e0cdad26556e4e53ac0e16a973de4f72d870e778489900a41293f950248a700182b13ef47448bf3ad3a4eaa6bbe3d6caaa8dc6fcdb584b2fffcecde03d042ecb23ae523d6495a0b575f2c1e3908485c2047b900189b251d287cb27ad57bafdceea10fe059324d53ca417050e1833a697595399dcf3c829fe8481de9d0ce4fec39441992222d58481c76c4bef630d5351bee108cb466df88a4892a071023f61fb7d8815dc10c8c776752ddf2a0af9a3f537d07');
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (16, '58344237735', 'merchant_order', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:06.378003+00', '{"id": "58344237735", "amount": "100.00", "status": "opened", "currency": null, "payments": [], "cancelled": false, "createdAt": "2026-12-25T04:00:06.359Z", "updatedAt": "2026-12-25T04:00:06.359Z", "paidAmount": "0.00", "orderStatus": "payment_required", "preferenceId": "6241582088-58344237735", "refundedAmount": "0.00", "externalReference": null}', '{"id": 58344237735, "status": "opened", "payments": [], "cancelled": false, "collector": {"id": 6241582088}, "paid_amount": 0, "date_created": "2026-12-25T00:00:06.359-04:00", "last_updated": "2026-12-25T00:00:06.359-04:00", "order_status": "payment_required", "total_amount": 100, "preference_id": "6241582088-58344237735", "refunded_amount": 0, "external_reference": null}', NULL, NULL);
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (17, 'bac403e1b36314da4c7bdcf06da50d14', 'plan', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:06.437614+00', '{"id": "bac403e1b36314da4c7bdcf06da50d14", "amount": "100.00", "reason": "Monthly membership", "status": "active", "currency": "BRL", "createdAt": "2026-12-25T04:00:06.410Z", "frequency": 1, "updatedAt": "2026-12-25T04:00:06.410Z", "frequencyType": "months", "externalReference": null}', '{"id": "bac403e1b36314da4c7bdcf06da50d14", "reason": "Monthly membership", "status": "active", "collector_id": 6241582088, "date_created": "2026-12-25T00:00:06.410-04:00", "last_modified": "2026-12-25T00:00:06.410-04:00", "application_id": 4609174900267080, "auto_recurring": {"frequency": 1, "currency_id": "BRL", "frequency_type": "months", "transaction_amount": 100}, "external_reference": null}', NULL, NULL);
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (18, '3bcba98cd68fc3752e7349e610ae6476', 'subscription', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:06.49671+00', '{"id": "3bcba98cd68fc3752e7349e610ae6476", "amount": "100.00", "method": null, "planId": null, "reason": "Monthly membership", "status": "authorized", "payerId": "700800900", "version": null, "currency": "BRL", "createdAt": "2026-12-25T04:00:06.464Z", "frequency": 1, "updatedAt": "2026-12-25T04:00:06.464Z", "chargedCount": 0, "chargedAmount": null, "frequencyType": "months", "nextPaymentAt": "2027-01-24T04:00:06.464Z", "externalReference": null}', '{"id": "3bcba98cd68fc3752e7349e610ae6476", "reason": "Monthly membership", "status": "authorized", "payer_id": 700800900, "summarized": {"charged_amount": null, "charged_quantity": null, "last_charged_date": null}, "collector_id": 6241582088, "date_created": "2026-12-25T00:00:06.464-04:00", "last_modified": "2026-12-25T00:00:06.464-04:00", "application_id": 4609174900267080, "auto_recurring": {"frequency": 1, "currency_id": "BRL", "frequency_type": "months", "transaction_amount": 100}, "next_payment_date": "2027-01-24T00:00:06.464-04:00", "external_reference": null}', NULL, NULL);
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (20, '8d92c4fa-da5b-42be-ac5c-a9dfc3adaa69', 'point_intent', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:06.684021+00', '{"id": "8d92c4fa-da5b-42be-ac5c-a9dfc3adaa69", "amount": "100.00", "paidAt": null, "status": "OPEN", "currency": null, "deviceId": "SIMULATED__TERMINAL01", "paymentId": null, "updatedAt": null, "paymentStatus": null, "externalReference": null}', '{"id": "8d92c4fa-da5b-42be-ac5c-a9dfc3adaa69", "state": "OPEN", "amount": 10000, "device_id": "SIMULATED__TERMINAL01", "additional_info": {"print_on_terminal": true}}', NULL, NULL);
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (25, '299330873329', 'payment', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:07.291978+00', '{"status": "approved", "payerId": "8828850706", "createdAt": "2026-10-11T04:00:07.000Z"}', NULL, 'payment.released', '\x01bd95cb0ac2301045ffa5ebb4dc4cfa98b812d7aec41fa8d2856051144517febbc4dadaa629362285ec32034372cf996a3cd25a2970a614693111831de6528a65c204663b91ccc49c20436aa2fd8ee7e6722f4ef3e29697c77d116d0fa5791257eeeb45371cfe1e5ed7dd390fc457ca7aa8da52b1a821501a4a8452ae8199395907089baa51f5d60f373db1bbc745a56753938d8fb92d5f2e564b0bdf9a1b025c177f31a78f2ea44604122e6bbc461c6b0e82a1cc5b1f3ad22c7e71489bd210908198462bd5c05db778a67b28a803e54e55b597d2e309');
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (28, '660346339260', 'payment', '6766900575', 'default', 'live', 1, NULL, '2026-12-25 04:00:08.001212+00', '{"status": "approved", "payerId": "5466936459", "createdAt": "2026-12-25T04:00:07.000Z"}', NULL, 'payment.approved', '\x01bd95cf0ac2300c87df65e7b6a4ff12eb493c7b125f60ca0e824351143decdda5ccc1da55b60a0e7a6c2024bfef4bdb1e2268835a3b85c0666230600e09d10158b27122ad41741a8d753eda9f78eeefafeabaaa9e657d3955e270aefd4852b9ef0eddf7f00ff07a1c6f65c146291ba01a4b25a24681422e15577607b0f48f022062aa26fd8f363c5693a2d2171107c96131a528416aa8cbf57613d1db61e377fb276fe6c882a450c852caf00d4eb506d986e59b430b32ec177df401e500b260f318a56d38d44a66b033339ab454ff1e356f');
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (19, '1218839573', 'invoice', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:06.577267+00', '{"id": "1218839573", "amount": "100.00", "paidAt": null, "status": "scheduled", "debitAt": "2026-12-25T04:00:06.548Z", "currency": "BRL", "createdAt": "2026-12-25T04:00:06.548Z", "paymentId": null, "updatedAt": "2026-12-25T04:00:06.548Z", "nextRetryAt": null, "retryAttempt": 0, "paymentStatus": null, "subscriptionId": "aaaaaaaaaaaaaaaaaaaaaa1218839573", "externalReference": null}', '{"id": 1218839573, "type": "recurring", "reason": "Monthly membership", "status": "scheduled", "debit_date": "2026-12-25T00:00:06.548-04:00", "currency_id": "BRL", "date_created": "2026-12-25T00:00:06.548-04:00", "last_modified": "2026-12-25T00:00:06.548-04:00", "retry_attempt": 0, "preapproval_id": "aaaaaaaaaaaaaaaaaaaaaa1218839573", "external_reference": null, "transaction_amount": 100}', NULL, NULL);
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (21, '14099454568', 'delivery', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:06.751626+00', '{"id": "14099454568", "amount": "100.00", "status": "pending", "currency": "BRL", "createdAt": "2026-12-25T04:00:06.000Z", "displayId": "4568", "substatus": null, "updatedAt": null, "paymentIds": []}', '{"id": "14099454568", "type": "DELIVERY", "total": {"itemsPrice": {"value": 100, "currency": "BRL"}, "orderAmount": {"value": 100, "currency": "BRL"}}, "merchant": {"id": "6241582088"}, "createdAt": "2026-12-25T04:00:06+0000", "displayId": "4568", "extension": {"status": "pending", "paymentsInfo": []}}', NULL, NULL);
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (22, 'e1f0baa79e2cea968b82f7a5d4509953', 'agreement', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:06.884155+00', '{"id": "e1f0baa79e2cea968b82f7a5d4509953", "status": "confirmed_by_user", "createdAt": "2026-12-25T04:00:06.000Z", "expiresAt": "2027-12-25T04:00:06.000Z", "updatedAt": null, "cancelledAt": null, "externalReference": null}', '{"id": "e1f0baa79e2cea968b82f7a5d4509953", "status": "confirmed_by_user", "site_id": "MLB", "date_expire": "2027-12-25T04:00:06Z", "collector_id": 6241582088, "date_created": "2026-12-25T04:00:06Z", "external_user": {"id": "buyer"}, "model_version": 2, "application_id": 4609174900267080, "date_cancelled": null, "external_flow_id": null}', NULL, NULL);
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (23, '64330256732', 'card', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:06.975023+00', '{"id": "64330256732", "method": "visa", "createdAt": "2026-12-25T04:00:06.954Z", "updatedAt": "2026-12-25T04:00:06.954Z", "customerId": "700800900-SimulatedBuyer", "expirationYear": 2030, "lastFourDigits": "4242", "expirationMonth": 6}', '{"id": "64330256732", "user_id": "6241582088", "live_mode": true, "customer_id": "700800900-SimulatedBuyer", "date_created": "2026-12-25T00:00:06.954-04:00", "payment_method": {"id": "visa", "name": "Visa", "payment_type_id": "credit_card"}, "expiration_year": 2030, "expiration_month": 6, "first_six_digits": "424242", "last_four_digits": "4242", "date_last_updated": "2026-12-25T00:00:06.954-04:00"}', NULL, NULL);
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (24, '617712215640', 'payment', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:07.131332+00', '{"id": "617712215640", "amount": "15.00", "isSale": true, "method": "visa", "status": "approved", "charges": [{"id": "617712215640-001", "to": "mp", "from": "collector", "name": "mercadopago_fee", "type": "fee", "amount": "0.75", "refundedAmount": "0.00"}], "orderId": null, "payerId": "6024462767", "refunds": [], "currency": "BRL", "metadata": {}, "released": false, "createdAt": "2026-12-25T04:00:07.000Z", "expiresAt": null, "netAmount": "14.25", "releaseAt": "2027-01-08T04:00:07.000Z", "updatedAt": "2026-12-25T04:00:07.000Z", "approvedAt": "2026-12-25T04:00:07.000Z", "methodType": "credit_card", "collectorId": "6241582088", "installments": 1, "statusDetail": "accredited", "operationType": "regular_payment", "releaseStatus": "pending", "refundedAmount": "0.00", "shippingAmount": "0.00", "externalReference": null}', '{"id": 617712215640, "order": {}, "payer": {"id": "6024462767", "email": null}, "status": "approved", "refunds": [], "captured": true, "metadata": {}, "live_mode": true, "currency_id": "BRL", "fee_details": [{"type": "mercadopago_fee", "amount": 0.75, "fee_payer": "collector"}], "collector_id": 6241582088, "date_created": "2026-12-25T00:00:07.000-04:00", "installments": 1, "taxes_amount": 0, "coupon_amount": 0, "date_approved": "2026-12-25T00:00:07.000-04:00", "status_detail": "accredited", "operation_type": "regular_payment", "charges_details": [{"id": "617712215640-001", "name": "mercadopago_fee", "type": "fee", "amounts": {"original": 0.75, "refunded": 0}, "accounts": {"to": "mp", "from": "collector"}, "date_created": "2026-12-25T00:00:07.000-04:00", "last_updated": "2026-12-25T00:00:07.000-04:00", "refund_charges": []}], "payment_type_id": "credit_card", "shipping_amount": 0, "date_last_updated": "2026-12-25T00:00:07.000-04:00", "payment_method_id": "visa", "external_reference": null, "money_release_date": "2027-01-08T00:00:07.000-04:00", "transaction_amount": 15, "transaction_details": {"overpaid_amount": 0, "total_paid_amount": 15, "installment_amount": 15, "net_received_amount": 14.25}, "money_release_status": "pending", "transaction_amount_refunded": 0}', NULL, NULL);
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (26, '666729007099', 'payment', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:07.350107+00', '{"status": "approved", "payerId": "3987373970", "createdAt": "2026-10-12T04:00:07.000Z"}', NULL, 'payment.released', '\x01bd95cb0ac2301045ffa5ebb4dc49db3c5c896b57e20f54e942501445d185ff2eb1b4b6d3141b914276998121b9e74c359e524a4b0b68582b2662b0c39c9219e546c2189ec8d41a9dead46a979a3a9e9beba33ccfcb7b7138edcb647b3cb827f1e5be5e74c3e1efe175db5d8a487ca5ac872a970aa34642aa9810935c0333777407084ed5a87af6c34d4fe6eff15119d8d464e3636ee6cbc56ac9f0adb921c077f1177386e8c2e60948f8a4f19e70ac38080eb2607b648963ec0785b4218d018ac43456a906eeaa2530dc43391d28f79aaabd939e2f');
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (27, '925776659519', 'payment', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:07.40624+00', '{"status": "refunded", "payerId": "6189962670", "createdAt": "2026-10-01T04:00:07.000Z"}', NULL, 'payment.refunded:4567801044', '\x01bd964d4fc4201086ffcb9e6933b065004fc6b327e3d598aa3d98b8eec65d8dc6f0df0db6d3b2038da507935efa31ed14dee781be3da7b43188da69e9c4c4e0f8ba94c1e8d62a02cf8843d5486d1558cbf388d23a870a4dc80c85f3e1fdab7bbbec3edbdde1a5ab1ff7bb3020b9d4d332371ffd04ae8fe763bb117f329680ca95c29851a0b0925081bc05b8088739c38133b5e87936bf542375be26c7e454b45d52142583bccd6c797573cde0256a2ce4ae47dab4ebbd59220b8335489153466860a9356c00acd81cdbda39b1461f31a01580dc88ff314adff03447e1dc17a7bb30a889a8bed900e62237d3d2dc374669916a1a8dc68284a6194770e88334e67d1066b434a685a48dd4a971c658f2ef4f7b8ac32f02991dd0d0c9b0bf3c9edad7a7de43fd762ffcc3d07394a7c231f177fe07');
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (29, '469091099163', 'payment', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:08.557238+00', '{"status": "approved", "payerId": "5476798957", "createdAt": "2026-12-25T04:00:08.000Z"}', NULL, 'payment.approved', '\x01bd954d0ac2301046efd2751266c6fcba12d7aec40b54e942b0288aa28bde5da2169a34d246a490d5908121f9de9bf778523b7008cea19eb189180c98d3245159026be3442a69b471d629e3a3fd89e7f6faa8ce8bea5ed6a7432576c7da3f492af7eda2fb1efe1e5eb7fda52cd820653d5463a944d41090e6489cd40660ee8f0d8088a91a753ffae1a19e1495bec970400e764c5382d45097cbf52aa2b7c5062955ff8b3773648128244b19c3cf37561a480dcb170708cd7e9147174f0e80059bc627af7943a764a63a33a04945759751f304');
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (30, '912320718384', 'payment', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:11.350079+00', '{"status": "approved", "payerId": "6405641704", "createdAt": "2026-11-23T04:00:11.000Z"}', NULL, 'payment.approved', '\x01bd95410ac2301045efd2755266266912bb12d7aec40b54c942b0288aa28bde5daa2d3469a48948b721039fe4bf379f780b2441a0d10823d94c0c3acc299258180263fc462a098592a841b6d5eeeab9bb3ded65691f557d3eda7c7faadb2709f5be5f74dfcb3fc2eb7eb856199ba46c84aa2f158f1a02521c9193d802940025a203844f55d47def87a76642547643c441c70c05487575b9daac3d7a7b6c0485ceffe2cd145908c8250b19a3cd172b0d410d4b1707e68afd228f219e1c0033368f4fde795da724b63ab1a041450d9751f302');
INSERT INTO recibo.stored_resources OVERRIDING SYSTEM VALUE VALUES (31, '991303647239', 'payment', '6241582088', 'default', 'live', 1, NULL, '2026-12-25 04:00:11.39256+00', '{"status": "approved", "payerId": "3976507222", "createdAt": "2026-11-22T04:00:11.000Z"}', NULL, 'payment.approved', '\x01bd954f0b82301887bf8be74dde3f6e3a4fd1b953f4052c3c0449511875f0bb87a8e0e64217e175ec851fdbef79de2e9e31c8c03a49898d5889418b394d09aa8c20cbdc46b249b5829488da6af7f53cd6eff2be295f4575bb94f1e95ab54fe2ebfdb0e8be977f82d7f3fc2822314bd90455572a0e3504a425a2243a00e40039a205844bd5a2fbce0fcfcdf8a8ec8748825e32e421d5d6e576bf73e81db061f69dffc59b21b2608c59099f32da804badc1dc88707360ac95f8451f6340250046621da374816dad04163bb0a35e4b8df751f301');
INSERT INTO recibo.sweep_sightings VALUES (1, '469091099163', '7+qJ2Gindaqc1YIZyHvundNhqmV2bXe0fDJhxwtwV2Q=', '2026-12-25 04:00:08.504486+00', '2026-12-25 04:00:08.504486+00');
INSERT INTO recibo.sweeps OVERRIDING SYSTEM VALUE VALUES (2, 'default', '6766900575', '6766900575', '2026-12-25 04:00:08.427+00', '2026-12-25 04:00:08.427+00', '2026-12-25 04:00:08.40435+00', NULL, NULL, '2026-12-25 04:00:08.473491+00', NULL, NULL, '{}', 0, 0, '6766900575/live', '{}');
INSERT INTO recibo.sweeps OVERRIDING SYSTEM VALUE VALUES (1, 'default', '', '6241582088', '2026-12-25 04:00:08.428+00', '2026-12-25 04:00:08.428+00', '2026-12-25 04:00:08.40435+00', NULL, NULL, '2026-12-25 04:00:08.504486+00', NULL, NULL, '{}', 1, 1, '6241582088/live', '{}');
INSERT INTO recibo.token_owners VALUES ('\xbc86a4fa8c5d13489802d95eb0e0ad1010e02ff8ef591a004a477d4f1ce86d9c', '6241582088', false);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', 'chargeback', 1, 0);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', 'claim', 1, 0);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', 'fraud_alert', 1, 0);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', 'order', 1, 0);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', '', 1, 1);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', 'authorized_payment', 1, 0);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', 'card_update', 1, 0);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', 'delivery', 1, 0);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', 'merchant_order', 1, 0);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', 'point', 1, 0);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', 'preapproval_plan', 1, 0);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', 'wallet_connect', 1, 0);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', 'preapproval', 2, 0);
INSERT INTO recibo.traffic VALUES ('2026-12-25 04:00:00+00', 'payment', 22, 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (16, 'handler:ship-order', 'receivable/6241582088/order-overpaid', '', 1, '{}', 'dead', 1, '2026-12-25 04:00:05.128215+00', NULL, 2, 'handler', '2026-12-25 04:00:05.07746+00', 'The warehouse is closed', '2026-12-25 04:00:05.000384+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (18, 'handler:bookkeeping', 'payment/6241582088/241035051452', '', 1, '{}', 'waiting', 2, '2026-12-25 04:00:05.414074+00', NULL, 0, 'paused', '2026-12-25 04:00:05.414074+00', 'The handler is paused', '2026-12-25 04:00:05.231165+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (23, 'handler:bookkeeping', 'payment/6241582088/820323556901', '', 1, '{}', 'waiting', 2, '2026-12-25 04:00:05.646845+00', NULL, 0, 'paused', '2026-12-25 04:00:05.646845+00', 'The handler is paused', '2026-12-25 04:00:05.507439+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (28, 'handler:bookkeeping', 'payment/6241582088/139394754647', '', 1, '{}', 'waiting', 1, '2026-12-25 04:00:05.764804+00', NULL, 0, 'paused', '2026-12-25 04:00:05.764804+00', 'The handler is paused', '2026-12-25 04:00:05.71219+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (30, 'handler:bookkeeping', 'payment/6241582088/666814457325', '', 1, '{}', 'waiting', 1, '2026-12-25 04:00:05.854746+00', NULL, 0, 'paused', '2026-12-25 04:00:05.854746+00', 'The handler is paused', '2026-12-25 04:00:05.811618+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (34, 'look', 'default/6241582088/claim/2708508280', 'default/6241582088', 1, '{"$live": true, "$target": {"id": "2708508280", "app": "default", "since": 1798171205992, "topic": "claim", "origin": "notification", "seller": "6241582088"}, "$announced": true}', 'ready', 1, '2026-12-25 05:00:05.994302+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:05.994302+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (37, 'look', 'default/6241582088/chargeback/261020166966374357', 'default/6241582088', 1, '{"$live": true, "$target": {"id": "261020166966374357", "app": "default", "since": 1798171206193, "topic": "chargeback", "origin": "notification", "seller": "6241582088"}, "parentId": "666814457325", "$announced": true}', 'ready', 2, '2026-12-25 05:00:06.098964+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:06.098964+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (42, 'look', 'default/6241582088/order/ORD01CF59C8553991E0A8D5C41FEB', 'default/6241582088', 1, '{"$live": true, "$rank": [1, 0], "status": "created", "$target": {"id": "ORD01CF59C8553991E0A8D5C41FEB", "app": "default", "since": 1798171206334, "topic": "order", "origin": "notification", "seller": "6241582088"}, "$announced": true}', 'ready', 1, '2026-12-25 05:00:06.335014+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:06.335014+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (44, 'look', 'default/6241582088/merchant_order/58344237735', 'default/6241582088', 1, '{"$live": true, "$rank": [1], "status": "opened", "$target": {"id": "58344237735", "app": "default", "since": 1798171206392, "topic": "merchant_order", "origin": "notification", "seller": "6241582088"}, "$announced": true}', 'ready', 1, '2026-12-25 05:00:06.392715+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:06.392715+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (48, 'look', 'default//preapproval/3bcba98cd68fc3752e7349e610ae6476', 'default/', 1, '{"$live": true, "$rank": [0, 1798171206000], "$target": {"id": "3bcba98cd68fc3752e7349e610ae6476", "app": "default", "since": 1798171206512, "topic": "preapproval", "origin": "notification", "seller": null}, "$announced": true}', 'ready', 1, '2026-12-25 05:00:06.513226+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:06.513226+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (51, 'look', 'default//authorized_payment/1218839573', 'default/', 1, '{"$live": true, "$rank": [0, 1798171206000], "$target": {"id": "1218839573", "app": "default", "since": 1798171206587, "topic": "authorized_payment", "origin": "notification", "seller": null}, "$announced": true}', 'ready', 1, '2026-12-25 05:00:06.58893+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:06.58893+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (54, 'look', 'default/6241582088/point/8d92c4fa-da5b-42be-ac5c-a9dfc3adaa69', 'default/6241582088', 1, '{"$live": true, "$rank": [1], "status": "OPEN", "$target": {"id": "8d92c4fa-da5b-42be-ac5c-a9dfc3adaa69", "app": "default", "since": 1798171206693, "topic": "point", "origin": "notification", "seller": "6241582088"}, "$announced": true}', 'ready', 1, '2026-12-25 05:00:06.693472+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:06.693472+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (56, 'look', 'default/6241582088/delivery/14099454568', 'default/6241582088', 1, '{"$live": true, "$target": {"id": "14099454568", "app": "default", "since": 1798171206766, "topic": "delivery", "origin": "notification", "seller": "6241582088"}, "$announced": true}', 'ready', 1, '2026-12-25 05:00:06.766947+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:06.766947+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (58, 'look', 'default//wallet_connect/e1f0baa79e2cea968b82f7a5d4509953', 'default/', 1, '{"$live": true, "$rank": [1], "status": "confirmed_by_user", "$target": {"id": "e1f0baa79e2cea968b82f7a5d4509953", "app": "default", "since": 1798171206916, "topic": "wallet_connect", "origin": "notification", "seller": null}, "$announced": true}', 'ready', 1, '2026-12-25 05:00:06.916714+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:06.916714+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (61, 'handler:bookkeeping', 'payment/6241582088/617712215640', '', 1, '{}', 'waiting', 1, '2026-12-25 04:00:07.171377+00', NULL, 0, 'paused', '2026-12-25 04:00:07.171377+00', 'This error''s text was erased with the buyer''s details', '2026-12-25 04:00:07.131332+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (72, 'handler:bookkeeping', 'payment/6766900575/660346339260', '', 1, '{}', 'waiting', 1, '2026-12-25 04:00:08.027126+00', NULL, 0, 'paused', '2026-12-25 04:00:08.027126+00', 'The handler is paused', '2026-12-25 04:00:08.001212+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (88, 'sync', 'default/7000748006/payment/837721172041', 'default/7000748006', 1, '{"$live": true, "$target": {"id": "837721172041", "app": "default", "topic": "payment", "origin": "notification", "seller": "7000748006"}, "$announced": true}', 'waiting', 1, '2026-12-25 04:00:10.206659+00', NULL, 0, 'not_connected', '2026-12-25 04:00:10.206659+00', 'The seller 7000748006 is not connected to the application default', '2026-12-25 04:00:10.194341+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (87, 'sync', 'default/6241582088/payment/411486254475', 'default/6241582088', 1, '{"$live": true, "$target": {"id": "411486254475", "app": "default", "topic": "payment", "origin": "notification", "seller": "6241582088"}, "$announced": true}', 'dead', 1, '2026-12-25 04:00:11.275892+00', NULL, 12, 'not_found', '2026-12-25 04:00:08.937871+00', 'GET /v1/payments/411486254475: Mercado Pago responded 404 (A simulated failure)', '2026-12-25 04:00:08.913368+00', NULL, '{}', 2);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (52, 'look', 'default/6241582088/preapproval/1218839573/of-invoice', 'default/6241582088', 1, '{"$lead": {"kind": "invoice", "targetId": "aaaaaaaaaaaaaaaaaaaaaa1218839573"}, "$target": {"id": "1218839573", "app": "default", "since": 1798171206604, "topic": "preapproval", "origin": "notification", "seller": "6241582088"}, "$optional": true, "$announced": true}', 'ready', 1, '2026-12-25 04:00:15.204592+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:06.604392+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (86, 'handler:bookkeeping', 'payment/6241582088/469091099163', '', 1, '{}', 'waiting', 1, '2026-12-25 04:00:08.59991+00', NULL, 0, 'paused', '2026-12-25 04:00:08.59991+00', 'The handler is paused', '2026-12-25 04:00:08.557238+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (89, 'sync', 'default//preapproval/f8d82dc58f10f73900256409a67c5c17', 'default/', 1, '{"$live": true, "$rank": [0, 1798171210000], "$target": {"id": "f8d82dc58f10f73900256409a67c5c17", "app": "default", "topic": "preapproval", "origin": "notification", "seller": null}, "$announced": true}', 'waiting', 1, '2026-12-25 04:00:10.29949+00', NULL, 0, 'seller_unknown', '2026-12-25 04:00:10.29949+00', 'The notification names no seller, and none of the 2 accounts that were tried has the preapproval f8d82dc58f10f73900256409a67c5c17', '2026-12-25 04:00:10.24947+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (93, 'statement', '6241582088', '6241582088', 2, '{}', 'ready', 1, '2026-12-25 04:00:10.921914+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:10.834819+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (94, 'statement', '6766900575', '6766900575', 2, '{}', 'ready', 1, '2026-12-25 04:00:10.921914+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:10.834819+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (90, 'look', 'default//preapproval/f8d82dc58f10f73900256409a67c5c17', 'default/', 1, '{"$live": true, "$rank": [0, 1798171210000], "$target": {"id": "f8d82dc58f10f73900256409a67c5c17", "app": "default", "since": 1798171210283, "topic": "preapproval", "origin": "notification", "seller": null}, "$announced": true}', 'ready', 1, '2026-12-25 04:00:11.5188+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:10.284272+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (95, 'backfill', '1', 'default/', 2, '{}', 'ready', 1, '2026-12-25 04:00:11.515457+00', NULL, 3, 'outage', '2026-12-25 04:00:11.371588+00', 'GET /v1/payments/search: Mercado Pago responded 503 (A simulated failure)', '2026-12-25 04:00:11.266399+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (101, 'backfill-fetch', 'default/6241582088/payment/821233736673', 'default/6241582088', 2, '{"$target": {"id": "821233736673", "app": "default", "topic": "payment", "origin": "backfill", "seller": "6241582088"}}', 'ready', 1, '2026-12-25 04:00:11.558457+00', NULL, 4, 'outage', '2026-12-25 04:00:11.346343+00', 'GET /v1/payments/821233736673: Mercado Pago responded 503 (A simulated failure)', '2026-12-25 04:00:11.302299+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (92, 'look', 'default/6241582088/payment/239114960895', 'default/6241582088', 1, '{"$live": true, "$target": {"id": "239114960895", "app": "default", "since": 1798171210377, "topic": "payment", "origin": "notification", "seller": "6241582088"}, "$announced": true}', 'ready', 1, '2026-12-25 04:00:11.804862+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:10.377538+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (104, 'sync', 'default/6241582088/payment/366009076050', 'default/6241582088', 1, '{"$live": true, "$target": {"id": "366009076050", "app": "default", "topic": "payment", "origin": "notification", "seller": "6241582088"}, "$announced": true}', 'ready', 1, '2026-12-25 04:00:11.512659+00', NULL, 2, 'outage', '2026-12-25 04:00:11.468689+00', 'GET /v1/payments/366009076050: Mercado Pago responded 503 (A simulated failure)', '2026-12-25 04:00:11.443745+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (105, 'sync', 'default/6241582088/payment/528007958338', 'default/6241582088', 1, '{"$live": true, "$target": {"id": "528007958338", "app": "default", "topic": "payment", "origin": "notification", "seller": "6241582088"}, "$announced": true}', 'ready', 1, '2026-12-25 04:00:11.646233+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:11.646233+00', NULL, '{}', 0);
INSERT INTO recibo.work OVERRIDING SYSTEM VALUE VALUES (106, 'sync', 'default/6766900575/payment/815902095349', 'default/6766900575', 1, '{"$live": true, "$target": {"id": "815902095349", "app": "default", "topic": "payment", "origin": "notification", "seller": "6766900575"}, "$announced": true}', 'ready', 1, '2026-12-25 04:00:11.661462+00', NULL, 0, NULL, NULL, NULL, '2026-12-25 04:00:11.661462+00', NULL, '{}', 0);
SELECT pg_catalog.setval('recibo.anomalies_id_seq', 6, true);
SELECT pg_catalog.setval('recibo.audit_id_seq', 15, true);
SELECT pg_catalog.setval('recibo.backfill_parts_id_seq', 1, true);
SELECT pg_catalog.setval('recibo.backfills_id_seq', 1, true);
SELECT pg_catalog.setval('recibo.deliveries_id_seq', 16, true);
SELECT pg_catalog.setval('recibo.discrepancies_id_seq', 4, true);
SELECT pg_catalog.setval('recibo.events_position_seq', 44, true);
SELECT pg_catalog.setval('recibo.handler_declarations_id_seq', 24, true);
SELECT pg_catalog.setval('recibo.ledger_entries_id_seq', 33, true);
SELECT pg_catalog.setval('recibo.migrations_id_seq', 26, true);
SELECT pg_catalog.setval('recibo.notifications_id_seq', 37, true);
SELECT pg_catalog.setval('recibo.receivables_position_seq', 14, true);
SELECT pg_catalog.setval('recibo.resources_position_seq', 31, true);
SELECT pg_catalog.setval('recibo.sellers_position_seq', 1, true);
SELECT pg_catalog.setval('recibo.statement_books_id_seq', 1, true);
SELECT pg_catalog.setval('recibo.statements_id_seq', 1, true);
SELECT pg_catalog.setval('recibo.sweeps_id_seq', 2, true);
SELECT pg_catalog.setval('recibo.work_id_seq', 106, true);
ALTER TABLE ONLY recibo.migrations
    ADD CONSTRAINT "PK_8c82d7f526340ab734260ea46be" PRIMARY KEY (id);
ALTER TABLE ONLY recibo.access_tokens
    ADD CONSTRAINT access_tokens_pkey PRIMARY KEY (token_digest);
ALTER TABLE ONLY recibo.alert_channel
    ADD CONSTRAINT alert_channel_pkey PRIMARY KEY (only_row);
ALTER TABLE ONLY recibo.alerts
    ADD CONSTRAINT alerts_pkey PRIMARY KEY (key);
ALTER TABLE ONLY recibo.anomalies
    ADD CONSTRAINT anomalies_id_key UNIQUE (id);
ALTER TABLE ONLY recibo.anomalies
    ADD CONSTRAINT anomalies_pkey PRIMARY KEY (resource_id, kind, seller_id);
ALTER TABLE ONLY recibo.audit
    ADD CONSTRAINT audit_pkey PRIMARY KEY (id);
ALTER TABLE ONLY recibo.backfill_parts
    ADD CONSTRAINT backfill_parts_backfill_id_app_seller_key UNIQUE (backfill_id, app, seller);
ALTER TABLE ONLY recibo.backfill_parts
    ADD CONSTRAINT backfill_parts_pkey PRIMARY KEY (id);
ALTER TABLE ONLY recibo.backfill_payments
    ADD CONSTRAINT backfill_payments_pkey PRIMARY KEY (part_id, payment_id);
ALTER TABLE ONLY recibo.backfills
    ADD CONSTRAINT backfills_pkey PRIMARY KEY (id);
ALTER TABLE ONLY recibo.backlog
    ADD CONSTRAINT backlog_pkey PRIMARY KEY (hour);
ALTER TABLE ONLY recibo.cutovers
    ADD CONSTRAINT cutovers_pkey PRIMARY KEY (seller_id, test_token);
ALTER TABLE ONLY recibo.deliveries
    ADD CONSTRAINT deliveries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY recibo.deliveries
    ADD CONSTRAINT deliveries_position_handler_key UNIQUE ("position", handler);
ALTER TABLE ONLY recibo.delivery_receipts
    ADD CONSTRAINT delivery_receipts_pkey PRIMARY KEY ("position", handler);
ALTER TABLE ONLY recibo.discrepancies
    ADD CONSTRAINT discrepancies_id_key UNIQUE (id);
ALTER TABLE ONLY recibo.discrepancies
    ADD CONSTRAINT discrepancies_pkey PRIMARY KEY (payment_id, book_id);
ALTER TABLE ONLY recibo.discrepancy_notes
    ADD CONSTRAINT discrepancy_notes_pkey PRIMARY KEY (payment_id, book_id);
ALTER TABLE ONLY recibo.erasures
    ADD CONSTRAINT erasures_pkey PRIMARY KEY (subject);
ALTER TABLE ONLY recibo.events
    ADD CONSTRAINT events_happen_once UNIQUE (resource_id, kind, seller_id, key);
ALTER TABLE ONLY recibo.events
    ADD CONSTRAINT events_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY recibo.handler_declarations
    ADD CONSTRAINT handler_declarations_pkey PRIMARY KEY (handler, type, mode, by_default, historical);
ALTER TABLE ONLY recibo.handlers
    ADD CONSTRAINT handlers_pkey PRIMARY KEY (name);
ALTER TABLE ONLY recibo.installation
    ADD CONSTRAINT installation_pkey PRIMARY KEY (only_row);
ALTER TABLE ONLY recibo.leads
    ADD CONSTRAINT leads_pkey PRIMARY KEY (source_id, source_kind, seller_id, topic);
ALTER TABLE ONLY recibo.ledger_entries
    ADD CONSTRAINT ledger_entries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY recibo.ledger_hours
    ADD CONSTRAINT ledger_hours_pkey PRIMARY KEY (hour, seller_id, mode, currency, account);
ALTER TABLE ONLY recibo.ledger_totals
    ADD CONSTRAINT ledger_totals_pkey PRIMARY KEY (seller_id, mode, currency, account);
ALTER TABLE ONLY recibo.misdated_releases
    ADD CONSTRAINT misdated_releases_pkey PRIMARY KEY (book_id, payment_id);
ALTER TABLE ONLY recibo.mount
    ADD CONSTRAINT mount_pkey PRIMARY KEY (singleton);
ALTER TABLE ONLY recibo.notifications
    ADD CONSTRAINT notifications_pkey PRIMARY KEY (id);
ALTER TABLE ONLY recibo.pending_indexes
    ADD CONSTRAINT pending_indexes_pkey PRIMARY KEY (name);
ALTER TABLE ONLY recibo.receivables
    ADD CONSTRAINT receivables_pkey PRIMARY KEY (reference, seller_id, mode);
ALTER TABLE ONLY recibo.receivables
    ADD CONSTRAINT receivables_position_key UNIQUE ("position");
ALTER TABLE ONLY recibo.refreshes
    ADD CONSTRAINT refreshes_pkey PRIMARY KEY (key);
ALTER TABLE recibo.stored_resources
    ADD CONSTRAINT resources_have_one_answer CHECK (((answer IS NULL) <> (packed_answer IS NULL))) NOT VALID;
ALTER TABLE ONLY recibo.stored_resources
    ADD CONSTRAINT resources_pkey PRIMARY KEY (id, kind, seller_id);
ALTER TABLE ONLY recibo.sales
    ADD CONSTRAINT sales_pkey PRIMARY KEY (payment_id, seller_id);
ALTER TABLE ONLY recibo.seller_aliases
    ADD CONSTRAINT seller_aliases_pkey PRIMARY KEY (alias, app);
ALTER TABLE ONLY recibo.seller_links
    ADD CONSTRAINT seller_links_pkey PRIMARY KEY (state_digest);
ALTER TABLE ONLY recibo.seller_probes
    ADD CONSTRAINT seller_probes_pkey PRIMARY KEY (resource_id, topic, app);
ALTER TABLE ONLY recibo.sellers
    ADD CONSTRAINT sellers_pkey PRIMARY KEY (id, app);
ALTER TABLE ONLY recibo.sellers
    ADD CONSTRAINT sellers_position_key UNIQUE ("position");
ALTER TABLE ONLY recibo.statement_books
    ADD CONSTRAINT statement_books_pkey PRIMARY KEY (id);
ALTER TABLE ONLY recibo.statement_books
    ADD CONSTRAINT statement_books_seller_id_mode_currency_key UNIQUE (seller_id, mode, currency);
ALTER TABLE ONLY recibo.statement_cursor
    ADD CONSTRAINT statement_cursor_pkey PRIMARY KEY (only_row);
ALTER TABLE ONLY recibo.statement_days
    ADD CONSTRAINT statement_days_pkey PRIMARY KEY (statement_id, day);
ALTER TABLE ONLY recibo.statement_fetches
    ADD CONSTRAINT statement_fetches_pkey PRIMARY KEY (seller_id);
ALTER TABLE ONLY recibo.statement_lines
    ADD CONSTRAINT statement_lines_pkey PRIMARY KEY (statement_id, day, "position");
ALTER TABLE ONLY recibo.statements
    ADD CONSTRAINT statements_pkey PRIMARY KEY (id);
ALTER TABLE ONLY recibo.sweep_sightings
    ADD CONSTRAINT sweep_sightings_pkey PRIMARY KEY (sweep_id, payment_id);
ALTER TABLE ONLY recibo.sweeps
    ADD CONSTRAINT sweeps_app_seller_key UNIQUE (app, seller);
ALTER TABLE ONLY recibo.sweeps
    ADD CONSTRAINT sweeps_pkey PRIMARY KEY (id);
ALTER TABLE ONLY recibo.token_owners
    ADD CONSTRAINT token_owners_pkey PRIMARY KEY (token_digest);
ALTER TABLE ONLY recibo.traffic
    ADD CONSTRAINT traffic_pkey PRIMARY KEY (hour, topic);
ALTER TABLE ONLY recibo.unrecorded_deliveries
    ADD CONSTRAINT unrecorded_deliveries_pkey PRIMARY KEY (handler);
ALTER TABLE recibo.work
    ADD CONSTRAINT upgrade_recibo_in_this_process_to_run_jobs CHECK (((token IS NULL) OR (claimed_by IS NOT NULL))) NOT VALID;
ALTER TABLE ONLY recibo.work
    ADD CONSTRAINT work_pkey PRIMARY KEY (id);
ALTER TABLE ONLY recibo.work
    ADD CONSTRAINT work_queue_key_key UNIQUE (queue, key);
CREATE UNIQUE INDEX a_day_counts_once ON recibo.statement_days USING btree (book_id, day) WHERE counts;
CREATE INDEX backfill_payments_part_id_idx ON recibo.backfill_payments USING btree (part_id) WHERE (work_key IS NOT NULL);
CREATE INDEX deliveries_finished ON recibo.deliveries USING btree (finished_at) WHERE (status = ANY (ARRAY['delivered'::text, 'skipped'::text]));
CREATE INDEX deliveries_given_up ON recibo.deliveries USING btree (handler, status, id) WHERE (status = ANY (ARRAY['dead'::text, 'skipped'::text]));
CREATE INDEX deliveries_handler_id_idx ON recibo.deliveries USING btree (handler, id);
CREATE INDEX deliveries_undeclared ON recibo.deliveries USING btree (finished_at) WHERE (skipped_as = 'undeclared'::text);
CREATE INDEX deliveries_unfinished ON recibo.deliveries USING btree (handler, resource, "position") WHERE (status = ANY (ARRAY['pending'::text, 'dead'::text]));
CREATE INDEX discrepancies_book_id_idx ON recibo.discrepancies USING btree (book_id) WHERE (fetch_key IS NOT NULL);
CREATE INDEX discrepancies_book_id_status_idx ON recibo.discrepancies USING btree (book_id, status);
CREATE INDEX events_by_origin ON recibo.events USING btree (origin, "position") WHERE (origin <> 'notification'::text);
CREATE INDEX events_found_by_sweep ON recibo.events USING btree (recorded_at) WHERE (origin = 'sweep'::text);
CREATE INDEX events_seller_id_position_idx ON recibo.events USING btree (seller_id, "position");
CREATE INDEX events_type_position_idx ON recibo.events USING btree (type, "position");
CREATE INDEX leads_target_id_idx ON recibo.leads USING hash (target_id);
CREATE INDEX ledger_entries_occurred_at_id_idx ON recibo.ledger_entries USING btree (occurred_at, id);
CREATE INDEX ledger_entries_payment_id_idx ON recibo.ledger_entries USING btree (payment_id);
CREATE INDEX ledger_hours_by_account ON recibo.ledger_hours USING btree (seller_id, mode, currency, account, hour);
CREATE INDEX notifications_by_app ON recibo.notifications USING btree (app, id) WHERE (app <> 'default'::text);
CREATE INDEX notifications_by_topic ON recibo.notifications USING btree (topic, id) WHERE (topic <> 'payment'::text);
CREATE INDEX notifications_received_at_idx ON recibo.notifications USING btree (received_at);
CREATE INDEX notifications_resource_id_idx ON recibo.notifications USING btree (resource_id);
CREATE INDEX notifications_verdict_id_idx ON recibo.notifications USING btree (verdict, id) WHERE (verdict IS NOT NULL);
CREATE INDEX notifications_work_id_idx ON recibo.notifications USING btree (work_id);
CREATE INDEX receivables_by_seller ON recibo.receivables USING btree (seller_id, "position");
CREATE INDEX receivables_expiry_due_at_idx ON recibo.receivables USING btree (expiry_due_at) WHERE (expiry_due_at IS NOT NULL);
CREATE INDEX receivables_of_tests ON recibo.receivables USING btree ("position") WHERE (mode = 'test'::text);
CREATE INDEX receivables_position_idx ON recibo.receivables USING btree ("position") WHERE (last_emitted IS NOT NULL);
CREATE INDEX receivables_status_position_idx ON recibo.receivables USING btree (status, "position");
CREATE INDEX receivables_with_stray_money ON recibo.receivables USING btree ("position") WHERE (((state -> 'mismatchedPaymentIds'::text) <> '[]'::jsonb) OR ((status = ANY (ARRAY['partially_paid'::text, 'cancelled'::text])) AND (((state ->> 'paidAmount'::text))::numeric > (0)::numeric)));
CREATE INDEX resources_by_parent ON recibo.stored_resources USING btree ("left"((state ->>
CASE kind
    WHEN 'payment'::text THEN 'orderId'::text
    WHEN 'invoice'::text THEN 'subscriptionId'::text
    WHEN 'subscription'::text THEN 'planId'::text
    WHEN 'claim'::text THEN 'paymentId'::text
    WHEN 'card'::text THEN 'customerId'::text
    ELSE NULL::text
END), 64), "position") WHERE ((state ->>
CASE kind
    WHEN 'payment'::text THEN 'orderId'::text
    WHEN 'invoice'::text THEN 'subscriptionId'::text
    WHEN 'subscription'::text THEN 'planId'::text
    WHEN 'claim'::text THEN 'paymentId'::text
    WHEN 'card'::text THEN 'customerId'::text
    ELSE NULL::text
END) IS NOT NULL);
CREATE INDEX resources_by_payer ON recibo.stored_resources USING btree ("left"((state ->> 'payerId'::text), 64), "position") WHERE ((state ->> 'payerId'::text) IS NOT NULL);
CREATE INDEX resources_by_seller ON recibo.stored_resources USING btree (seller_id, kind, "position");
CREATE INDEX resources_by_status ON recibo.stored_resources USING btree (kind, ((state ->> 'status'::text)), "position") WHERE ((state ->> 'status'::text) <> 'approved'::text);
CREATE INDEX resources_kind_position_idx ON recibo.stored_resources USING btree (kind, "position");
CREATE INDEX resources_naming_payments ON recibo.stored_resources USING gin (COALESCE((state -> 'paymentIds'::text), (state -> 'paymentId'::text))) WITH (fastupdate=off) WHERE (kind <> 'payment'::text);
CREATE INDEX resources_of_tests ON recibo.stored_resources USING btree (kind, "position") WHERE (mode = 'test'::text);
CREATE INDEX resources_reference_idx ON recibo.stored_resources USING hash (reference);
CREATE INDEX sales_reference_seller_id_idx ON recibo.sales USING btree (reference, seller_id) WHERE (reference IS NOT NULL);
CREATE INDEX seller_aliases_seller_id_app_idx ON recibo.seller_aliases USING btree (seller_id, app);
CREATE INDEX statement_days_book_id_day_idx ON recibo.statement_days USING btree (book_id, day);
CREATE INDEX statement_lines_subject_id_idx ON recibo.statement_lines USING btree (subject_id);
CREATE INDEX statements_book_id_idx ON recibo.statements USING btree (book_id);
CREATE INDEX sweep_sightings_last_at_idx ON recibo.sweep_sightings USING btree (last_at);
CREATE INDEX unknown_lines ON recibo.statement_lines USING btree (statement_id) WHERE (account = 'suspense:statement'::text);
CREATE INDEX work_leased ON recibo.work USING btree (due_at) WHERE (token IS NOT NULL);
CREATE INDEX work_ready ON recibo.work USING btree (queue, lane, priority, due_at) WHERE (state = 'ready'::text);
CREATE INDEX work_stopped ON recibo.work USING btree (queue, lane) WHERE (state <> 'ready'::text);
CREATE INDEX work_urgent ON recibo.work USING btree (((payload #>> '{$target,id}'::text[]))) WHERE (priority = 0);
CREATE TRIGGER append_movements AFTER INSERT ON recibo.ledger_entries REFERENCING NEW TABLE AS booked FOR EACH STATEMENT EXECUTE FUNCTION recibo.append_movements();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON recibo.events FOR EACH STATEMENT EXECUTE FUNCTION recibo.refuse_change();
CREATE TRIGGER append_only BEFORE DELETE OR UPDATE OR TRUNCATE ON recibo.ledger_entries FOR EACH STATEMENT EXECUTE FUNCTION recibo.refuse_change();
CREATE TRIGGER keep_receipts AFTER DELETE ON recibo.deliveries REFERENCING OLD TABLE AS pruned FOR EACH STATEMENT EXECUTE FUNCTION recibo.keep_receipts();
CREATE TRIGGER outdated_declaration AFTER INSERT OR UPDATE OF state ON recibo.receivables FOR EACH ROW WHEN ((new.judged_revision <> new.revision)) EXECUTE FUNCTION recibo.refuse_outdated_declaration();
CREATE TRIGGER register BEFORE INSERT ON recibo.handlers FOR EACH ROW EXECUTE FUNCTION recibo.register_handler();
ALTER TABLE ONLY recibo.backfill_parts
    ADD CONSTRAINT backfill_parts_backfill_id_fkey FOREIGN KEY (backfill_id) REFERENCES recibo.backfills(id);
ALTER TABLE ONLY recibo.handler_declarations
    ADD CONSTRAINT handler_declarations_handler_fkey FOREIGN KEY (handler) REFERENCES recibo.handlers(name) ON DELETE CASCADE DEFERRABLE INITIALLY DEFERRED;
ALTER TABLE ONLY recibo.seller_aliases
    ADD CONSTRAINT seller_aliases_seller_id_app_fkey FOREIGN KEY (seller_id, app) REFERENCES recibo.sellers(id, app) ON DELETE CASCADE;
ALTER TABLE ONLY recibo.statement_days
    ADD CONSTRAINT statement_days_statement_id_fkey FOREIGN KEY (statement_id) REFERENCES recibo.statements(id);
ALTER TABLE ONLY recibo.statements
    ADD CONSTRAINT statements_book_id_fkey FOREIGN KEY (book_id) REFERENCES recibo.statement_books(id);
