import type { OrderEvent as EventOfOrder } from '../../src/contexts/orders/order.events.js';
import { type Order, readOrder } from '../../src/contexts/orders/order.js';
import { ORDER } from '../../src/contexts/orders/order.rules.js';
import { type PaymentEvent, PaymentFraudAlert } from '../../src/contexts/payments/payment.events.js';
import type { Payment } from '../../src/contexts/payments/payment.js';
import { PAYMENT } from '../../src/contexts/payments/payment.rules.js';
import { readPayment } from '../../src/contexts/payments/read-payment.js';
import type { EventEnvelope, ReciboEvent } from '../../src/events/recibo-event.js';
import { Fields } from '../../src/platform/values/fields.js';
import { entriesFor } from '../../src/projections/ledger/entries.js';
import { type Balances, total } from '../../src/projections/ledger/implied-balances.js';
import { countOnce } from '../../src/projections/receivables/count-once.js';
import { type PaidOrder, paidOrderAfter } from '../../src/projections/receivables/paid-order.js';
import type { Receivable } from '../../src/projections/receivables/receivable.js';
import { changedSale, type Sale } from '../../src/projections/receivables/sale.js';
import { settle, type Standing } from '../../src/projections/receivables/settlement.js';
import { termsAfter, type TimedAction } from '../../src/projections/receivables/terms.js';
import { DEFAULT_TIMINGS } from '../../src/platform/settings/timings.js';
import { confirmationMs, type Known, weighResponse } from '../../src/sync/anomalies/weigh-response.js';
import type { KeyedDraft } from '../../src/sync/state-change.js';
import { toEpochMs, toInstant } from './history.js';
import { REFERENCE, SELLER_ID } from './responses.js';

/** With the default `RECIBO_RETRY_BASE_MS`. */
const CONFIRM_MS = confirmationMs({ retryBaseMs: 1000, timings: DEFAULT_TIMINGS });
const BOOK = { sellerId: SELLER_ID, mode: 'live' } as const;

export interface OrderEvent {
  type: string;
  receivable: Receivable;
}

/** Recibo's own rules for one order, with maps in place of its tables. */
export class RealRules {
  standing: Standing | undefined;
  readonly orderEvents: OrderEvent[] = [];
  readonly paymentEvents: PaymentEvent[] = [];
  /** The sum of the entries that were posted for each payment. */
  readonly books = new Map<number, Balances>();
  private readonly known = new Map<number, Known<Payment>>();
  private readonly sales = new Map<number, Sale>();
  private readonly knownOrders = new Map<number, Known<Order>>();
  protected readonly orders = new Map<number, PaidOrder>();
  /** The payments with a fraud alert. An alert's job is retried until a response is recorded. */
  private readonly alerted = new Set<number>();

  /** Returns whether Recibo would fetch the payment again by itself. */
  fetched(id: number, body: object, second: number, hasFraudAlert: boolean): boolean {
    if (hasFraudAlert) this.alerted.add(id);
    const [response, at] = [new Fields(body), toEpochMs(second)];
    const alert = { event: PaymentFraudAlert, once: true, first: true, at: toInstant(second) } as const;
    const state = readPayment(response, SELLER_ID, new Date(at));
    const fetched = { state, response, sellerId: SELLER_ID, at, extraEvents: this.alerted.has(id) ? [alert] : [] };
    const { known, drafts, isUncertain } = weighResponse(PAYMENT, this.known.get(id) ?? {}, fetched, CONFIRM_MS);
    this.known.set(id, known);
    if (drafts.length > 0)
      this.project(
        id,
        drafts.map((draft) => toEvent(draft, 'payment', known.stored!.state, second) as PaymentEvent),
      );
    return isUncertain || known.anomaly !== undefined;
  }

  /** The same for the order behind the payment `id`. */
  fetchedOrder(id: number, body: object, second: number): boolean {
    const response = new Fields(body);
    const fetched = { state: readOrder(response), response, sellerId: SELLER_ID, at: toEpochMs(second) };
    const { known, drafts, isUncertain } = weighResponse(ORDER, this.knownOrders.get(id) ?? {}, fetched, CONFIRM_MS);
    this.knownOrders.set(id, known);
    const events = drafts.map((draft) => toEvent(draft, 'order', known.stored!.state, second) as EventOfOrder);
    const paid = events.length > 0 && paidOrderAfter(events, this.orders.get(id));
    if (paid) {
      this.orders.set(id, paid);
      this.review();
    }
    return isUncertain || known.anomaly !== undefined;
  }

  review(action?: TimedAction): void {
    const orders = [...this.orders.values()].filter(({ reference }) => reference === REFERENCE);
    const terms = termsAfter(this.standing?.state, action);
    if (!terms) return;
    const settlement = settle(this.standing, countOnce(terms, orders, [...this.sales.values()]), action)!;
    this.standing = settlement;
    for (const { event } of settlement.events)
      this.orderEvents.push({ type: event.type, receivable: settlement.state });
  }

  private project(id: number, events: PaymentEvent[]): void {
    this.paymentEvents.push(...events);
    const { id: paymentId, currency } = events[0]!.data.payment;
    const balances: Balances = this.books.get(id) ?? new Map();
    const entries = entriesFor(events, [{ ...BOOK, paymentId, currency, balances }]);
    this.books.set(id, total([...balances, ...entries.flatMap(({ postings }) => [...postings])]));

    const sale = changedSale(events, this.sales.get(id));
    if (!sale) return;
    this.sales.set(id, sale);
    this.review();
  }
}

function toEvent(
  { event: Event, key, at, isDatedNow, data }: KeyedDraft,
  kind: string,
  state: Payment | Order,
  second: number,
): ReciboEvent {
  const envelope: EventEnvelope = {
    id: `${state.id}/${key}`,
    type: Event.type,
    version: 1,
    occurredAt: (isDatedNow ? null : (at ?? state.updatedAt)) ?? toInstant(second),
    recordedAt: toInstant(second),
    app: 'default',
    sellerId: BOOK.sellerId,
    mode: BOOK.mode,
    resource: { kind, id: state.id },
    origin: 'notification',
    historical: false,
    data: { [kind]: state, ...data },
  };
  return new Event(envelope as EventEnvelope<never>);
}
