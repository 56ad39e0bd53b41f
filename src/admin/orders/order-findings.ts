import type { Mode } from '../../mercadopago/index.js';
import {
  isBeforeSince,
  isPaidInFull,
  type ReceivableStatus,
  type ScopedReceivable,
} from '../../projections/receivables/index.js';
import type { Cause, Finding } from './explanation.js';

/** An event of one of the order's sales, or of its receivable. */
export interface SaleEvent extends Required<Pick<Finding, 'order' | 'mode' | 'eventType' | 'occurredAt'>> {
  sellerId: string;
  isPaid: boolean;
  isInRecibosTime: boolean;
  /** When its payment or order was created. */
  createdAt: string | null;
  /** Whether all the money of its payment or order has gone back since. */
  isReturned: boolean;
}

/** What is stored about the text that was asked for. */
export interface OrderFacts {
  order: string;
  /** Whether it names anything that can be paid. */
  isKnown: boolean;
  installationMode: Mode | null;
  receivables: (ScopedReceivable & { isWithheld: boolean })[];
  events: SaleEvent[];
  /** The deliveries of those events, and the handlers from which they were withheld. */
  deliveries: Finding[];
  /** Notifications that were refused or not read, of this order or of one that is not known. */
  notifications: Finding[];
}

type Book = Pick<SaleEvent, 'sellerId' | 'mode'>;

const UNPAID: Partial<Record<ReceivableStatus, Cause>> = {
  open: 'not_paid',
  partially_paid: 'underpaid',
  mismatched: 'underpaid',
  cancelled: 'cancelled',
  reversed: 'reversed',
};

const ENDED: readonly Cause[] = ['delivered', 'pruned', 'skipped'];

/** Everything that says why an order has or has not shipped. There is always at least one finding. */
export function findingsOf(facts: OrderFacts): Finding[] {
  const { order, receivables, events, deliveries, notifications } = facts;
  const sales = events.filter(holdsMoney);
  const isPaid = receivables.length > 0 ? receivables.some(({ status }) => isPaidInFull(status)) : sales.length > 0;
  const isFlagged =
    receivables.some(({ fraudAlert }) => fraudAlert) ||
    events.some(({ eventType }) => eventType === 'payment.fraud_alert');
  const findings: Finding[] = [
    ...(isFlagged ? [{ cause: 'fraud_alert' as const, order }] : []),
    ...notifications,
    ...receivables.flatMap((receivable) => ofReceivable(receivable, facts)),
    // The delivery of a payment that falls short, or was returned, does not ship the order.
    ...deliveries.filter(({ cause }) => isPaid || !ENDED.includes(cause)),
  ];
  if (isPaid) return [...findings, ...ofPaidOrder(sales, facts)];
  if (receivables.length > 0) return findings;
  const unpaid = events.some((event) => event.isPaid) ? 'reversed' : 'not_paid';
  return [...findings, { cause: facts.isKnown ? unpaid : 'unknown', order }];
}

function holdsMoney({ isPaid, isReturned }: SaleEvent): boolean {
  return isPaid && !isReturned;
}

function ofReceivable(receivable: OrderFacts['receivables'][number], { events, receivables }: OrderFacts): Finding[] {
  const { reference: order, sellerId, mode, status, since, isWithheld } = receivable;
  const own = { order, sellerId, mode };
  const withheld: Finding[] = isWithheld ? [{ ...own, cause: 'withheld_by_upgrade' }] : [];
  const cause = UNPAID[status];
  if (!cause) return withheld;
  const isIn = (book: Book, sale: Book): boolean => book.sellerId === sale.sellerId && book.mode === sale.mode;
  const stray = events
    .filter(holdsMoney)
    .findLast((sale) =>
      isBeforeSince(sale.createdAt, since)
        ? isIn(own, sale) && !isBeforeSince(sale.occurredAt.toISOString(), since)
        : !receivables.some((one) => isIn(one, sale)),
    );
  if (!stray) return [...withheld, { ...own, cause }];
  const paidIn = { sellerId: stray.sellerId, mode: stray.mode };
  const elsewhere: Finding = isIn(own, stray)
    ? { ...own, cause: 'before_since' }
    : { ...own, paidIn, cause: stray.mode === mode ? 'other_book' : 'other_mode' };
  return [...withheld, elsewhere, ...(cause === 'not_paid' ? [] : [{ ...own, cause }])];
}

/** What is left to say of a paid order, beside its deliveries. */
function ofPaidOrder(sales: SaleEvent[], { order, receivables, deliveries, installationMode }: OrderFacts): Finding[] {
  const last = sales.at(-1);
  const isOtherMode = last !== undefined && installationMode !== null && last.mode !== installationMode;
  const isSent = deliveries.length > 0 || receivables.some(({ isWithheld }) => isWithheld);
  if (!isSent && isOtherMode) {
    return [
      { cause: 'other_mode', order, mode: installationMode, paidIn: { sellerId: last.sellerId, mode: last.mode } },
    ];
  }
  if (!isSent && last?.isInRecibosTime === false) return [{ cause: 'history', order }];
  if (receivables.length === 0) return [{ cause: 'not_declared', order }];
  return isSent ? [] : [{ cause: 'no_handler', order }];
}
