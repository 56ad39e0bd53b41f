import type { SearchStatus } from '../search/searches.sql.js';

/** `complete` only when every search read the whole period, and every payment found is stored as the search showed it. */
export type BackfillStatus = 'running' | 'complete' | 'incomplete';

export interface BackfillProgress {
  status: BackfillStatus;
  /** While it is, `found` can grow. */
  searching: boolean;
  found: number;
  /** Of those found, how many are stored and up to date. */
  done: number;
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
  parts: (Omit<Backfill['sellers'][number], 'status'> & { finished: boolean })[];
}

export function toBackfill({ parts, ...backfill }: BackfillRow): Backfill {
  const sellers = parts.map(({ finished, ...part }) => ({ ...part, status: statusOf(finished, part.problems) }));
  const problems = sellers.flatMap(({ app, sellerId, problems: own }) =>
    own.map((problem) => `${app}/${sellerId ?? 'own account'}: ${problem}`),
  );
  return {
    ...backfill,
    status: statusOf(backfill.finishedAt !== null, problems),
    searching: sellers.some(({ searching }) => searching),
    found: sellers.reduce((total, { found }) => total + found, 0),
    done: sellers.reduce((total, { done }) => total + done, 0),
    problems,
    sellers,
  };
}

function statusOf(finished: boolean, problems: readonly string[]): BackfillStatus {
  if (!finished) return 'running';
  return problems.length > 0 ? 'incomplete' : 'complete';
}
