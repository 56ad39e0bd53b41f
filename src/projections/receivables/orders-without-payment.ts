import { Injectable, NotFoundException } from '@nestjs/common';
import { businessTimeAt } from '../../platform/database/database-time.js';
import { Database } from '../../platform/database/database.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Attention, type Concern, MAX_LISTED, withRest } from '../../platform/telemetry/attention.js';
import { clockOffsetMs } from '../../platform/values/clock.js';
import { sum } from '../../platform/values/money.js';
import { MINUTE } from '../../platform/values/time.js';
import { pairWithPayments, type Transaction } from './count-once.js';
import { loadMoney } from './load-money.js';
import type { PaidOrder } from './paid-order.js';
import { MONEY_OF_ORDERS, SELECT_ORDERS } from './sales.sql.js';

const BATCH = 200;

/** The search can lag by a day. With no reference, there is nothing to wait for. */
const IS_OVERDUE = `(paid_at < ${businessTimeAt('$2')} - interval '25 hours' OR (reference IS NULL AND payment_ids = '{}'))`;

/** The search reaches back 364 days, so nothing can be done about an older order. */
const OVERDUE = `
  ${SELECT_ORDERS}, count(*) OVER ()::int AS total FROM recibo.paid_orders
  WHERE NOT is_checked AND paid_at > ${businessTimeAt('$2')} - interval '364 days' AND ${IS_OVERDUE}
  ORDER BY paid_at DESC, order_id LIMIT ${BATCH} OFFSET $1`;

const ALL = `
  ${SELECT_ORDERS}, ${IS_OVERDUE} AS "isOverdue" FROM recibo.paid_orders WHERE order_id > $1 ORDER BY order_id LIMIT ${BATCH}`;

const MARK_CHECKED = `
  UPDATE recibo.paid_orders SET is_checked = true
  WHERE (order_id, seller_id) IN (SELECT * FROM unnest($1::text[], $2::text[]))`;

const DISMISS = `
  UPDATE recibo.paid_orders SET is_checked = true WHERE order_id = $1 AND seller_id = coalesce($2, seller_id) RETURNING 1`;

type Paired<Order> = Order & { unbooked: Transaction[] };
type Overdue = Paired<PaidOrder & { total: number }>;

/** Shows the operator the paid orders whose payment Recibo has not found. The ledger books only payments, so it lacks them. */
@Injectable()
export class OrdersWithoutPayment {
  constructor(
    private readonly database: Database,
    tasks: PeriodicTasks,
    attention: Attention,
  ) {
    tasks.add({ name: "check orders' payments", intervalMs: MINUTE, run: (stopping) => this.markFound(stopping) });
    attention.add(() => this.concerns());
  }

  async dismiss(orderId: string, sellerId: string | undefined): Promise<void> {
    const dismissed = await this.database.query(DISMISS, [orderId, sellerId]);
    if (dismissed.length === 0) throw new NotFoundException('No paid order has this id');
  }

  /** Every paid order, with those of its transactions whose payment is not found. */
  async *all(): AsyncGenerator<Paired<PaidOrder & { isOverdue: boolean }>> {
    for (let after: string | undefined = ''; after !== undefined;) {
      const orders: (PaidOrder & { isOverdue: boolean })[] = await this.database.query(ALL, [after, clockOffsetMs()]);
      yield* await this.pair(orders);
      after = orders[BATCH - 1]?.orderId;
    }
  }

  private async concerns(): Promise<Concern[]> {
    const lacking = (await this.overdue(0)).filter(({ unbooked }) => unbooked.length > 0);
    const unread = Math.max(0, (lacking[0]?.total ?? 0) - BATCH);
    return withRest(lacking.slice(0, MAX_LISTED).map(toConcern), lacking.length + unread);
  }

  /** So that attention reads only the few orders that are left. */
  private async markFound(stopping: AbortSignal): Promise<void> {
    for (let skipped = 0; !stopping.aborted;) {
      const orders = await this.overdue(skipped);
      const found = orders.filter(({ unbooked }) => unbooked.length === 0);
      const keys = [found.map(({ orderId }) => orderId), found.map(({ sellerId }) => sellerId)];
      if (found.length > 0) await this.database.query(MARK_CHECKED, keys);
      if (orders.length < BATCH) return;
      skipped += orders.length - found.length;
    }
  }

  private async overdue(offset: number): Promise<Overdue[]> {
    return this.pair(await this.database.query<PaidOrder & { total: number }>(OVERDUE, [offset, clockOffsetMs()]));
  }

  private async pair<Order extends PaidOrder>(due: Order[]): Promise<Paired<Order>[]> {
    if (due.length === 0) return [];
    const { orders, sales } = await loadMoney(this.database, MONEY_OF_ORDERS, [
      due.flatMap(({ reference }) => reference ?? []),
      due.map(({ sellerId }) => sellerId),
      due.flatMap(({ reference, orderId }) => (reference === null ? orderId : [])),
    ]);
    const unbooked = pairWithPayments(orders, sales).filter(({ payment }) => !payment);
    return due.map((order) => ({
      ...order,
      unbooked: unbooked.filter(({ orderId, sellerId }) => orderId === order.orderId && sellerId === order.sellerId),
    }));
  }
}

function toConcern({ orderId, sellerId, mode, reference, currency, unbooked }: Overdue): Concern {
  const amount = sum(unbooked.map(({ gross }) => gross));
  const cause =
    reference === null
      ? 'It has no external reference, so Recibo cannot search for its payment, and it pays no receivable.'
      : 'Recibo has not found its payment in a day.';
  const message =
    `The order ${orderId} is paid, but the ledger lacks its ${[amount, currency].join(' ').trim()}. ${cause} ` +
    `Find the payment's id in Mercado Pago's panel, and run "recibo sync payment ID". If the ledger has it, dismiss this item.`;
  const details = { sellerId, mode, amount, currency };
  return { kind: 'order_without_payment', severity: 'warning', subject: orderId, count: 1, message, details };
}
