import { AttentionRecord, type Item } from './checks/attention-record.js';
import { findWaiting, type Progress } from './checks/waiting-purchases.js';
import type { Facts } from './facts.js';
import type { Stage } from './stage/stage.js';
import { abortRun, pause } from './waiting.js';

/** A response whose reference was spoiled looks like a sale with no order. Only the sweep can correct it. */
const HEARD = `
  SELECT resource_id AS id, array_agg(news) AS news FROM (
    SELECT resource_id, action AS news FROM recibo.notification_statuses
    UNION SELECT resource_id, type FROM recibo.events WHERE type IN ('payment.approved', 'order.processed')) heard
  WHERE resource_id NOT IN (SELECT id FROM recibo.resource_states WHERE reference IS NULL) GROUP BY 1`;

/** Reads the attention list every second, as an operator's monitoring would, and notes which purchases are waiting. */
export class Watch {
  readonly record = new AttentionRecord();
  /** While this is true, any item is a false alarm. */
  isHealthy = true;

  constructor(
    private readonly stage: Stage,
    private readonly facts: Facts,
  ) {}

  start(): void {
    this.follow().catch(abortRun);
  }

  async items(): Promise<Item[]> {
    return (await this.stage.shops.admin<{ data: Item[] }>('attention', { timeoutMs: 5000 })).data;
  }

  private async follow(): Promise<never> {
    for (;;) {
      const at = Date.now();
      // A disaster fails a reading. That ends no silence, and the record limits the time between two readings.
      const items = await this.items().catch(() => undefined);
      // Read second, so that a purchase that left the list by shipping is not taken for a waiting one.
      const progress = items && (await this.progress().catch(() => undefined));
      if (items && progress)
        this.record.add({ at, items, waiting: findWaiting(this.facts, progress), isHealthy: this.isHealthy });
      await pause(at + 1000 - Date.now());
    }
  }

  private async progress(): Promise<Progress> {
    const { postgres, warehouse } = this.stage;
    const referencesOf = (rows: { reference: string }[]): Set<string> => new Set(rows.map((row) => row.reference));
    const heard = await postgres.query<{ id: string; news: string[] }>(HEARD);
    return {
      heard: new Map(heard.map(({ id, news }) => [id, news])),
      declared: referencesOf(await postgres.query('SELECT reference FROM recibo.receivables')),
      shipped: {
        orders: referencesOf(await postgres.query('SELECT reference FROM shipments')),
        forward: referencesOf(warehouse.shipments),
      },
    };
  }
}
