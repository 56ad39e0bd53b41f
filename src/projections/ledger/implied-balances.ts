import {
  approvedRefunds,
  type Charge,
  grossOf,
  isChargebackLost,
  isCovered,
  isHeld,
  type Payment,
  wasPaid,
} from '../../contexts/payments/payment.js';
import { storable } from '../../platform/values/json.js';
import { type Amount, isZero, negate, subtract, sum, ZERO } from '../../platform/values/money.js';

/** By account. Debits are positive, and no balance is zero. */
export type Balances = ReadonlyMap<string, Amount>;

export type Posting = readonly [account: string, amount: Amount];

export const SUSPENSE = 'suspense';

/** An account's name is part of an index key, which has a size limit. */
const MAX_NAME_LENGTH = 100;

/** What the books must hold for a payment in this state. The table in docs/ledger.md is this function. */
export function impliedBalances(payment: Payment): Balances {
  if (!payment.isSale || !wasPaid(payment)) return new Map();
  const gross = grossOf(payment);
  const costs = payment.charges.flatMap(asSellersCost);
  const charged = sum(costs.map(({ amount }) => amount));
  const returned = sum(costs.map(({ refundedAmount }) => refundedAmount));
  const refunded = sum(approvedRefunds(payment).map(({ amount }) => amount));

  const postings: Posting[] = [
    ['income:sales', negate(payment.amount)],
    ['income:shipping', negate(payment.shippingAmount)],
    ...costs.map((cost): Posting => [expenseAccount(cost), subtract(cost.amount, cost.refundedAmount)]),
    [SUSPENSE, subtract(gross, charged, payment.netAmount)],
    ['income:refunds', refunded],
    ['income:coverage', isCovered(payment) ? subtract(returned, refunded) : ZERO],
    ['expenses:chargebacks', isChargebackLost(payment) ? subtract(gross, refunded) : ZERO],
  ];
  return total([...postings, [assetAccount(payment), negate(sum(postings.map(([, amount]) => amount)))]]);
}

/** The postings that take the books from one set of balances to another. */
export function difference(target: Balances, posted: Balances): Balances {
  return total([...target, ...[...posted].map(([account, amount]): Posting => [account, negate(amount)])]);
}

export function total(postings: readonly Posting[]): Balances {
  const totals = new Map<string, Amount>();
  for (const [account, amount] of postings) {
    const earlier = totals.get(account);
    totals.set(account, earlier === undefined ? amount : sum([earlier, amount]));
  }
  return new Map([...totals].filter(([, amount]) => !isZero(amount)));
}

/** Only the direction counts, never the name: `financing_fee` goes either way. */
function asSellersCost(charge: Charge): Charge[] {
  const paid = charge.from === 'collector' ? [charge] : [];
  if (charge.to !== 'collector') return paid;
  return [...paid, { ...charge, amount: negate(charge.amount), refundedAmount: negate(charge.refundedAmount) }];
}

function expenseAccount({ type, name }: Charge): string {
  return storable(`expenses:${type.slice(0, MAX_NAME_LENGTH)}:${name.slice(0, MAX_NAME_LENGTH)}`);
}

function assetAccount(payment: Payment): string {
  if (isHeld(payment)) return 'assets:held';
  return payment.released ? 'assets:released' : 'assets:pending';
}
