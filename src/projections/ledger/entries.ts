import { isDeepStrictEqual } from 'node:util';
import type { PaymentEvent } from '../../contexts/payments/payment.events.js';
import type { Payment } from '../../contexts/payments/payment.js';
import { type Balances, difference, impliedBalances } from './implied-balances.js';
import { rewind } from './rewind.js';

export interface Book {
  sellerId: string;
  mode: string;
  currency: string;
}

/** What one payment holds in one book. */
export interface PaymentBalances extends Book {
  paymentId: string;
  balances: Balances;
}

export interface NewEntry extends Book {
  paymentId: string;
  reference: string | null;
  occurredAt: string;
  eventId: string | null;
  cause: string;
  postings: Balances;
  /** For a team's own entry, or a commission. */
  key?: string;
}

type Occasion = Pick<NewEntry, 'reference' | 'occurredAt' | 'eventId' | 'cause'>;

/** The entries for one payment's new events, given what has been posted for it so far. */
export function entriesFor(events: readonly PaymentEvent[], posted: readonly PaymentBalances[]): NewEntry[] {
  let current = posted;
  return events.flatMap((event, index) => {
    const payment = stateAt(events, index);
    const { sellerId, mode, occurredAt } = event;
    const balances = impliedBalances(payment);
    const target = { sellerId, mode, currency: payment.currency, paymentId: payment.id, balances };
    const occasion = { reference: payment.externalReference, occurredAt, eventId: event.id, cause: event.type };
    const entries = entriesToReach(target, current, occasion);
    current = [target];
    return entries;
  });
}

/** A payment as it was at one of its events. */
export function stateAt(events: readonly PaymentEvent[], index: number): Payment {
  const { payment } = events[index]!.data;
  return rewind(payment, leadingEventsOf(payment, events.slice(index + 1)));
}

/** The events at the start of the list that carry this state of the payment. One fetch emitted them together. */
function leadingEventsOf(payment: Payment, events: readonly PaymentEvent[]): readonly PaymentEvent[] {
  const nextState = events.findIndex(({ data }) => !isDeepStrictEqual(data.payment, payment));
  return nextState === -1 ? events : events.slice(0, nextState);
}

/** If a payment changes its currency or mode, its postings in the previous book are reversed. */
export function entriesToReach(
  target: PaymentBalances,
  posted: readonly PaymentBalances[],
  occasion: Occasion,
): NewEntry[] {
  const isTargetBook = ({ mode, currency }: Book): boolean => mode === target.mode && currency === target.currency;
  const { reference, occurredAt, eventId, cause } = occasion;
  const move = ({ sellerId, mode, currency, paymentId }: PaymentBalances, to: Balances, from: Balances): NewEntry => {
    return {
      sellerId,
      mode,
      currency,
      paymentId,
      reference,
      occurredAt,
      eventId,
      cause,
      postings: difference(to, from),
    };
  };
  const reversals = posted.filter((book) => !isTargetBook(book)).map((other) => move(other, new Map(), other.balances));
  const entry = move(target, target.balances, posted.find(isTargetBook)?.balances ?? new Map());
  return [...reversals, entry].filter(({ postings }) => postings.size > 0);
}
