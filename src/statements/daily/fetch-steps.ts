import { addDays } from '../../platform/values/days.js';
import { MINUTE } from '../../platform/values/time.js';
import type { Period } from '../books/coverage.js';
import { isConflict, isTooLarge } from './fetch-problem.js';
import { type FetchState, NO_PROBLEM } from './fetch-store.js';
import type { ReportDays } from './report-days.js';
import {
  lastClosedDay,
  nextClosingTime,
  nextPiece,
  type Plan,
  planDaily,
  planFor,
  restAfter,
  withShorterReports,
} from './plan.js';
import type { ReleaseReports } from './release-reports.js';
import { findFile, prepareRequest, type ReportRequest, sendRequest } from './report-request.js';

const MAX_POLL_MS = 10 * MINUTE;

/** An operator's request to fetch now. With days, those are fetched even if they are covered or were withdrawn. */
export interface Order {
  id: string;
  days: Period | null;
}

/** One seller's reports and book, at one moment. */
export interface FetchContext {
  reports: ReleaseReports;
  days: ReportDays;
  now: number;
  minPollMs: number;
  lastCoveredDay(): Promise<string | null>;
  import(file: Buffer, days: Period): Promise<unknown>;
}

/** What to store, and how long to wait before the next step. */
export interface Step {
  changes: Partial<FetchState>;
  delayMs?: number;
  isLast?: boolean;
}

/** Each step is one run of the seller's job, so the fetch can stop anywhere and continue in any process. */
export async function takeStep(context: FetchContext, state: FetchState, order: Order | undefined): Promise<Step> {
  const { reports, days, now } = context;
  const { plan, request } = state;
  if (plan && request?.isAccepted) return collect(context, state, plan, request);
  if (order && order.id !== state.orderId) {
    return { changes: { orderId: order.id, plan: planOrder(context, order), request: null } };
  }
  if (!plan) return startOrSleep(context, state);
  if (request) return { changes: { request: await sendRequest(reports, { ...request, startedAt: now }, days) } };
  await reports.ensureConfiguration(days.offsetOn(days.dayOf(now)));
  return { changes: { request: await prepareRequest(reports, days.datesOf(nextPiece(plan)), now) } };
}

function planOrder({ days, now }: FetchContext, { days: wanted }: Order): Plan | null {
  const lastClosed = lastClosedDay(days, now);
  return wanted && planFor({ from: wanted.from, to: wanted.to < lastClosed ? wanted.to : lastClosed }, 'operator');
}

async function startOrSleep(context: FetchContext, { fetchedThrough }: FetchState): Promise<Step> {
  const { days, now } = context;
  const lastClosed = lastClosedDay(days, now);
  const plan = planDaily([await context.lastCoveredDay(), fetchedThrough], lastClosed);
  return plan ? { changes: { plan } } : { changes: NO_PROBLEM, delayMs: nextClosingTime(days, lastClosed) - now };
}

async function collect(context: FetchContext, state: FetchState, plan: Plan, request: ReportRequest): Promise<Step> {
  const { reports, now, minPollMs } = context;
  const fileName = await findFile(reports, request, now);
  if (fileName === null) {
    return { changes: {}, delayMs: Math.min(MAX_POLL_MS, Math.max(minPollMs, (now - request.startedAt) / 4)) };
  }
  const days = context.days.daysOf(request);
  try {
    await context.import(await reports.download(fileName), days);
  } catch (error) {
    const other = await planAround(context, plan, error);
    if (!other) throw error;
    return { changes: { plan: other, request: null } };
  }
  const fetchedThrough = state.fetchedThrough && state.fetchedThrough > days.to ? state.fetchedThrough : days.to;
  return { changes: { fetchedThrough, plan: restAfter(plan, days.to), request: null, ...NO_PROBLEM } };
}

/** Returns a plan that may avoid the error, if there is one. */
async function planAround(context: FetchContext, plan: Plan, error: unknown): Promise<Plan | null> {
  if (isTooLarge(error)) return withShorterReports(plan);
  const dayBefore = addDays(plan.from, -1);
  const canOverlap = isConflict(error) && plan.cause === 'daily' && (await context.lastCoveredDay()) === dayBefore;
  return canOverlap ? { ...plan, from: dayBefore, cause: 'overlap' } : null;
}
