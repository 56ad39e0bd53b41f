import { ForwardMigration } from './forward-migration.js';

/** It locks only the rows of handlers' jobs and deliveries, which receiving does not need. */
export class DeliveryPriorities1798675200003 extends ForwardMigration {
  protected readonly sql = `
    WITH ended AS (
      DELETE FROM recibo.work WHERE id IN (
        SELECT id FROM recibo.work WHERE queue LIKE 'handler:%' AND token IS NULL FOR UPDATE SKIP LOCKED)
      RETURNING queue, key, priority)
    UPDATE recibo.deliveries d SET priority = ended.priority FROM ended
    WHERE ended.priority <> 1 AND d.handler = substr(ended.queue, length('handler:') + 1) AND d.resource = ended.key
      AND d.status IN ('pending', 'dead');
  `;
}
