import { ForwardMigration } from './forward-migration.js';

export class InboxAndWork1797811200000 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE recibo.installation (
      only_row   boolean PRIMARY KEY DEFAULT true CHECK (only_row),
      started_at timestamptz NOT NULL,
      -- As last found out, for when the own token cannot be asked about.
      mode       text CHECK (mode IN ('live', 'test'))
    );

    -- Whose each configured token is, so that a restart does not depend on Mercado Pago.
    CREATE TABLE recibo.token_owners (
      token_digest bytea PRIMARY KEY,
      seller_id    text NOT NULL,
      test_user    boolean NOT NULL
    );

    CREATE TABLE recibo.work (
      id            bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      queue         text COLLATE "C" NOT NULL,
      key           text COLLATE "C" NOT NULL,
      lane          text COLLATE "C" NOT NULL,
      priority      smallint NOT NULL,
      payload       jsonb NOT NULL,
      state         text NOT NULL DEFAULT 'ready' CHECK (state IN ('ready', 'waiting', 'dead')),
      -- Counts the times it was asked for, which tells a worker that it was asked for again during the run.
      seq           bigint NOT NULL DEFAULT 1,
      -- While a worker holds the row under its token, this is when the lease ends.
      due_at        timestamptz NOT NULL,
      token         uuid,
      attempts      integer NOT NULL DEFAULT 0,
      failure       text,
      failing_since timestamptz,
      reason        text,
      created_at    timestamptz NOT NULL DEFAULT now(),
      UNIQUE (queue, key)
    ) WITH (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 5000, autovacuum_vacuum_cost_delay = 0);
    CREATE INDEX work_ready ON recibo.work (queue, lane, priority, due_at) WHERE state = 'ready';
    CREATE INDEX work_stopped ON recibo.work (queue, lane) WHERE state <> 'ready';

    CREATE TABLE recibo.notifications (
      id          bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      received_at timestamptz NOT NULL,
      work_id     bigint,
      app         text,
      topic       text,
      resource_id text,
      seller_id   text,
      action      text,
      verdict     text CHECK (verdict IN ('ignored', 'rejected')),
      reason      text,
      method      text NOT NULL,
      query       text NOT NULL,
      headers     jsonb NOT NULL,
      body        bytea NOT NULL,
      CHECK (work_id IS NOT NULL OR verdict IS NOT NULL)
    );
    CREATE INDEX ON recibo.notifications (work_id);
    CREATE INDEX ON recibo.notifications (resource_id);
    CREATE INDEX ON recibo.notifications (received_at);
    CREATE INDEX ON recibo.notifications (verdict, id) WHERE verdict IS NOT NULL;

    -- A notification shares the fate of its work, so finishing work does not have to rewrite the inbox.
    CREATE VIEW recibo.notification_statuses AS
      SELECT n.id, n.received_at, n.work_id, n.app, n.topic, n.resource_id, n.seller_id, n.action, n.verdict,
             n.method, n.query, n.headers, n.body, w.state AS work_state, w.attempts,
             coalesce(n.verdict, CASE w.state WHEN 'ready' THEN 'pending' ELSE w.state END, 'processed') AS status,
             coalesce(n.reason, w.reason) AS reason
      FROM recibo.notifications n LEFT JOIN recibo.work w ON w.id = n.work_id;
  `;
}
