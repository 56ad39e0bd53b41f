import { addDays } from '../../platform/values/days.js';
import { groupBy } from '../../platform/values/group-by.js';
import { type Amount, compare, fromCents, max, min, subtract, sum, ZERO } from '../../platform/values/money.js';
import type { Coverage, Gap } from '../books/coverage.js';
import { spread } from '../releases/schedule.js';
import type { DiscrepancyStatus, Evidence, Verdict } from './judge.js';
import { around, HORIZON_DAYS, isAmong, isQuiet, type Movement, sumsWithin, TIMING_DAYS, total } from './movements.js';

export interface InstalmentEvidence extends Evidence {
  /** The day of each instalment. */
  days: readonly string[];
  /** The balance of `assets:held`. A dispute does not take back the instalments that were paid. */
  held: Amount;
}

/** A refund shrinks the later instalments, which are rounded again. */
const CENTS_PER_INSTALMENT = 2;

/**
 * For a sale that is released by instalments. A seller can take them early, in any order, so it matches while its lines
 * lie between what is due and what it is worth. Returns null when it matches.
 */
export function judgeInstalments(evidence: InstalmentEvidence, coverage: Omit<Coverage, 'startsAt'>): Verdict | null {
  const { lines, days, held } = evidence;
  const worth = byDay([...evidence.pending, ...evidence.released]);
  const dueBy = addDays(coverage.to, -TIMING_DAYS);
  // A debt, such as the fees of a lost chargeback, is taken at once.
  const dueOf = (amount: Amount): Amount => min([amount, total(spread(amount, days), dueBy)]);
  const rounding = fromCents(String(CENTS_PER_INSTALMENT * days.filter((day) => day <= dueBy).length));
  const fits = (received: Amount, worths: readonly Amount[]): boolean =>
    days.at(-1)! <= dueBy
      ? isAmong(received, worths)
      : compare(received, subtract(dueOf(min(worths)), rounding)) >= 0 &&
        compare(received, sum([max(worths), held])) <= 0;

  const [onStatement, worths] = [total(lines), [total(worth), total(worth, coverage.to)]];
  if (fits(onStatement, worths)) return null;
  if (lines.length === 0 && days.at(-1)! < addDays(coverage.from, -HORIZON_DAYS)) return null;

  const isAbove = compare(onStatement, max(worths)) > 0;
  const window = around(coverage.to);
  const withoutHolds = total(lines.filter(({ role }) => role !== 'hold'));
  const isTiming =
    sumsWithin(window, worth).some((near) => fits(onStatement, [near])) ||
    sumsWithin(window, lines).some((earlier) => fits(earlier, worths)) ||
    ((evidence.payment?.updatedDay ?? '') > coverage.to && fits(withoutHolds, worths));
  const status = isTiming ? 'timing' : explain(evidence, coverage);
  return { status, onStatement, inLedger: isAbove ? max(worths) : dueOf(total(worth, coverage.to)) };
}

/**
 * For a sale whose instalments go on after the first statement begins: what it had released before. That is what was
 * due by then, or what its lines lack if that is more, since the seller may have taken it early.
 */
export function receivedBefore(
  evidence: InstalmentEvidence,
  verdict: Verdict | null,
  coverage: Omit<Coverage, 'startsAt'>,
): Amount {
  const { lines, days, pending, released, payment } = evidence;
  if ((payment?.startDay ?? '') >= coverage.from) return ZERO;
  const [worth, dayBefore] = [[...pending, ...released], addDays(coverage.from, -1)];
  const dueBefore = total(spread(total(worth, dayBefore), days), dayBefore);
  const isExcused = verdict?.status === 'before_opening' && !spansGap(evidence, coverage.gaps);
  const lacking = isExcused ? subtract(verdict.inLedger, verdict.onStatement) : ZERO;
  return max([ZERO, min([max([dueBefore, lacking]), subtract(total(worth, coverage.to), total(lines))])]);
}

/** The first day that a statement can reach and find another instalment due. */
export function nextDueDay(days: readonly string[], lastDay: string): string | undefined {
  return days.map((day) => addDays(day, TIMING_DAYS)).find((day) => day > lastDay);
}

function byDay(movements: readonly Movement[]): Movement[] {
  const days = [...groupBy(movements, ({ day }) => day)].map(([day, ofDay]) => ({ day, amount: total(ofDay) }));
  return days.sort((left, right) => left.day.localeCompare(right.day));
}

function spansGap({ days, payment }: InstalmentEvidence, gaps: readonly Gap[]): boolean {
  const life = { from: payment?.startDay ?? '', to: addDays(days.at(-1)!, TIMING_DAYS) };
  const hasInstalment = ({ from, to }: Gap): boolean => days.some((day) => day >= from && day <= to);
  return gaps.some((gap) => gap.to >= life.from && gap.from <= life.to && (!isQuiet(gap) || hasInstalment(gap)));
}

function explain(evidence: InstalmentEvidence, { from, gaps }: Omit<Coverage, 'startsAt'>): DiscrepancyStatus {
  const { lines, days, payment } = evidence;
  const start = payment?.startDay ?? '';
  // An older sale is still judged when its first instalment is on a statement, and on time.
  const isFirstSeen =
    days[0]! >= from && lines.some(({ day }) => day >= days[0]! && day <= addDays(days[0]!, TIMING_DAYS));
  if (spansGap(evidence, gaps) || (start < from && !isFirstSeen)) return 'before_opening';
  return lines.length === 0 ? 'missing_in_statement' : 'amount_differs';
}
