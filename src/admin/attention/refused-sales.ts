import { Injectable } from '@nestjs/common';
import { Accounts, isRefusal, MercadoPagoClient, SellerNotConnected } from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { Attention, type Concern, MAX_LISTED } from '../../platform/telemetry/attention.js';
import { nameOrders } from '../../platform/telemetry/name-orders.js';
import { storable } from '../../platform/values/json.js';
import { HOUR, SECOND } from '../../platform/values/time.js';
import { modeOf } from '../../sync/index.js';
import {
  FORGET_ENDED,
  NOT_RECEIVING,
  NOTE_FORGED,
  NOTE_REAL,
  TAKE_TURN,
  TO_CHECK,
  WAS_NOTIFIED,
} from './refused-sales.sql.js';

interface Refusal {
  id: string;
  topic: 'payment' | 'order';
  resourceId: string;
  sellerId: string | null;
  reason: string;
  receivedAt: Date;
  newestId: string;
}

const READINGS = {
  payment: { path: '/v1/payments', updatedAt: 'date_last_updated' },
  order: { path: '/v1/orders', updatedAt: 'last_updated_date' },
};

/** With the interval, this bounds the calls that a stranger can cause. */
const CHECKED_AT_ONCE = 2;
const MAX_INTERVAL_MS = 15 * SECOND;

/**
 * Shows the operator that Mercado Pago's notifications are all refused. A forgery looks the same as a renewed secret, so
 * Recibo asks Mercado Pago whether a refusal named a real change. It records nothing of the response.
 */
@Injectable()
export class RefusedSales {
  private readonly intervalMs: number;

  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly accounts: Accounts,
    private readonly client: MercadoPagoClient,
    attention: Attention,
    tasks: PeriodicTasks,
  ) {
    this.intervalMs = Math.min(MAX_INTERVAL_MS, Math.max(SECOND, (settings.stuckSeconds * SECOND) / 4));
    for (const app of settings.applications.keys()) {
      const run = (stopping: AbortSignal): Promise<void> => this.check(app, stopping);
      tasks.add({ name: 'check refused notifications', intervalMs: this.intervalMs, runsInWeb: true, run });
      attention.add(() => this.concerns(app));
    }
  }

  private async check(app: string, stopping: AbortSignal): Promise<void> {
    const { database, intervalMs } = this;
    await database.query(FORGET_ENDED, [app]);
    const refusals = await database.query<Refusal>(TO_CHECK, [...this.scopeOf(app), intervalMs, CHECKED_AT_ONCE]);
    if (refusals.length === 0 || (await database.query(TAKE_TURN, [app, intervalMs])).length === 0) return;
    for (const refusal of refusals) {
      const order = await this.orderOf(app, refusal, stopping);
      if (order === undefined) continue;
      await database.query(NOTE_REAL, [app, refusal.id, order, refusal.reason]);
      return;
    }
    await database.query(NOTE_FORGED, [app, refusals[0]!.newestId]);
  }

  /** Returns nothing unless it is a live resource whose latest change Recibo missed. Throws if that cannot be checked. */
  private async orderOf(app: string, refusal: Refusal, signal: AbortSignal): Promise<string | undefined> {
    const { topic, resourceId, sellerId, receivedAt } = refusal;
    const { path, updatedAt } = READINGS[topic];
    try {
      const account = await this.accounts.of(app, sellerId);
      const response = await this.client.get(account, `${path}/${resourceId}`, { signal });
      const changedAt = response.time(updatedAt);
      const isRecent = changedAt !== null && Date.parse(changedAt) > receivedAt.getTime() - HOUR;
      if (!isRecent || modeOf(response, account) !== 'live') return undefined;
      const order = storable(response.text('external_reference') || resourceId);
      return (await this.database.query(WAS_NOTIFIED, [resourceId, changedAt, order])).length > 0 ? undefined : order;
    } catch (error) {
      if (error instanceof SellerNotConnected || (isRefusal(error) && error.status !== 401)) return undefined;
      throw error;
    }
  }

  private async concerns(app: string): Promise<Concern[]> {
    const rows = await this.database.query<{ reason: string; orders: string[] }>(NOT_RECEIVING, this.scopeOf(app));
    return rows.map(({ reason, orders: named }) => {
      const orders = [...new Set(named)];
      return {
        kind: 'not_receiving',
        severity: 'error',
        subject: app,
        count: orders.length,
        message:
          `Mercado Pago's notifications are refused (${nameOrders(orders)}), and none has been accepted since. ${reason} ` +
          'After the fix, call POST notifications/recover. This item ends with the next notification that is accepted.',
        details: {
          app,
          orders: orders.slice(0, MAX_LISTED),
          cause: 'refused',
          reason,
          link: '#/notifications?status=rejected',
        },
      };
    });
  }

  private scopeOf(app: string): [app: string, known: string[] | null] {
    const { applications, defaultApplication } = this.settings;
    return [app, app === defaultApplication.name ? [...applications.keys()] : null];
  }
}
