import { type Charge, type Payment, wasPaid } from '../../contexts/payments/index.js';
import { negate, subtract, sum } from '../../platform/values/money.js';
import { type Balances, total } from '../../projections/ledger/index.js';

export const COMMISSIONS = 'income:commissions';
export const KEY_PREFIX = 'recibo:commission/';

/** An older payment has no charges, and shows the commission only as a fee that names no receiver. */
export function isCommission({ from, to, name }: Charge): boolean {
  return from === 'collector' && (to === 'marketplace_owner' || (to === null && name === 'application_fee'));
}

/** What the marketplace's owner has earned from a sale. A chargeback changes it only if the charge shows a refund. */
export function commissionBalances(payment: Payment): Balances {
  const charges = payment.isSale && wasPaid(payment) ? payment.charges.filter(isCommission) : [];
  const earned = sum(charges.map(({ amount, refundedAmount }) => subtract(amount, refundedAmount)));
  return total([
    ['assets:commissions', earned],
    [COMMISSIONS, negate(earned)],
  ]);
}
