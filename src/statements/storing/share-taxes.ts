import type { Queryable } from '../../platform/database/database.js';
import { groupBy } from '../../platform/values/group-by.js';
import { type Amount, isZero } from '../../platform/values/money.js';
import { type Changes, LINE_COLUMNS, linesOfDay, rewrite, type StoredLine } from '../booking/assign.js';
import type { Book } from '../books/book.js';
import { batchesOf, type DayLine, type FileDay } from './file-days.js';

type Line = Pick<DayLine, 'position' | 'referenceId' | 'amount' | 'tax'>;

const VERSIONS = `
  SELECT statement_id::text AS id, day::text, EXISTS (
    SELECT FROM recibo.statement_lines WHERE statement_id = d.statement_id AND day = d.day AND tax <> 0 OFFSET 0) AS "hasTax"
  FROM recibo.statement_days d WHERE book_id = $1 AND day BETWEEN $2 AND $3 ORDER BY statement_id`;

const UNTAXED_EQUALS = `
  SELECT ${LINE_COLUMNS} FROM recibo.statement_lines l
  WHERE statement_id = $1 AND day = $2 AND tax = 0
    AND (coalesce(reference_id, ''), amount) IN (SELECT * FROM unnest($3::text[], $4::numeric[]))
  ORDER BY position`;

/**
 * Only some files state the tax that a line withheld. Every stored version of a day gets it from the one that does, so
 * the books do not depend on which version counts, and a file that is imported again fills in what was not kept.
 */
export async function shareTaxes(tx: Queryable, book: Book, days: readonly FileDay[], changes: Changes): Promise<void> {
  const period = [days[0]!.day, days.at(-1)!.day];
  const rows = await tx.query<{ id: string; day: string; hasTax: boolean }>(VERSIONS, [book.id, ...period]);
  const byDay = groupBy(rows, ({ day }) => day);
  for (const given of days) {
    const { day } = given;
    const versions = byDay.get(day) ?? [];
    const [lacking, stored] = [versions.filter(({ hasTax }) => !hasTax), versions.find(({ hasTax }) => hasTax)];
    const source: AsyncIterable<readonly Line[]> | undefined = given.hasTax
      ? batchesOf(tx, given)
      : stored && linesOfDay(tx, stored.id, day);
    if (!source || lacking.length === 0) continue;
    for await (const lines of source) {
      const taxed = lines.filter(isTaxed);
      const keys = [taxed.map(({ referenceId }) => referenceId ?? ''), taxed.map(({ amount }) => amount)];
      for (const { id } of lacking) {
        const taxes = place(taxed, await tx.query<StoredLine>(UNTAXED_EQUALS, [id, day, ...keys]));
        await rewrite(tx, book, [...taxes.keys()], (line) => ({ tax: taxes.get(line)! }), changes);
      }
    }
  }
}

function isTaxed({ tax }: Line): boolean {
  return tax !== undefined && !isZero(tax);
}

/** Of equal lines, the one in the same position gets the tax. Else the last does, since a hold comes before a payment. */
function place(taxed: readonly Line[], lines: readonly StoredLine[]): Map<StoredLine, Amount> {
  const keyOf = ({ referenceId, amount }: Line): string => `${referenceId}/${amount}`;
  const equal = groupBy(lines, keyOf);
  const byPosition = new Map(lines.map((line) => [line.position, line]));
  const taxes = new Map<StoredLine, Amount>();
  for (const line of taxed) {
    const [inPlace, others] = [byPosition.get(line.position), equal.get(keyOf(line)) ?? []];
    while (others.length > 0 && taxes.has(others.at(-1)!)) others.pop();
    const found = inPlace && keyOf(inPlace) === keyOf(line) && !taxes.has(inPlace) ? inPlace : others.pop();
    if (found) taxes.set(found, line.tax!);
  }
  return taxes;
}
