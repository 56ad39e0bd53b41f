import { ForwardMigration } from './forward-migration.js';

export class Admin1797811200007 extends ForwardMigration {
  protected readonly sql = `
    CREATE TABLE recibo.audit (
      id      bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      at      timestamptz NOT NULL DEFAULT now(),
      -- NULL when it came with no valid token.
      access  text CHECK (access IN ('full', 'read')),
      address text,
      method  text NOT NULL,
      path    text NOT NULL,
      input   jsonb NOT NULL,
      -- NULL until it is answered.
      status  smallint
    );

    -- A list finds the usual value at once without an index, so these leave out the rows of an ordinary sale.
    CREATE INDEX resources_by_status ON recibo.resources (kind, (state ->> 'status'), position)
      WHERE state ->> 'status' <> 'approved';
    CREATE INDEX resources_of_tests ON recibo.resources (kind, position) WHERE mode = 'test';
    CREATE INDEX resources_naming_payments ON recibo.resources
      USING gin (coalesce(state -> 'paymentIds', state -> 'paymentId')) WITH (fastupdate = off) WHERE kind <> 'payment';
    CREATE INDEX events_by_origin ON recibo.events (origin, position) WHERE origin <> 'notification';
    CREATE INDEX notifications_by_topic ON recibo.notifications (topic, id) WHERE topic <> 'payment';
    CREATE INDEX notifications_by_app ON recibo.notifications (app, id) WHERE app <> 'default';
    CREATE INDEX deliveries_given_up ON recibo.deliveries (handler, status, id) WHERE status IN ('dead', 'skipped');
    CREATE INDEX receivables_of_tests ON recibo.receivables (position) WHERE mode = 'test';

    CREATE INDEX resources_by_seller ON recibo.resources (seller_id, kind, position);
    CREATE INDEX receivables_by_seller ON recibo.receivables (seller_id, position);
    CREATE INDEX ledger_hours_by_account ON recibo.ledger_hours (seller_id, mode, currency, account, hour);
  `;
}
