import { addDays, daysOf } from '../../platform/values/days.js';
import { type Amount, sum } from '../../platform/values/money.js';
import type { Period } from '../books/coverage.js';
import { type FileLine, Pacer, type StatementFile, UnreadableStatementError } from '../reading/index.js';

export interface DayLine extends FileLine {
  /** From 1, within its day. */
  position: number;
  /** The account's balance after it. */
  balance: Amount;
}

export interface FileDay {
  day: string;
  opening: Amount;
  closing: Amount;
  lines: DayLine[];
}

/** Every day gets a row, so a mistyped year must not make millions of them. */
const MAX_DAYS = 20 * 366;

/** The days that a file covers: those that the caller gives, else from its first line to its last. */
export function periodOf({ lines, firstDay }: StatementFile, given: Partial<Period>, today: string): Period {
  const [first, last] = [lines[0], lines.at(-1)];
  const from = given.from ?? firstDay ?? first?.day;
  // A day that has not come yet would be stored as empty, and the next file would then conflict with it.
  const latest = last && last.day > today ? last.day : today;
  const to = given.to && given.to > latest ? latest : (given.to ?? last?.day);
  if (!from || !to) return refuse('The file has no lines, so it does not show its days. Give from and to.');
  const outside = lines.find(({ day }) => day < from || day > to);
  if (outside) return refuse(`Row ${outside.row} is dated ${outside.day}, which is not between ${from} and ${to}.`);
  if (from > to) return refuse(`The period starts on ${from}, which is after its last day, ${to}.`);
  if (to > addDays(from, MAX_DAYS)) return refuse(`The period from ${from} to ${to} is longer than 20 years.`);
  return { from, to };
}

/** Every day of the period, also those with no line. */
export async function splitIntoDays({ opening, lines }: StatementFile, { from, to }: Period): Promise<FileDay[]> {
  const days: FileDay[] = [];
  const pacer = new Pacer();
  let [balance, index] = [opening, 0];
  for (const day of daysOf(from, to)) {
    const current: FileDay = { day, opening: balance, closing: balance, lines: [] };
    for (; lines[index]?.day === day; index += 1) {
      balance = sum([balance, lines[index]!.amount]);
      current.lines.push({ ...lines[index]!, position: current.lines.length + 1, balance });
      await pacer.pause();
    }
    days.push({ ...current, closing: balance });
  }
  return days;
}

function refuse(message: string): never {
  throw new UnreadableStatementError(message);
}
