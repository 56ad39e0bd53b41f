import type { Queryable } from '../../platform/database/database.js';
import { chunks } from '../../platform/values/chunks.js';
import { addDays, daysOf } from '../../platform/values/days.js';
import { type Amount, sum, ZERO } from '../../platform/values/money.js';
import { BATCH } from '../booking/assign.js';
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
  lineCount: number;
  hasTax: boolean;
  /** Unpacks the day's lines again at each call. */
  lines(): Iterable<DayLine>;
}

/** Every day gets a row, so a mistyped year must not make millions of them. */
const MAX_DAYS = 20 * 366;

/** The days that a file covers: those that the caller gives, else from its first line to its last. */
export async function periodOf(
  { lines, firstDay }: StatementFile,
  given: Partial<Period>,
  today: string,
): Promise<Period> {
  const { first, last } = lines;
  const from = given.from ?? firstDay ?? first?.day;
  // A day that has not come yet would be stored as empty, and the next file would then conflict with it.
  const latest = last && last.day > today ? last.day : today;
  const to = given.to && given.to > latest ? latest : (given.to ?? last?.day);
  if (!from || !to) return refuse('The file has no lines, so it does not show its days. Give from and to.');
  if (first && last && (first.day < from || last.day > to)) {
    await new Pacer().each(lines, ({ row, day }) => {
      if (day < from || day > to) refuse(`Row ${row} is dated ${day}, which is not between ${from} and ${to}.`);
    });
  }
  if (from > to) return refuse(`The period starts on ${from}, which is after its last day, ${to}.`);
  if (to > addDays(from, MAX_DAYS)) return refuse(`The period from ${from} to ${to} is longer than 20 years.`);
  return { from, to };
}

/** Every day of the period, also those with no line. */
export async function splitIntoDays({ opening, lines }: StatementFile, { from, to }: Period): Promise<FileDay[]> {
  const totals = new Map<string, { net: Amount; lineCount: number; hasTax: boolean }>();
  const nothing = { net: ZERO, lineCount: 0, hasTax: false };
  await new Pacer().each(lines, ({ day, amount, tax }) => {
    const { net, lineCount, hasTax } = totals.get(day) ?? nothing;
    totals.set(day, { net: sum([net, amount]), lineCount: lineCount + 1, hasTax: hasTax || tax !== undefined });
  });
  let previous = { closing: opening, end: 0 };
  return [...daysOf(from, to)].map((day) => {
    const { net, lineCount, hasTax } = totals.get(day) ?? nothing;
    const { closing: balance, end: start } = previous;
    const closing = sum([balance, net]);
    const end = start + lineCount;
    previous = { closing, end };
    const ofDay = (): Iterable<DayLine> => withBalances(lines.between(start, end), balance);
    return { day, opening: balance, closing, lineCount, hasTax, lines: ofDay };
  });
}

function* withBalances(lines: Iterable<FileLine>, opening: Amount): Generator<DayLine> {
  let balance = opening;
  let position = 0;
  for (const line of lines) {
    balance = sum([balance, line.amount]);
    position += 1;
    yield { ...line, position, balance };
  }
}

/** Each batch is followed by a query, because unpacking a large day can take longer than a transaction may be idle. */
export async function* batchesOf(tx: Queryable, day: FileDay): AsyncGenerator<DayLine[]> {
  for (const batch of chunks(day.lines(), BATCH)) {
    yield batch;
    await tx.query('SELECT');
  }
}

function refuse(message: string): never {
  throw new UnreadableStatementError(message);
}
