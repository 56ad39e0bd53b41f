import { ForwardMigration } from './forward-migration.js';

export class Recoveries1798934400010 extends ForwardMigration {
  protected readonly sql = `
    -- Not in work_id: discarding that job would make a refused notification an ignored one, which can be replayed.
    ALTER TABLE recibo.notifications ADD COLUMN recovery_work_id bigint, ADD COLUMN recovery_verdict text;

    CREATE OR REPLACE VIEW recibo.notification_statuses AS
      SELECT n.id, n.received_at, n.work_id, n.app, n.topic, n.resource_id, n.seller_id, n.action, n.verdict,
             n.method, n.query, n.headers, n.body, w.state AS work_state, w.attempts,
             coalesce(n.verdict, CASE w.state WHEN 'ready' THEN 'pending' ELSE w.state END, 'processed') AS status,
             coalesce(n.reason, w.reason) AS reason,
             CASE WHEN n.recovery_work_id IS NULL THEN n.recovery_verdict ELSE coalesce((
               SELECT CASE state WHEN 'ready' THEN 'pending' ELSE state END FROM recibo.work WHERE id = n.recovery_work_id
             ), 'recovered') END AS recovery
      FROM recibo.notifications n LEFT JOIN recibo.work w ON w.id = n.work_id;
  `;
}
