import type { Account } from '../../../mercadopago/index.js';
import { chunks } from '../../../platform/values/chunks.js';
import { describeError } from '../../../platform/values/errors.js';
import { HOUR } from '../../../platform/values/time.js';
import { type Backfill, REACH_MS, ReferencePayments } from '../../../reconciliation/index.js';
import { SyncRunner } from '../../../sync/index.js';
import { ProgressBar } from '../../progress-bar.js';
import { TimeLeft } from '../../time-left.js';
import type { AccountReader } from '../account-reader.js';
import type { Gap } from '../report.js';

export const FEW_LOOKUPS = 300;
export const LOOKUPS_AT_ONCE = 8;

interface Reading {
  /** The references whose earlier payments could not all be read. */
  unread: Set<string>;
  gaps: Gap[];
}

/**
 * Records the payments of these references from before the period.
 * `isLoose` says that the file's references differ from the payments', so that a lookup by them would find nothing.
 */
export async function readEarlierPayments(
  reader: AccountReader,
  { account, backfill, begin }: { account: Account; backfill: Backfill; begin: number },
  references: readonly string[],
  isLoose: boolean,
): Promise<Reading> {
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
  return lookUpAll(reader, account, references);
}

async function lookUpAll(reader: AccountReader, account: Account, references: readonly string[]): Promise<Reading> {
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
