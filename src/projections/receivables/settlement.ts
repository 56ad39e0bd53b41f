import { type Amount, isZero, subtract, sum, ZERO } from '../../platform/values/money.js';
import { ReceivablePaid, ReceivableRestored } from './receivable.events.js';
import { isPaidInFull, type Receivable, type ReceivableStatus } from './receivable.js';
import { type Emitted, eventsOf, type SettlementEvent } from './settlement-events.js';
import { creationOf, holdsMoney, isBeforeSince, type Money, type Tally, tallyOf } from './tally.js';
import { type Terms, termsAfter, type TimedAction } from './terms.js';
import { unwaive, waive, type Waiver, withRefundBack } from './waiver.js';

export interface Standing {
  state: Receivable;
  /** Whether `ReceivablePaid` has been emitted. */
  wasPaid: boolean;
  /** When the newest sale behind the last `ReceivablePaid` or `ReceivableRestored` was created. */
  paidBySaleOf: string | null;
  /** Whether `expiresAt` is known to have passed. */
  expired: boolean;
  /** What its events last said, while an upgrade withholds the newer ones. Otherwise null. */
  lastEmitted: Emitted | null;
  waiver: Waiver | null;
}

export interface Settlement extends Standing {
  events: SettlementEvent[];
}

/**
 * Applies the action, if any, adds up the reference's sales, and tells what is news since the previous standing.
 * Returns nothing for a receivable that has not been declared.
 */
export function settle(
  previous: Standing | undefined,
  sales: readonly Money[],
  action?: TimedAction,
): Settlement | undefined {
  const terms = termsAfter(previous?.state, action);
  if (!terms) return undefined;
  const waived = waiverAfter(previous, terms, sales, action);
  const tally = tallyOf(terms, sales, previous?.state, waived);
  // Once all the money has gone back, a new payment must pay the whole amount.
  const waiver = isZero(tally.paidAmount) ? null : waived;
  const expired = hasExpired(terms, tally, previous, action?.now);
  // Sales from before `since` paid an earlier order with this reference.
  const wasPaid = previous?.wasPaid === true && !isBeforeSince(previous.paidBySaleOf, terms.since);
  const hasLost = tally.growth < 0 || (action?.type === 'unwaive' && isPaidInFull(previous!.state.status));
  const status = statusOf(
    tally,
    { isCancelled: terms.cancelledAt !== null, expired, wasPaid, hasLost },
    previous?.state.status,
  );
  const { paidAmount, refundedAmount, fraudAlert } = tally;
  const excess = status === 'cancelled' ? paidAmount : status === 'overpaid' ? tally.excess : ZERO;
  const state = { ...terms, status, paidAmount, refundedAmount, excess, ...idsOf(tally), fraudAlert };

  if (previous?.lastEmitted && staysWithheld(state, tally, previous.state, action)) {
    const events = eventsOf(state, tally, { ...previous.state, wasPaid: true });
    return { ...previous, state, expired, waiver, events };
  }
  const emitted = previous && { ...previous.state, ...previous.lastEmitted };
  const news = previous?.lastEmitted ? tallyOf(terms, sales, emitted, waived) : tally;
  const events = eventsOf(state, news, { ...(emitted ?? UNDECLARED), wasPaid });
  const pays = events.some(({ event }) => event === ReceivablePaid || event === ReceivableRestored);
  return {
    state,
    wasPaid: pays || previous?.wasPaid === true,
    paidBySaleOf: pays ? newestCreation(tally, previous) : (previous?.paidBySaleOf ?? null),
    expired,
    lastEmitted: null,
    waiver,
    events: previous?.lastEmitted && action?.type === 'dismiss_withheld' ? [] : events,
  };
}

/** Keeps the new state, and leaves its events for an operator to send or dismiss. */
export function withhold(previous: Standing, settled: Settlement): Settlement {
  if (settled.events.length === 0) return settled;
  const { status, fraudAlert, currency, paidAmount, mismatchedPaymentIds } = previous.state;
  const lastEmitted = previous.lastEmitted ?? { status, fraudAlert, currency, paidAmount, mismatchedPaymentIds };
  return {
    ...previous,
    state: settled.state,
    expired: settled.expired,
    waiver: settled.waiver,
    lastEmitted,
    events: [],
  };
}

