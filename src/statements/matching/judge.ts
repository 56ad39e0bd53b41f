import { addDays } from '../../platform/values/days.js';
import { type Amount, compare, isZero, negate, subtract, sum, ZERO } from '../../platform/values/money.js';
import type { Role } from '../booking/label-table.js';
import type { Linked } from '../booking/links.js';
import type { Coverage, Period } from '../books/coverage.js';
import { around, HORIZON_DAYS, isAmong, isQuiet, type Movement, sumsWithin, total } from './movements.js';

export const DISCREPANCY_STATUSES = [
  'amount_differs',
  'missing_in_statement',
  'missing_in_ledger',
  'timing',
  'before_opening',
] as const;
export type DiscrepancyStatus = (typeof DISCREPANCY_STATUSES)[number];
export const ALARMS: readonly DiscrepancyStatus[] = ['amount_differs', 'missing_in_statement', 'missing_in_ledger'];

/** Both sides of one id. Every list is in order. */
export interface Evidence {
  lines: readonly (Movement & { role: Role | null; link: Linked['link'] })[];
  /** The ledger's postings to `assets:released` and to `assets:pending`. */
  released: readonly Movement[];
  pending: readonly Movement[];
  /** Null when no such payment is stored. */
  payment: { status: string; startDay: string | null; updatedDay: string | null } | null;
}

export interface Verdict {
  status: DiscrepancyStatus;
  onStatement: Amount;
  inLedger: Amount;
}

/** For a sale that is released at once, or an unknown id. Returns null when it matches. */
export function judge(evidence: Evidence, coverage: Omit<Coverage, 'startsAt'>): Verdict | null {
  const { lines, released, pending } = evidence;
  const onStatement = total(lines);
  const [now, atEnd] = [total(released), total(released, coverage.to)];
  // A payment that was refunded after the last day may no longer show that it had been released.
  const unlessLost = isZero(total(pending)) ? sum([atEnd, total(pending, coverage.to)]) : atEnd;
  if (isAmong(onStatement, [now, atEnd, unlessLost])) return null;
  const lastMoved = released.findLast(({ day }) => day <= coverage.to)?.day ?? '';
  if (lines.length === 0 && lastMoved < addDays(coverage.from, -HORIZON_DAYS)) return null;
  const inLedger = compare(distance(onStatement, now), distance(onStatement, atEnd)) <= 0 ? now : atEnd;
  return { status: explain(evidence, coverage), onStatement, inLedger };
}

/**
 * Takes a sale that matches. A payment that is first fetched after its refund is booked as released from its approval,
 * which can be before the first statement. When its lines tell its whole story, that amount was not in the opening.
 */
export function misdatedRelease({ lines, released }: Evidence, { from, to }: Period): Amount {
  const isWhole = lines.some(({ role }) => role === 'release') || compare(total(lines), total(released, to)) === 0;
  return isWhole ? total(released, addDays(from, -1)) : ZERO;
}

function explain(evidence: Evidence, coverage: Omit<Coverage, 'startsAt'>): DiscrepancyStatus {
  const { lines, payment } = evidence;
  if (!payment) return lines.every(({ link }) => link === 'earlier_hold') ? 'before_opening' : 'missing_in_ledger';
  if (isTiming(evidence, coverage.to)) return 'timing';
  const beforeOpening = { from: '', to: addDays(coverage.from, -1) };
  const unseen = [beforeOpening, ...coverage.gaps.filter((gap) => !isQuiet(gap) || movedIn(evidence, gap))];
  if (unseen.some((period) => mayHaveLinesIn(period, evidence, coverage.to))) return 'before_opening';
  return lines.length === 0 ? 'missing_in_statement' : 'amount_differs';
}

/** Only one side may be ahead. When both have a movement near the end and they differ, that is a real difference. */
function isTiming({ lines, released, payment }: Evidence, lastDay: string): boolean {
  const window = around(lastDay);
  const inLedger = [total(released), total(released, lastDay)];
  if (isAmong(total(lines), sumsWithin(window, released))) return true;
  if (sumsWithin(window, lines).some((earlier) => isAmong(earlier, inLedger))) return true;
  // A dispute that ended after the last day leaves no trace on a payment that is first fetched afterwards.
  const withoutHolds = total(lines.filter(({ role }) => role !== 'hold'));
  return (payment?.updatedDay ?? '') > lastDay && isAmong(withoutHolds, inLedger);
}

function movedIn({ released }: Evidence, { from, to }: Period): boolean {
  return released.some(({ day }) => day >= from && day <= to);
}

/** Whether the sale was alive on days that no statement covers. */
function mayHaveLinesIn({ from, to }: Period, evidence: Evidence, lastDay: string): boolean {
  const { lines, released, payment } = evidence;
  const days = [...lines, ...released].map(({ day }) => day).filter((day) => day <= lastDay);
  // For a sale that ends before a gap, the day before the gap is the last day covered.
  if (days.every((day) => day < from)) return isTiming(evidence, addDays(from, -1));
  if (days.some((day) => day <= to)) return true;
  if ((payment?.startDay ?? '') > to) return false;
  // It is older, but nothing moves before a release. An approved payment still shows the true day of its release.
  return lines[0] ? lines[0].role !== 'release' : payment?.status !== 'approved';
}

function distance(left: Amount, right: Amount): Amount {
  const difference = subtract(left, right);
  return compare(difference, ZERO) < 0 ? negate(difference) : difference;
}
