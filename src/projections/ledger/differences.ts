import { businessNow } from '../../platform/values/clock.js';
import { describeError } from '../../platform/values/errors.js';
import { type Amount, sum, ZERO } from '../../platform/values/money.js';
import { type Book, entriesToReach, type NewEntry, type PaymentBalances } from './entries.js';
import { difference, impliedBalances } from './implied-balances.js';
import type { PaymentRecord, Version } from './payment-records.js';

interface WrongAmount extends Book {
  account: string;
  expected: Amount;
  found: Amount;
}

export type Difference =
  /** A payment's entries do not add up to what it implies. */
  | ({ kind: 'balance'; paymentId: string } & WrongAmount)
  /** The entries of a statement's line do not add up to what it implies. Line 0 is an opening balance or a gap. */
  | ({ kind: 'statement'; occurredAt: Date; line: number; paymentId: string } & WrongAmount)
  /** The entries of a team's key, or of a commission, do not add up to the balances that were stated for it. */
  | ({ kind: 'key'; key: string } & WrongAmount)
  /** The stored lines do not lead to the last closing balance, which no entry can fix. */
  | ({ kind: 'closing' } & WrongAmount)
  /** A running total is not the sum of its entries. */
  | ({ kind: 'total'; hour: Date | null } & WrongAmount)
  /** The event log and the stored state disagree, which no entry can fix. */
  | { kind: 'state'; paymentId: string; sellerId: string; reason: string };

export function differencesOf(record: PaymentRecord): Difference[] {
  const { paymentId, sellerId } = record;
  const ofState = (reason: string): Difference => ({ kind: 'state', paymentId, sellerId, reason });
  try {
    const reason = disagreement(record);
    return [
      ...(reason ? [ofState(reason)] : []),
      ...correctionsOf(record).flatMap((entry) => wrongAmounts(record, entry)),
    ];
  } catch (error) {
    return [ofState(`Its state cannot be read: ${describeError(error)}`)];
  }
}

/** The entries that would bring a payment's books to what it implies. */
export function correctionsOf(record: PaymentRecord): NewEntry[] {
  const version = trusted(record);
  const target = version ? impliedBy(record, version) : { ...record.posted[0]!, balances: new Map() };
  const reference = version?.payment.externalReference ?? null;
  const occasion = { reference, occurredAt: new Date(businessNow()).toISOString(), eventId: null, cause: 'correction' };
  return entriesToReach(target, record.posted, occasion);
}

/** The event log is immutable, so its version is trusted, unless the stored state is newer and has other balances. */
function trusted(record: PaymentRecord): Version | null {
  const { logged, stored } = record;
  if (!logged || !stored) return logged ?? stored;
  return (stored.payment.updatedAt ?? '') > (logged.payment.updatedAt ?? '') && disagreement(record) ? stored : logged;
}

function disagreement({ logged, stored }: PaymentRecord): string | undefined {
  if (!logged) return stored ? 'It has a stored state, but no event' : undefined;
  if (!stored) return 'It has events, but no stored state';
  const accounts = [...difference(impliedBalances(logged.payment), impliedBalances(stored.payment)).keys()];
  if (logged.payment.currency !== stored.payment.currency) accounts.push('the currency');
  return accounts.length > 0 ? `Its latest event and its stored state disagree on ${accounts.join(', ')}` : undefined;
}

function impliedBy({ paymentId, sellerId }: PaymentRecord, { mode, payment }: Version): PaymentBalances {
  return { paymentId, sellerId, mode, currency: payment.currency, balances: impliedBalances(payment) };
}

function wrongAmounts(
  { posted }: PaymentRecord,
  { paymentId, sellerId, mode, currency, postings }: NewEntry,
): Difference[] {
  const book = posted.find((one) => one.mode === mode && one.currency === currency);
  const byAccount = [...postings].sort(([one], [other]) => (one < other ? -1 : 1));
  return byAccount.map(([account, lacking]) => {
    const found = book?.balances.get(account) ?? ZERO;
    return { kind: 'balance', paymentId, sellerId, mode, currency, account, expected: sum([found, lacking]), found };
  });
}
