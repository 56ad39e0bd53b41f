import type { EventClass, EventEnvelope } from '../events/index.js';
import { type Amount, compare, isZero, sum, ZERO } from '../platform/index.js';
import {
  ReceivableMismatched,
  ReceivableOverpaid,
  ReceivablePaid,
  ReceivablePartiallyPaid,
  ReceivableReversed,
} from './receivable.events.js';
import type { Expectation, Receivable, ReceivableStatus } from './receivable.js';

/** What a receivable's event takes over from the payment's event that caused it. */
export type Cause = Pick<EventEnvelope, 'app' | 'occurredAt' | 'historical'>;

export interface Sale {
  paymentId: string;
  currency: string;
  gross: Amount;
  /** The gross, less refunds and a lost chargeback. */
  kept: Amount;
  approval: Cause;
  /** The last event that changed what is kept. */
  change: Cause | null;
}

export interface Standing {
  state: Receivable;
  /** Whether `ReceivablePaid` has been announced. */
  wasPaid: boolean;
}

export interface Settlement extends Standing {
  events: { event: EventClass; cause: Cause | undefined }[];
}

/** Adds up a reference's sales against what is expected, and tells what is news since the previous standing. */
export function settle(
  { reference, amount, currency }: Expectation & { reference: string },
  sales: readonly Sale[],
  previous: Standing | undefined,
): Settlement {
  const counted = sales.filter((sale) => sale.currency === currency);
  const foreign = sales.filter((sale) => sale.currency !== currency && !isZero(sale.kept));
  const paidAmount = sum(counted.map(({ kept }) => kept));
  const excess = compare(paidAmount, amount);
  const wasPaid = excess >= 0 || previous?.wasPaid === true;
  const moneyWentBack = counted.some(({ gross, kept }) => compare(kept, gross) < 0);

  const statusOf = (): ReceivableStatus => {
    if (excess >= 0) return excess > 0 ? 'overpaid' : 'paid';
    const paymentLeft = previous !== undefined && (previous.state.status === 'reversed' || fell(previous.state));
    if (wasPaid && (moneyWentBack || paymentLeft)) return 'reversed';
    if (foreign.length > 0) return 'mismatched';
    if (!isZero(paidAmount)) return 'partially_paid';
    return moneyWentBack ? 'reversed' : 'open';
  };
  const fell = (before: Receivable): boolean =>
    before.currency === currency && compare(paidAmount, before.paidAmount) < 0;

  const status = statusOf();
  const ids = { paymentIds: counted.map(idOf), mismatchedPaymentIds: foreign.map(idOf) };
  const state: Receivable = { reference, amount, currency, status, paidAmount, ...ids };
  return { state, wasPaid, events: newsOf({ state, wasPaid }, previous, counted, foreign) };
}

function newsOf(now: Standing, previous: Standing | undefined, counted: Sale[], foreign: Sale[]): Settlement['events'] {
  const { status, paidAmount } = now.state;
  const entered = status !== previous?.state.status;
  const movement = compare(paidAmount, previous?.state.paidAmount ?? ZERO);
  // Never a later event of the payment: today's refund or release of an old sale must not make that sale look new.
  const arrival = latest(counted.filter(({ kept }) => !isZero(kept)).map(({ approval }) => approval));
  const change = latest(counted.map((sale) => sale.change ?? sale.approval));
  const strays = foreign.filter(({ paymentId }) => !previous?.state.mismatchedPaymentIds.includes(paymentId));
  const isPartial = status === 'partially_paid' || (status === 'mismatched' && !isZero(paidAmount));

  const candidates: [happened: boolean, event: EventClass, cause: Cause | undefined][] = [
    [now.wasPaid && !previous?.wasPaid, ReceivablePaid, arrival],
    [status === 'overpaid' && (entered || movement > 0), ReceivableOverpaid, arrival],
    [
      isPartial && (movement !== 0 || (entered && status !== 'mismatched')),
      ReceivablePartiallyPaid,
      movement < 0 ? change : arrival,
    ],
    [strays.length > 0, ReceivableMismatched, latest(strays.map(({ approval }) => approval))],
    [status === 'reversed' && (entered || movement < 0), ReceivableReversed, change],
  ];
  return candidates.filter(([happened]) => happened).map(([, event, cause]) => ({ event, cause }));
}

function latest(causes: Cause[]): Cause | undefined {
  return causes.sort((left, right) => Date.parse(left.occurredAt) - Date.parse(right.occurredAt)).at(-1);
}

function idOf({ paymentId }: Sale): string {
  return paymentId;
}
