import type { Payment } from '../../contexts/payments/index.js';
import { type Amount, ZERO } from '../../platform/values/money.js';
import { CLEARED, PURCHASES, RESERVED, RETURN_FREIGHT, TAX, TRANSFERS, UNKNOWN } from './label-table.js';
import type { Labelled } from './labels.js';
import type { Linked } from './links.js';

export type KnownPayment = Pick<Payment, 'isSale' | 'operationType' | 'payerId'> & {
  /** Whether the seller paid a charge of the type `tax`, which the sale's own entries book. */
  hasTax?: boolean;
};

const BY_OPERATION = new Map([
  ['partition_transfer', RESERVED],
  ['money_transfer', TRANSFERS],
  ['account_fund', TRANSFERS],
]);

/** The account that a line posts to, opposite `assets:available`. A sale's id decides, then the shape, then the label. */
export function accountOf(line: Labelled & Linked, payment: KnownPayment | undefined, sellerId: string): string {
  const { labelAccount, role, link, subjectId } = line;
  if (link === 'freight') return RETURN_FREIGHT;
  if (role === 'freight' || role === 'loan') return labelAccount;
  if (payment?.isSale) return CLEARED;
  if (link === 'cancelled') return RESERVED;
  if (labelAccount !== CLEARED && labelAccount !== UNKNOWN) return labelAccount;
  // With no id, a sale's line could never be matched, and would sit in its account unnoticed.
  if (subjectId === null) return UNKNOWN;
  return payment ? accountOfNonSale(payment, sellerId) : labelAccount;
}

/** The part of a line's withheld tax that nothing else books. */
export function taxExpenseOf(tax: Amount, account: string, payment: KnownPayment | undefined): Amount {
  const isBooked = account === CLEARED ? payment?.hasTax : account === TAX || account.startsWith(`${TAX}:`);
  return isBooked ? ZERO : tax;
}

/** What another buyer paid to another seller, such as a marketplace's fee, has no account of its own. */
function accountOfNonSale({ operationType, payerId }: KnownPayment, sellerId: string): string {
  return BY_OPERATION.get(operationType ?? '') ?? ((payerId ?? sellerId) === sellerId ? PURCHASES : UNKNOWN);
}
