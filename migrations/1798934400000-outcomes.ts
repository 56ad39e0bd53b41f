import { ForwardMigration } from './forward-migration.js';

export class Outcomes1798934400000 extends ForwardMigration {
  protected readonly sql = `
    -- How far each scan has read its table. What was stored before a scan started raises no alarm.
    CREATE TABLE recibo.scans (
      name       text PRIMARY KEY,
      position   bigint NOT NULL,
      started_at timestamptz NOT NULL DEFAULT now()
    );
    INSERT INTO recibo.scans (name, position)
    SELECT unnest('{withheld_sales,changed_money}'::text[]), (SELECT coalesce(max(position), 0) FROM recibo.events)
    UNION ALL SELECT 'declarations', coalesce(max(position), 0) FROM recibo.receivables;

    -- The events of live sales that a handler takes and was never sent.
    CREATE TABLE recibo.withheld_sales (position bigint PRIMARY KEY);

    -- The receivables whose reference holds money that no order accounts for.
    CREATE TABLE recibo.unclaimed_receivables (position bigint PRIMARY KEY);

    -- Whether an application's refused notifications came from Mercado Pago.
    CREATE TABLE recibo.refusal_checks (
      app        text PRIMARY KEY,
      checked_at timestamptz NOT NULL DEFAULT now(),
      -- The newest refusal that was checked.
      checked_id bigint NOT NULL DEFAULT 0,
      -- A refusal that named a real change. It is copied, because a flood of forgeries can push it off the list.
      real_id    bigint,
      real_order text,
      reason     text
    );

    ALTER TABLE recibo.alerts ADD COLUMN sent_at timestamptz;

    -- An event that was recorded before a handler declared its type was not withheld from that handler.
    ALTER TABLE recibo.handler_declarations ADD COLUMN declared_at timestamptz NOT NULL DEFAULT now();
  `;
}
