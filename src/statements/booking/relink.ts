import { isDeepStrictEqual } from 'node:util';
import type { Queryable } from '../../platform/database/database.js';
import { inBatches } from '../../platform/database/in-batches.js';
import { rowsWith } from '../../platform/database/rows-with.js';
import { groupBy } from '../../platform/values/group-by.js';
import type { Book } from '../books/book.js';
import type { Period } from '../books/coverage.js';
import { type Changes, type DescribedLine, LINE_COLUMNS, rewrite, type StoredLine } from './assign.js';
import { findCancelling } from './cancelling.js';
import { findLinks, type LinkableLine, type Linked } from './links.js';
import { idsThatMayCancel } from './may-cancel.js';

type ShapedLine = DescribedLine & { counts: boolean };

/** Descriptions are only compared, so a hash stands for each. */
const OF_SUBJECTS_IN_ORDER = `
  SELECT ${LINE_COLUMNS}, counts, hashtextextended(description, 0)::text AS description
  FROM (SELECT * FROM ${rowsWith('recibo.statement_lines', 'subject_id', '$2')}) l, LATERAL (
    SELECT counts FROM recibo.statement_days WHERE statement_id = l.statement_id AND day = l.day AND book_id = $1 OFFSET 0) d
  WHERE link IS NULL OR link = 'cancelled' ORDER BY subject_id COLLATE "C", l.day, position`;

const LINKABLE = `
  SELECT ${LINE_COLUMNS}, counts, ARRAY(
    SELECT reference_id FROM recibo.statement_lines
    WHERE l.role = 'hold' AND l.amount > 0 AND statement_id = l.statement_id AND day = l.day
      AND position IN (l.position - 1, l.position + 1)) AS neighbours
  FROM recibo.statement_days d, LATERAL (
    SELECT * FROM recibo.statement_lines
    WHERE statement_id = d.statement_id AND day = d.day AND reference_id IS NOT NULL
      AND (role IN ('hold', 'freight', 'reversal') OR link <> 'cancelled' OR subject_id <> reference_id) OFFSET 0) l
  WHERE book_id = $1 ORDER BY l.day, position`;

/** For new days, withdrawn days and new labels, any of which can change what an older line belongs to. */
export async function relink(tx: Queryable, book: Book, changes: Changes, period?: Period): Promise<void> {
  await linkHoldsAndFreight(tx, book, changes);
  for await (const ids of idsThatMayCancel(tx, book, period)) {
    const unfinished: ShapedLine[] = [];
    for await (const batch of inBatches<ShapedLine>(tx, OF_SUBJECTS_IN_ORDER, [book.id, ids])) {
      unfinished.push(...batch);
      // The last id may have more lines in the next batch.
      const finished = unfinished.findIndex(({ subjectId }) => subjectId === batch.at(-1)!.subjectId);
      await linkCancelling(tx, book, unfinished.splice(0, finished), changes);
    }
    await linkCancelling(tx, book, unfinished, changes);
  }
}

async function linkHoldsAndFreight(tx: Queryable, book: Book, changes: Changes): Promise<void> {
  const lines: (StoredLine & LinkableLine & { counts: boolean })[] = [];
  for await (const batch of inBatches<(typeof lines)[number]>(tx, LINKABLE, [book.id])) lines.push(...batch);
  const found = findLinks(lines.filter(({ counts }) => counts));
  const links = new Map([...found].map(([line, link]) => [keyOf(line), link]));
  const linkOf = (line: StoredLine): Linked =>
    links.get(keyOf(line)) ?? { subjectId: line.referenceId, link: line.link === 'cancelled' ? line.link : null };
  const wrong = lines.filter(
    (line) => !isDeepStrictEqual(linkOf(line), { subjectId: line.subjectId, link: line.link }),
  );
  await rewrite(tx, book, wrong, linkOf, changes);
}

/** Takes all the lines of some ids. */
async function linkCancelling(
  tx: Queryable,
  book: Book,
  lines: readonly ShapedLine[],
  changes: Changes,
): Promise<void> {
  const counted = lines.filter(({ counts }) => counts);
  const byId = groupBy(counted, ({ subjectId }) => subjectId!);
  const cancelled = new Set([...byId.values()].flatMap(findCancelling).map(keyOf));
  const linkOf = (line: StoredLine): Linked['link'] => (cancelled.has(keyOf(line)) ? 'cancelled' : null);
  const wrong = lines.filter((line) => linkOf(line) !== line.link);
  await rewrite(tx, book, wrong, (line) => ({ link: linkOf(line) }), changes);
}

/** Another statement's copy of a line gets the same link, so that its bridge shows the same accounts. */
function keyOf({ day, position, referenceId, amount }: StoredLine): string {
  return `${day}/${position}/${referenceId}/${amount}`;
}
