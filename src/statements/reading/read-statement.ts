import { PackedList } from '../../platform/values/packed-list.js';
import { formatCents } from './amounts.js';
import { chooseDateOrder } from './choose-date-order.js';
import { chooseSums } from './choose-sums.js';
import { Collector } from './collector.js';
import type { Contents } from './contents.js';
import { recogniseHeader } from './headers.js';
import { openTables } from './open-tables.js';
import { Pacer } from './pacer.js';
import { LongIds } from './reference-ids.js';
import type { FileLine, ReadOptions, StatementFile } from './statement-file.js';

/**
 * Reads an account statement or a release report, as CSV or XLSX, and checks that it adds up.
 * Rejects with `UnreadableStatementError` or `StatementTooLargeError`.
 */
export async function readStatement(file: Buffer, options: ReadOptions): Promise<StatementFile> {
  const pacer = new Pacer(options.signal);
  const collector = new Collector(options, pacer);
  const tables = await openTables(file, (cells) => recogniseHeader(cells) !== null, pacer);
  try {
    for (const table of tables) await collector.add(table);
    return await interpret(collector.finish(), options, pacer);
  } catch (error) {
    throw collector.explain(error);
  }
}

async function interpret(contents: Contents, options: ReadOptions, pacer: Pacer): Promise<StatementFile> {
  const { format, movements, dates, openingRow } = contents;
  const order = await chooseDateOrder(dates, options, pacer);
  const { opening, closing, amounts, taxes } = await chooseSums(contents, pacer);

  const [lines, longIds] = [new PackedList<FileLine>(), new LongIds()];
  await pacer.each(movements, ({ row, date, referenceId, description }, index) => {
    const [day, cents] = [date[order], amounts[index]];
    if (!day || !cents) return;
    const line: FileLine = { row, day, referenceId, description, amount: formatCents(cents) };
    if (taxes[index]) line.tax = formatCents(taxes[index]);
    lines.push(line);
    longIds.add(line);
  });
  longIds.refuseIfRounded();
  const firstDay = openingRow?.date?.[order] ?? null;
  return { format, opening: formatCents(opening), closing: formatCents(closing), lines, firstDay };
}
