import { PAYMENT, type Payment } from '../../../contexts/payments/index.js';
import type { Account, Mode } from '../../../mercadopago/index.js';
import { HeavyDatabase } from '../../../platform/database/pools.js';
import { withoutJit } from '../../../platform/database/without-jit.js';
import { chunks } from '../../../platform/values/chunks.js';
import { moneyByReference } from '../../../projections/receivables/index.js';
import { type Backfill, PaymentSearch } from '../../../reconciliation/index.js';
import { SyncRunner } from '../../../sync/index.js';
import type { AccountReader } from '../account-reader.js';
import { hasUnknownOperation } from '../fit/payment-fit.js';
import { eachStored, readAnomalies } from '../stored.js';
import type { ShopOrder } from '../orders/read-orders.js';
import { addNote, type Finding, type Gap } from '../report.js';
import { compareWithOrders, type Comparison } from './compare.js';
import { FEW_LOOKUPS, LOOKUPS_AT_ONCE, readEarlierPayments } from './earlier-payments.js';
import type { Scope } from './judge.js';

export interface Subject extends Scope {
  account: Account;
  mode: Mode;
  orders: ReadonlyMap<string, ShopOrder> | undefined;
  /** The backfill from the period's start until now. */
  backfill: Backfill;
}

/** These say that money is missing. A payment from before the period would prove them wrong. */
const NEED_ALL_PAYMENTS: readonly Finding['kind'][] = ['shipped_not_paid', 'underpaid', 'refunded_after_shipping'];

/** Finds what went wrong in the shop. It reports missing money only where it has seen all of the order's payments. */
export async function findFaults(reader: AccountReader, subject: Subject): Promise<Comparison & { gaps: Gap[] }> {
  const database = reader.recibo.get(HeavyDatabase);
  const book = { sellerId: subject.account.sellerId, mode: subject.mode };
  const compare = (): Promise<Comparison> =>
    withoutJit(database, (tx) => compareWithOrders(moneyByReference(tx, book), subject.orders, subject));
  const needsAll = ({ kind }: Finding): boolean => NEED_ALL_PAYMENTS.includes(kind);

  const first = await compare();
  if (first.findings.length === 0) return { ...first, gaps: [] };
  const doubtful = [...new Set(first.findings.filter(needsAll).map(({ reference }) => reference!))];
  const isLoose = first.notes.loose_reference !== undefined;
  const { unread, gaps } = await readEarlierPayments(reader, subject, doubtful, isLoose);
  const others = first.findings.filter((finding) => !needsAll(finding));
  const fetched = await fetchPayments(reader, subject.account, others);
  for (const reference of await unclearReferences(reader, book.sellerId)) unread.add(reference);

  const { findings, notes } = await compare();
  const certain = findings.filter((finding) => !needsAll(finding) || !unread.has(finding.reference!));
  addNote(notes, 'not_judged', findings.length - certain.length);
  const notFetched = certain.filter((one) => !needsAll(one) && !paymentsOf(one).every((id) => fetched.has(id)));
  addNote(notes, 'not_fetched', notFetched.length);
  return { findings: certain, notes, gaps };
}

/** These findings say that the seller holds money, and the search may not show today's refund yet. Returns the fetched ids. */
async function fetchPayments(
  { recibo, stopping }: AccountReader,
  account: Account,
  findings: readonly Finding[],
): Promise<Set<string>> {
  const fetched = new Set<string>();
  const fetch = (id: string): Promise<unknown> =>
    recibo
      .get(SyncRunner)
      .runNow(recibo.get(PaymentSearch).fetchJob(account, id, 'admin'), stopping)
      .then(() => fetched.add(id));
  for (const some of chunks([...new Set(findings.flatMap(paymentsOf))].slice(0, FEW_LOOKUPS), LOOKUPS_AT_ONCE)) {
    const ends = await Promise.allSettled(some.map(fetch));
    if (ends.every(({ status }) => status === 'rejected')) break;
  }
  return fetched;
}

/** Without the ids of orders, which are always fetched. */
function paymentsOf({ paymentIds }: Finding): string[] {
  return paymentIds.filter((id) => /^\d+$/.test(id));
}

/** Those with a payment of which Recibo cannot tell what it counts for. */
async function unclearReferences({ recibo }: AccountReader, sellerId: string): Promise<string[]> {
  const unclear = (await readAnomalies(recibo)).map(({ state }) => state as Partial<Payment>);
  for await (const { state } of eachStored<Payment>(recibo.get(HeavyDatabase), PAYMENT.kind)) {
    if (hasUnknownOperation(state, sellerId)) unclear.push(state);
  }
  return unclear.flatMap(({ externalReference }) => externalReference ?? []);
}
