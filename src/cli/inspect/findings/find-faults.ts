import type { Account, Mode } from '../../../mercadopago/index.js';
import { HeavyDatabase } from '../../../platform/database/pools.js';
import { withoutJit } from '../../../platform/database/without-jit.js';
import { chunks } from '../../../platform/values/chunks.js';
import { describeError } from '../../../platform/values/errors.js';
import { HOUR } from '../../../platform/values/time.js';
import { moneyByReference } from '../../../projections/receivables/index.js';
import { type Backfill, REACH_MS, ReferencePayments } from '../../../reconciliation/index.js';
import { SyncRunner } from '../../../sync/index.js';
import { ProgressBar } from '../../progress-bar.js';
import { TimeLeft } from '../../time-left.js';
import type { AccountReader } from '../account-reader.js';
import { readAnomalies } from '../stored.js';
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
  const doubtful = [...new Set(first.findings.filter(needsAll).map(({ reference }) => reference!))];
  if (doubtful.length === 0) return { ...first, gaps: [] };
  const { unread, gaps } = await readEarlierPayments(reader, subject, doubtful);
  // Recibo cannot tell what such a payment counts for.
  for (const { state } of await readAnomalies(reader.recibo))
    unread.add((state as { externalReference?: string }).externalReference ?? '');

  const { findings, notes } = await compare();
  const certain = findings.filter((finding) => !needsAll(finding) || !unread.has(finding.reference!));
  addNote(notes, 'not_judged', findings.length - certain.length);
  return { findings: certain, notes, gaps };
}

async function readEarlierPayments(
  reader: AccountReader,
  { account, backfill, begin }: Subject,
  references: readonly string[],
): Promise<{ unread: Set<string>; gaps: Gap[] }> {
  // A lookup is a call for each order. A backfill is a call for 100 payments, but it records them all.
  if (backfill.status === 'complete' && references.length > Math.max(FEW_LOOKUPS, backfill.found / 10)) {
    const from = Date.now() - REACH_MS + HOUR;
    if (from >= begin || (await reader.backfill(from, begin)).status === 'complete')
      return { unread: new Set(), gaps: [] };
  }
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
    bar.clear();
  }
}

async function lookUp(reader: AccountReader, account: Account, reference: string): Promise<void> {
  const { recibo, stopping: signal } = reader;
  const lookup = { account, reference, signal, spend: () => undefined, isWholeReach: true };
  const fetches = await reader.withRetries(() => recibo.get(ReferencePayments).find(lookup));
  for (const job of fetches) await reader.withRetries(() => recibo.get(SyncRunner).runNow(job, signal));
}
