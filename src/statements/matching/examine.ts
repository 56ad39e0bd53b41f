import { addDays } from '../../platform/values/days.js';
import type { LocalDays } from '../../platform/values/local-days.js';
import { type Amount, compare, isZero, negate, subtract } from '../../platform/values/money.js';
import type { Coverage } from '../books/coverage.js';
import { instalmentDays } from '../releases/schedule.js';
import type { StoredEvidence } from './evidence.js';
import { ALARMS, judge, misdatedRelease, type Verdict } from './judge.js';
import { judgeInstalments, nextDueDay, receivedBefore } from './judge-instalments.js';
import { TIMING_DAYS, total } from './movements.js';
import { type Cost, returnedFees } from './returned-fees.js';

/** What matching finds for one id. */
export interface Findings {
  id: string;
  /** Null when it matches. */
  verdict: Verdict | null;
  /** What the ledger had released before the first statement, minus what the opening balance has of it. */
  misdated?: Amount;
  /** It must be judged again when a statement reaches this day. */
  awaited?: string;
  /** They are booked with its last line. */
  returned?: (Cost & { day: string; position: number })[];
}

export interface Circumstances {
  coverage: Coverage;
  local: LocalDays;
  takesAdvances: () => Promise<boolean>;
}

/** Chooses the rule that fits a sale, and applies it. */
export async function examine(evidence: StoredEvidence, circumstances: Circumstances): Promise<Findings> {
  const { id, lines, payment } = evidence;
  const { coverage, local } = circumstances;
  const fees = returnedFees(evidence, evidence.costs, coverage);
  if (fees.length > 0) {
    const { day, position } = lines.at(-1)!;
    const returned = fees.map((fee) => ({ ...fee, day, position }));
    return { id, verdict: null, misdated: misdatedRelease(evidence, coverage), returned };
  }
  const days = payment ? instalmentDays(payment, local) : undefined;
  if (days) return examineInstalments(evidence, days, circumstances);

  const verdict = judge(evidence, coverage);
  if (!verdict) return { id, verdict, misdated: misdatedRelease(evidence, coverage) };
  const awaited = awaitedAfterDebit(evidence, circumstances);
  return awaited ? { id, verdict: null, awaited } : { id, verdict };
}

async function examineInstalments(
  stored: StoredEvidence,
  days: string[],
  circumstances: Circumstances,
): Promise<Findings> {
  const { id, released, payment } = stored;
  const { coverage } = circumstances;
  const evidence = { ...stored, days };
  const awaited = nextDueDay(days, coverage.to);
  // A plan of 30 days can look like a single instalment. Once that is released, the stricter rule holds.
  const isReleasedAtOnce = days.length === 1 && days[0]! <= coverage.to && released.length > 0;
  let verdict = isReleasedAtOnce ? judge(evidence, coverage) : judgeInstalments(evidence, coverage);
  if (verdict && awaitedAfterDebit(stored, circumstances)) verdict = null;

  const isOlder = (payment?.startDay ?? '') < coverage.from;
  const isShort =
    verdict !== null && ALARMS.includes(verdict.status) && compare(verdict.onStatement, verdict.inLedger) < 0;
  const mayBeAdvanced = isOlder && isShort && (days.length > 1 || stored.lines.length === 0);
  if (verdict && mayBeAdvanced && (await circumstances.takesAdvances()))
    verdict = { ...verdict, status: 'before_opening' };

  if (days.at(-1)! < coverage.from)
    return { id, verdict, misdated: verdict ? undefined : misdatedRelease(evidence, coverage) };
  const misdated = subtract(total(released, addDays(coverage.from, -1)), receivedBefore(evidence, verdict, coverage));
  return { id, verdict, misdated, awaited };
}

/** A dispute is often debited before its sale is released. Returns the day by which that release must follow. */
function awaitedAfterDebit(
  { lines, released, pending, payment }: StoredEvidence,
  { coverage, local }: Circumstances,
): string | undefined {
  if (!payment?.releaseAt || !isZero(total([...released, ...pending], coverage.to))) return undefined;
  const day = addDays(local.dayOf(Date.parse(payment.releaseAt)), TIMING_DAYS);
  const isDebited =
    compare(total(lines), negate(payment.netAmount)) === 0 && lines.every(({ role }) => role !== 'release');
  return isDebited && day > coverage.to ? day : undefined;
}
