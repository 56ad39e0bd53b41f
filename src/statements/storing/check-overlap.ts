import { ConflictException } from '@nestjs/common';
import type { Queryable } from '../../platform/database/database.js';
import { inBatches } from '../../platform/database/in-batches.js';
import { addDays } from '../../platform/values/days.js';
import { type Amount, compare } from '../../platform/values/money.js';
import { compareDay, type ComparedLine, type DayVersion } from './compare-day.js';
import { batchesOf, type FileDay } from './file-days.js';

interface StoredDay extends Omit<DayVersion, 'batches'> {
  statementId: string;
  day: string;
  closing: Amount;
  rank: number;
}

export type Overlap =
  /** The rank of each day's version, in the order of the days. */
  | { isNew: true; ranks: number[] }
  /** The statement that has the file's last day. */
  | { isNew: false; statementId: string };

const STORED_DAYS = `
  SELECT statement_id::text AS "statementId", day::text, d.opening::text, d.closing::text, is_last AS "isLast", rank, format
  FROM recibo.statement_days d JOIN recibo.statements s ON s.id = statement_id
  WHERE d.book_id = $1 AND counts AND day BETWEEN $2 AND $3`;

const LINES = `
  SELECT reference_id AS "referenceId", amount::text FROM recibo.statement_lines
  WHERE statement_id = $1 AND day = $2 ORDER BY position`;

const ADVICE =
  'Nothing was booked. Check that both files are of this account. If the earlier import is wrong, withdraw it.';

/** Compares a file with the days that are stored. Throws a conflict when they disagree. */
export async function checkOverlap(tx: Queryable, bookId: string, format: string, days: FileDay[]): Promise<Overlap> {
  const [first, last] = [days[0]!, days.at(-1)!];
  const [dayBefore, dayAfter] = [addDays(first.day, -1), addDays(last.day, 1)];
  const rows = await tx.query<StoredDay>(STORED_DAYS, [bookId, dayBefore, dayAfter]);
  const stored = new Map(rows.map((row) => [row.day, row]));
  const ranks: number[] = [];
  const added = new Set<FileDay>();
  for (const given of days) {
    const owner = stored.get(given.day);
    const version = { opening: given.opening, format, isLast: given === last, batches: () => batchesOf(tx, given) };
    const growth = owner ? await growthOver(tx, owner, version) : 1;
    if (growth > 0) added.add(given);
    ranks.push((owner?.rank ?? 0) + growth);
  }
  if (added.size === 0) return { isNew: false, statementId: stored.get(last.day)!.statementId };
  const [before, after] = [stored.get(dayBefore), stored.get(dayAfter)];
  if (before && added.has(first) && compare(before.closing, first.opening) !== 0) {
    throw discontinuity(
      `This file opens on ${first.day} with ${first.opening}, but statement ${before.statementId} closes the day before with ${before.closing}`,
    );
  }
  if (after && added.has(last) && compare(last.closing, after.opening) !== 0) {
    throw discontinuity(
      `This file closes on ${last.day} with ${last.closing}, but statement ${after.statementId} opens the next day with ${after.opening}`,
    );
  }
  return { isNew: true, ranks };
}

async function growthOver(tx: Queryable, owner: StoredDay, given: DayVersion): Promise<number> {
  const batches = (): AsyncIterable<ComparedLine[]> => inBatches(tx, LINES, [owner.statementId, owner.day]);
  const comparison = await compareDay({ ...owner, batches }, given);
  if ('growth' in comparison) return comparison.growth;
  throw new ConflictException(
    `Statement ${owner.statementId} already has ${owner.day}: ${comparison.conflict}. ${ADVICE}`,
  );
}

function discontinuity(fault: string): ConflictException {
  return new ConflictException(`${fault}. ${ADVICE} If a file was made before its last day ended, use a complete one.`);
}
