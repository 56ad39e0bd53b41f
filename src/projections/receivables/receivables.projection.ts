import { isDeepStrictEqual } from 'node:util';
import { OrderEvent } from '../../contexts/orders/order.events.js';
import { PaymentEvent } from '../../contexts/payments/payment.events.js';
import { EVENT_TRACES, type NewEvent, Projection, type Projector, type ReciboEvent } from '../../events/index.js';
import type { Transaction } from '../../platform/database/database.js';
import { lock } from '../../platform/database/locks.js';
import { groupBy } from '../../platform/values/group-by.js';
import { isMasked } from '../../platform/values/secrets.js';
import { isLinked } from './count-once.js';
import { type PaidOrder, paidOrderAfter } from './paid-order.js';
import { paidWhileHidden } from './paid-while-hidden.js';
import { review } from './receivable-book.js';
import type { Review } from './review-later.js';
import { changedSale, type Sale } from './sale.js';
import { ORDERS_OF_IDS, ORDERS_OF_SALES, SALES_OF_PAYMENTS, SAVE_ORDERS, SAVE_SALES } from './sales.sql.js';

interface Change<Row> {
  before: Row | undefined;
  after: Row;
  last: ReciboEvent;
}

/** Keeps what each sale and each paid order counts for, and adds up the receivables whose money changed. */
@Projection()
export class ReceivablesProjection implements Projector {
  async project(events: readonly ReciboEvent[], tx: Transaction): Promise<NewEvent[]> {
    const sales = await saveSales(
      tx,
      events.filter((event): event is PaymentEvent => event instanceof PaymentEvent),
    );
    const orders = await saveOrders(
      tx,
      events.filter((event): event is OrderEvent => event instanceof OrderEvent),
    );
    // These sales can lead to a receivable through their order.
    const indirect = sales.filter(({ after }) => after.reference === null || after.orderId !== null);
    const linkable = [...indirect, ...orders].map(({ after }) => `orders/${after.sellerId}`);
    // Of an order and its payment at the same moment, the second must see the first.
    if (linkable.length > 0) await lock(tx, linkable);
    const changes = [...sales, ...orders, ...(await ordersOf(tx, indirect))];
    return review(tx, changes.flatMap(toReviews));
  }
}

async function saveSales(tx: Transaction, events: PaymentEvent[]): Promise<Change<Sale>[]> {
  if (events.length === 0) return [];
  const stored = await tx.query<Sale>(SALES_OF_PAYMENTS, [events.map(({ resource }) => resource.id)]);
  const changes = changesOf(
    events,
    new Map(stored.map((one) => [`${one.sellerId}/${one.paymentId}`, one])),
    changedSale,
  );
  if (changes.length > 0) await tx.query(SAVE_SALES, [JSON.stringify(changes.map(({ after }) => after))]);
  return changes;
}

async function saveOrders(tx: Transaction, events: OrderEvent[]): Promise<Change<PaidOrder>[]> {
  if (events.length === 0) return [];
  const stored = await tx.query<PaidOrder>(ORDERS_OF_IDS, [events.map(({ resource }) => resource.id)]);
  const known = new Map(stored.map((one) => [`${one.sellerId}/${one.orderId}`, one]));
  const unknown = events.filter(({ sellerId, resource }) => !known.has(`${sellerId}/${resource.id}`));
  for (const one of await paidWhileHidden(tx, unknown)) known.set(`${one.sellerId}/${one.orderId}`, one);
  const changes = changesOf(events, known, paidOrderAfter).filter(
    ({ before, after }) => !isDeepStrictEqual(before, after),
  );
  if (changes.length > 0) await tx.query(SAVE_ORDERS, [JSON.stringify(changes.map(({ after }) => after))]);
  return changes;
}

function changesOf<Event extends ReciboEvent, Row>(
  events: Event[],
  known: Map<string, Row>,
  change: (history: Event[], before: Row | undefined) => Row | undefined,
): Change<Row>[] {
  return [...groupBy(events, ({ sellerId, resource }) => `${sellerId}/${resource.id}`)].flatMap(([key, history]) => {
    const before = known.get(key);
    const after = change(history, before);
    return after ? { before, after, last: history.at(-1)! } : [];
  });
}

async function ordersOf(tx: Transaction, sales: Change<Sale>[]): Promise<Change<PaidOrder>[]> {
  if (sales.length === 0) return [];
  const ids = [sales.flatMap(({ after }) => after.orderId ?? []), sales.map(({ after }) => after.paymentId)];
  const orders = await tx.query<PaidOrder>(ORDERS_OF_SALES, ids);
  return sales.flatMap(({ after: sale, last }) =>
    orders.filter((order) => isLinked(order, sale)).map((order) => ({ before: undefined, after: order, last })),
  );
}

/** Money whose reference was edited also leaves the receivable that it counted for. */
function toReviews({ before, after, last }: Change<Sale | PaidOrder>): Review[] {
  const [{ app, origin }, trace] = [last, EVENT_TRACES.get(last)];
  const withholds = isMasked(before?.reference) && before?.reference !== after.reference;
  return [before ?? after, after].flatMap(({ reference, sellerId, mode }) =>
    reference === null ? [] : { reference, sellerId, mode, app, origin, trace, withholds },
  );
}
