import { DAY, MINUTE } from '../../platform/values/time.js';
import type { SearchPeriod, TopicSearch } from '../../sync/index.js';
import { CLOCK_LEAD_MS, type Scan } from '../search/scan.js';
import type { SearchHistory } from '../search/search-requests.js';

export interface SweepRun {
  /** Epoch milliseconds. */
  startedAt: number;
  coversWeek: boolean;
  /** The operator's request that it serves. */
  request: string | null;
  scan: Scan;
  found: number;
  gaps: string[];
}

export interface SweepHistory {
  cursor: Date | null;
  weekSweptAt: Date | null;
  request: string | null;
}

const OVERLAP_MS = 15 * MINUTE;
const WEEK_MS = 7 * DAY;

/** The search can lag by a day, so one run a day goes over the last week. What is before the cut-over is a backfill's. */
export function planRun({ cursor, weekSweptAt, request }: SweepHistory, cutover: Date, now: number): SweepRun {
  // Only a fast clock leaves a cursor in the future, and its runs may have searched past every change.
  const wasFast = cursor !== null && cursor.getTime() > now + MINUTE;
  const coversWeek = wasFast || request !== null || now - (weekSweptAt?.getTime() ?? 0) >= DAY;
  const since = Math.min((cursor ?? cutover).getTime(), now);
  const begin = Math.min(since - OVERLAP_MS, coversWeek ? startOfLast(WEEK_MS, cutover, now) : Infinity);
  const scan: Scan = { range: 'date_last_updated', begin, end: now + CLOCK_LEAD_MS };
  return { startedAt: now, coversWeek, request, scan, found: 0, gaps: [] };
}

/** The period of one topic's search in a run. Returns nothing unless `intervalMs` has passed since its last search. */
export function planSearch(
  { scan, startedAt, request }: SweepRun,
  { lookBackMs = 0 }: TopicSearch,
  { cursor, idleMs }: SearchHistory,
  { intervalMs, cutover }: { intervalMs: number; cutover: Date },
): SearchPeriod | undefined {
  if (request === null && (idleMs ?? Infinity) < intervalMs) return undefined;
  // A search that skips some runs may skip the daily one too.
  const recent = startOfLast(intervalMs > 0 ? WEEK_MS : lookBackMs, cutover, startedAt);
  return { begin: Math.min(scan.begin, recent, (cursor ?? Infinity) - OVERLAP_MS), end: scan.end };
}

function startOfLast(periodMs: number, cutover: Date, now: number): number {
  return Math.max(now - periodMs, cutover.getTime()) - OVERLAP_MS;
}