function waiverAfter(
  previous: Standing | undefined,
  terms: Terms,
  sales: readonly Money[],
  action?: TimedAction,
): Waiver | null {
  // A new amount says what is owed now. Otherwise a shop that lowers it after a refund would seem to hold an excess.
  const isSameOrder = (['amount', 'currency', 'since'] as const).every(
    (field) => previous?.state[field] === terms[field],
  );
  const waiver = isSameOrder ? previous!.waiver : null;
  if (action?.type === 'unwaive') return unwaive(waiver, action.refund);
  if (action?.type !== 'waive') return waiver;
  const { refund, recorded } = action;
  const tallyWith = (back: Amount): Tally => tallyOf(terms, sales, undefined, withRefundBack(waiver, back));
  const before = tallyWith(recorded ? refund : ZERO);
  // A restore may have removed the order's payment too, and then it is first seen with its refund.
  const wasCovered = recorded
    ? tallyWith(sum([refund, recorded.rest])).isCovered
    : previous!.wasPaid && before.isCovered;
  const refundedAmount = subtract(before.refundedAmount, recorded ? refund : ZERO);
  return waive(waiver, refund, { ...before, refundedAmount }, wasCovered && terms.cancelledAt === null);
}

const UNDECLARED = { status: 'open', fraudAlert: false, mismatchedPaymentIds: [] } as const;

/** The clock only ends the wait. Whether money is late never depends on it. */
function hasExpired({ expiresAt }: Terms, { late }: Tally, previous: Standing | undefined, now?: string): boolean {
  if (expiresAt === null) return false;
  if (previous?.expired && previous.state.expiresAt === expiresAt) return true;
  return late.length > 0 || (now !== undefined && now > expiresAt);
}

function statusOf(
  { counted, late, foreign, isCovered, excess }: Tally,
  { isCancelled, expired, wasPaid, hasLost }: Record<'isCancelled' | 'expired' | 'wasPaid' | 'hasLost', boolean>,
  before: ReceivableStatus | undefined,
): ReceivableStatus {
  if (isCancelled) return 'cancelled';
  if (isCovered) return isZero(excess) ? 'paid' : 'overpaid';
  // Money must have left: raising the expected amount of a paid receivable reverses nothing.
  const isReversed = wasPaid && (hasLost || before === 'reversed');
  // An order that was paid in time did not expire, so its refund is still a reversal.
  if (expired) return isReversed && late.length === 0 && before !== 'cancelled' ? 'reversed' : 'cancelled';
  if (isReversed) return 'reversed';
  if (foreign.length > 0) return 'mismatched';
  if (counted.some(holdsMoney)) return 'partially_paid';
  return counted.some(({ gross }) => !isZero(gross)) ? 'reversed' : 'open';
}

/** An operator ends the withholding. So does a change that is news by any rules: more money, or another status. */
function staysWithheld(state: Receivable, { growth }: Tally, before: Receivable, action?: TimedAction): boolean {
  if (action?.type === 'send_withheld' || action?.type === 'dismiss_withheld') return false;
  return state.status === before.status && (isPaidInFull(state.status) ? growth <= 0 : growth === 0);
}

function newestCreation({ counted }: Tally, previous: Standing | undefined): string | null {
  const times = [...counted.filter(holdsMoney).map(creationOf), previous?.paidBySaleOf];
  return (
    times
      .flatMap((time) => time ?? [])
      .sort()
      .at(-1) ?? null
  );
}

function idsOf({ counted, foreign }: Tally): Pick<Receivable, 'paymentIds' | 'orderIds' | 'mismatchedPaymentIds'> {
  return {
    paymentIds: counted.flatMap(({ paymentId }) => paymentId ?? []),
    orderIds: [...new Set(counted.flatMap(({ orderId }) => orderId ?? []))].sort(),
    mismatchedPaymentIds: foreign.map(({ paymentId, orderId }) => paymentId ?? orderId!),
  };
}
