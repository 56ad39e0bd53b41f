import { type Amount, compare, isZero, max, subtract, sum, ZERO } from '../../platform/values/money.js';

/**
 * What requested refunds have taken off an order's amount. It grows before a refund is sent, so that the order is neither
 * short once the money has left, nor overpaid while the money is still there.
 */
export interface Waiver {
  amount: Amount;
  /** The part that the latest refund added. */
  last: Amount;
  /** The part whose money is still counted, until the order's refunds add up to `untilRefunded`. */
  unseen: Amount;
  untilRefunded: Amount;
}

/** `waive` comes before a requested partial refund is sent, and `unwaive` when it has failed. */
export type WaiverAction =
  /** With `recorded`, the money has already left the order's count. So may the request's `rest`, which is waived later. */
  { type: 'waive'; refund: Amount; recorded?: { rest: Amount } } | { type: 'unwaive'; refund: Amount };

interface Holdings {
  refundedAmount: Amount;
  excess: Amount;
}

/** What counts as paid beside the order's money: `most` towards its amount, and `least` towards an excess. */
export function creditOf(waiver: Waiver | null, refundedAmount: Amount): { least: Amount; most: Amount } {
  if (!waiver) return { least: ZERO, most: ZERO };
  return { least: subtract(waiver.amount, unseenOf(waiver, refundedAmount)), most: waiver.amount };
}

/** With this waiver, an order counts as it did before a refund that has already left. */
export function withRefundBack(waiver: Waiver | null, refund: Amount): Waiver {
  return { last: ZERO, unseen: ZERO, untilRefunded: ZERO, ...waiver, amount: sum([waiver?.amount ?? ZERO, refund]) };
}

/** An excess is refunded first, and lowers nothing. `isPaid` says whether the order was paid in full before this refund. */
export function waive(
  waiver: Waiver | null,
  refund: Amount,
  { refundedAmount, excess }: Holdings,
  isPaid: boolean,
): Waiver | null {
  const last = isPaid ? max([ZERO, subtract(refund, excess)]) : ZERO;
  const { amount = ZERO, untilRefunded = ZERO } = waiver ?? {};
  return unlessEmpty({
    amount: sum([amount, last]),
    last,
    unseen: sum([waiver ? unseenOf(waiver, refundedAmount) : ZERO, last]),
    untilRefunded: sum([max([untilRefunded, refundedAmount]), refund]),
  });
}

export function unwaive(waiver: Waiver | null, refund: Amount): Waiver | null {
  if (!waiver) return null;
  const { amount, last, unseen, untilRefunded } = waiver;
  return unlessEmpty({
    amount: subtract(amount, last),
    last: ZERO,
    unseen: subtract(unseen, last),
    untilRefunded: subtract(untilRefunded, refund),
  });
}

function unseenOf({ unseen, untilRefunded }: Waiver, refundedAmount: Amount): Amount {
  return compare(refundedAmount, untilRefunded) < 0 ? unseen : ZERO;
}

function unlessEmpty(waiver: Waiver): Waiver | null {
  return isZero(waiver.amount) ? null : waiver;
}
