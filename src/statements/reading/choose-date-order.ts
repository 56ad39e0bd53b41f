import type { PackedList } from '../../platform/values/packed-list.js';
import type { Dated } from './contents.js';
import type { DateOrder } from './dates.js';
import { unreadable } from './errors.js';
import type { Pacer } from './pacer.js';
import type { ReadOptions } from './statement-file.js';

/** What one order makes of the file's dates. */
interface Reading {
  order: DateOrder;
  first: string;
  last: string;
  /** The first row that has no date in this order. */
  impossible?: number;
  /** The first row whose day is before the day above it. */
  descent?: { row: number; day: string; above: string };
}

const ORDERS: readonly DateOrder[] = ['dayFirst', 'monthFirst', 'yearFirst'];

/** Finds the one order in which every date exists and the days ascend. */
export async function chooseDateOrder(rows: PackedList<Dated>, options: ReadOptions, pacer: Pacer): Promise<DateOrder> {
  const readings: Reading[] = [];
  for (const order of ORDERS) readings.push(await readIn(order, rows, pacer));
  const start = rows.first;
  // Mercado Pago's own spelling is read in another order only if it has a date that cannot be day first.
  if (start?.date.usuallyDayFirst && start.date.yearFirst === undefined && !readings[0]?.impossible) readings.splice(1);
  const ascending = readings.filter(({ impossible, descent }) => !impossible && !descent);
  // `15/01/26` can also be a day of 2015. The year is taken to be first only if that brings the days closer together.
  const plausible = ascending.filter(
    (reading) =>
      reading.order !== 'yearFirst' || ascending.every((other) => other === reading || spansLess(reading, other)),
  );
  const [best] = plausible;
  if (!best) throw noOrderFits(readings);
  if (plausible.at(-1)?.order === 'yearFirst') return 'yearFirst';
  if (plausible.length === 1) return best.order;

  let ambiguous: Dated | undefined;
  await pacer.each(rows, (dated) => {
    if (dated.date.dayFirst !== dated.date.monthFirst && !dated.date.usuallyDayFirst) ambiguous ??= dated;
  });
  if (!ambiguous) return 'dayFirst';

  const [fitting, other] = plausible.filter(
    ({ first, last }) => first >= (options.from ?? first) && last <= (options.to ?? last),
  );
  if (fitting && !other) return fitting.order;
  throw unreadable(
    `Row ${ambiguous.row} has an ambiguous date: it can be ${ambiguous.date.dayFirst} or ${ambiguous.date.monthFirst}.`,
    'State the first and last day that the file covers (from and to), or write its dates as YYYY-MM-DD.',
  );
}

async function readIn(order: DateOrder, rows: PackedList<Dated>, pacer: Pacer): Promise<Reading> {
  const reading: Reading = { order, first: rows.first?.date[order] ?? '', last: '' };
  await pacer.each(rows, ({ row, date }) => {
    const day = date[order];
    if (!day) reading.impossible ??= row;
    else if (day < reading.last) reading.descent ??= { row, day, above: reading.last };
    reading.last = day ?? reading.last;
  });
  return reading;
}

function spansLess(left: Reading, right: Reading): boolean {
  const span = ({ first, last }: Reading): number => Date.parse(last) - Date.parse(first);
  return span(left) < span(right);
}

function noOrderFits(readings: readonly Reading[]): Error {
  const descent = readings.find(({ impossible }) => !impossible)?.descent;
  if (!descent) {
    const row = Math.max(...readings.map(({ impossible = 0 }) => impossible));
    return unreadable(`Row ${row} has the day and the month of its date in another order than the rows above it.`);
  }
  return unreadable(
    `Row ${descent.row} is dated ${descent.day}, but the row above it is dated ${descent.above}. ` +
      'The rows were re-sorted, or a spreadsheet swapped days and months.',
  );
}
