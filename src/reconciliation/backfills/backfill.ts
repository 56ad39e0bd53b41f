import type { Scan } from '../search/scan.js';
import type { SearchStatus } from '../search/searches.sql.js';

/** `complete` only when every search read the whole period, and every payment found is stored as the search showed it. */
export type BackfillStatus = 'running' | 'complete' | 'incomplete';

export interface BackfillProgress {
  status: BackfillStatus;
  /** While this is true, `found` can grow. */
  searching: boolean;
  found: number;
  /** Of those found, how many are stored and up to date. */
  done: number;
  /** An estimate of `found` at the end of the search. */
  expected: number;
  /** An estimate of the search results that are still to be read. The period is searched twice: by creation, then by update. */
  unread: number;
  /** What keeps it from being complete. */
  problems: string[];
}

export interface Backfill extends BackfillProgress {
  id: string;
  from: Date;
  to: Date;
  app: string | null;
  sellerId: string | null;
  createdAt: Date;
  finishedAt: Date | null;
  sellers: (BackfillProgress & { app: string; sellerId: string | null; searches: SearchStatus[] })[];
}

export interface BackfillRow extends Pick<
  Backfill,
  'id' | 'from' | 'to' | 'app' | 'sellerId' | 'createdAt' | 'finishedAt'
> {
  parts: (Omit<Backfill['sellers'][number], 'status' | 'expected' | 'unread'> & { finished: boolean; scans: Scan[] })[];
}

export function toBackfill({ parts, ...backfill }: BackfillRow): Backfill {
  const sellers = parts.map(({ finished, scans, ...part }) => ({
    ...part,
    ...estimate(part.found, finished ? [] : scans),
    status: statusOf(finished, part.problems),
  }));
  const total = (count: 'found' | 'done' | 'expected' | 'unread'): number =>
    sellers.reduce((sum, seller) => sum + seller[count], 0);
  const problems = sellers.flatMap(({ app, sellerId, problems: own }) =>
    own.map((problem) => `${app}/${sellerId ?? 'own account'}: ${problem}`),
  );
  return {
    ...backfill,
    status: statusOf(backfill.finishedAt !== null, problems),
    searching: sellers.some(({ searching }) => searching),
    found: total('found'),
    done: total('done'),
    expected: total('expected'),
    unread: total('unread'),
    problems,
    sellers,
  };
}

/** The second search lists about the same payments as the first. */
function estimate(found: number, scans: readonly Scan[]): Pick<BackfillProgress, 'expected' | 'unread'> {
  const expected = found + (scans.length > 1 ? (scans[0]!.unread ?? 0) : 0);
  return { expected, unread: scans.reduce((sum, { unread = expected }) => sum + unread, 0) };
}

function statusOf(finished: boolean, problems: readonly string[]): BackfillStatus {
  if (!finished) return 'running';
  return problems.length > 0 ? 'incomplete' : 'complete';
}
