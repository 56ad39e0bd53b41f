import { type Amount, compare, isZero, max, subtract, sum, ZERO } from '../../platform/values/money.js';
import type { Receivable } from './receivable.js';
import type { Cause, Sale } from './sale.js';
import type { Terms } from './terms.js';
import { creditOf, type Waiver } from './waiver.js';
import { compareWithExpected, mostThatPays } from './whole-units.js';

/** A sale, or the transaction of an order whose payment is not recorded yet. It has at least one of the two ids. */
export type Money = Omit<Sale, 'paymentId'> & {
  paymentId: string | null;
  /** Its id in the Orders API, where its order is recorded. */
  transactionId?: string | null;
};

export type ApprovedSale = Money & { approval: Cause };

/** A reference's sales, added up against its terms. */
export interface Tally {
  /** The sales in the expected currency. */
  counted: ApprovedSale[];
  /** Those of them that were approved after the expiry. */
  late: ApprovedSale[];
  /** Those in another currency, unless they were given back. */
  foreign: ApprovedSale[];
  paidAmount: Amount;
  refundedAmount: Amount;
  /** Whether the money that came in time reaches what is owed. */
  isCovered: boolean;
  /** What is paid beyond that. */
  excess: Amount;
  /** How the paid amount compares with what it was before. */
  growth: -1 | 0 | 1;
  fraudAlert: boolean;
}

export function tallyOf(
  terms: Terms,
  payments: readonly Money[],
  previous: Receivable | undefined,
  waiver: Waiver | null = null,
): Tally {
  const { amount, currency, expiresAt, since } = terms;
  const current = payments.filter((sale) => !isBeforeSince(creationOf(sale), since));
  const sales = current.filter((sale): sale is ApprovedSale => sale.approval !== null);
  const counted = sales.filter((sale) => sale.currency === currency);
  const late = counted.filter(({ approval }) => expiresAt !== null && approval.occurredAt > expiresAt);
  const paidAmount = keptBy(counted);
  const paidInTime = late.length === 0 ? paidAmount : keptBy(counted.filter((sale) => !late.includes(sale)));
  const refundedAmount = subtract(sum(counted.map(({ gross }) => gross)), paidAmount);
  const credit = creditOf(waiver, refundedAmount);
  return {
    counted,
    late,
    foreign: sales.filter((sale) => sale.currency !== currency && holdsMoney(sale)),
    paidAmount,
    refundedAmount,
    isCovered: !isZero(paidInTime) && compareWithExpected(sum([paidInTime, credit.most]), amount, currency) >= 0,
    excess: max([ZERO, subtract(sum([paidAmount, credit.least]), mostThatPays(amount, currency))]),
    growth: compare(paidAmount, previous?.currency === currency ? previous.paidAmount : ZERO),
    fraudAlert: current.some(({ fraudAlert }) => fraudAlert),
  };
}

/** Mercado Pago cuts its times to whole seconds, so such a time stands for all of its second. */
export function isBeforeSince(creation: string | null, since: string | null): boolean {
  return creation !== null && since !== null && creation.replace('.000Z', '.999Z') < since;
}

export function creationOf({ createdAt, approval }: Pick<Money, 'createdAt' | 'approval'>): string | null {
  return createdAt ?? approval?.occurredAt ?? null;
}

export function holdsMoney({ kept }: Money): boolean {
  return !isZero(kept);
}

function keptBy(sales: readonly Money[]): Amount {
  return sum(sales.map(({ kept }) => kept));
}
