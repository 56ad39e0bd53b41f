import { PAYMENT, type Payment } from '../../../contexts/payments/index.js';
import type { Account, Mode } from '../../../mercadopago/index.js';
import { HeavyDatabase } from '../../../platform/database/pools.js';
import { withoutJit } from '../../../platform/database/without-jit.js';
import { chunks } from '../../../platform/values/chunks.js';
import { describeError } from '../../../platform/values/errors.js';
import { HOUR } from '../../../platform/values/time.js';
import { moneyByReference } from '../../../projections/receivables/index.js';
import { type Backfill, PaymentSearch, REACH_MS, ReferencePayments } from '../../../reconciliation/index.js';
import { SyncRunner } from '../../../sync/index.js';
import { ProgressBar } from '../../progress-bar.js';
import { TimeLeft } from '../../time-left.js';
import type { AccountReader } from '../account-reader.js';
import { hasUnknownOperation } from '../fit/payment-fit.js';
import { eachStored, readAnomalies } from '../stored.js';
import type { ShopOrder } from '../orders/read-orders.js';
import { addNote, type Finding, type Gap } from '../report.js';
import { compareWithOrders, type Comparison } from './compare.js';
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

const FEW_LOOKUPS = 300;
const LOOKUPS_AT_ONCE = 8;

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
  const { unread, gaps } = await readEarlierPayments(
    reader,
    subject,
    doubtful,
    first.notes.loose_reference !== undefined,
  );
  const fetched = await fetchPayments(
    reader,
    subject.account,
    first.findings.filter((finding) => !needsAll(finding)),
  );
  for (const reference of await unclearReferences(reader, book.sellerId)) unread.add(reference);

  const { findings, notes } = await compare();
  const certain = findings.filter((finding) => !needsAll(finding) || !unread.has(finding.reference!));
  addNote(notes, 'not_judged', findings.length - certain.length);
  addNote(
    notes,
    'not_fetched',
    certain.filter((one) => !needsAll(one) && !paymentsOf(one).every((id) => fetched.has(id))).length,
  );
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

/** `isLoose` says that the file's references differ from the payments', so that a lookup by them would find nothing. */
async function readEarlierPayments(
  reader: AccountReader,
  { account, backfill, begin }: Subject,
  references: readonly string[],
  isLoose: boolean,
): Promise<{ unread: Set<string>; gaps: Gap[] }> {
  if (references.length === 0) return { unread: new Set(), gaps: [] };
  // A lookup is a call for each order. A backfill is a call for 100 payments, but it records them all.
  if (backfill.status === 'complete' && (isLoose || references.length > Math.max(FEW_LOOKUPS, backfill.found / 10))) {
    const from = Date.now() - REACH_MS + HOUR;
    if (from >= begin || (await reader.backfill(from, begin)).status === 'complete')
      return { unread: new Set(), gaps: [] };
  }
  if (isLoose)
    return {
      unread: new Set(references),
      gaps: [{ kind: 'lookups', detail: 'The earlier payments could not all be read' }],
    };
  const [unread, bar, timeLeft] = [new Set(references), new ProgressBar(process.stderr), new TimeLeft()];
  try {
    for (const some of chunks(references, LOOKUPS_AT_ONCE)) {
      bar.update(
        references.length - unread.size,
        references.length,
        `orders to look up, ${timeLeft.describe(unread.size) ?? 'starting'}`,
      );
      const ends = await Promise.allSettled(
        some.map((reference) => lookUp(reader, account, reference).then(() => unread.delete(reference))),
      );
      const failure = ends.find((end) => end.status === 'rejected');
      if (failure) return { unread, gaps: [{ kind: 'lookups', detail: describeError(failure.reason) }] };
    }
    return { unread, gaps: [] };
  } finally {
    bar.end();
  }
}

async function lookUp(reader: AccountReader, account: Account, reference: string): Promise<void> {
  const { recibo, stopping: signal } = reader;
  const lookup = { account, reference, signal, spend: () => undefined, isWholeReach: true };
  const fetches = await reader.withRetries(() => recibo.get(ReferencePayments).find(lookup));
  for (const job of fetches) await reader.withRetries(() => recibo.get(SyncRunner).runNow(job, signal));
}
