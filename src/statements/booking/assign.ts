import { isDeepStrictEqual } from 'node:util';
import type { Queryable } from '../../platform/database/database.js';
import { inBatches } from '../../platform/database/in-batches.js';
import { rowsWith } from '../../platform/database/rows-with.js';
import { chunks } from '../../platform/values/chunks.js';
import { groupBy } from '../../platform/values/group-by.js';
import { type Amount, compare } from '../../platform/values/money.js';
import { PackedList } from '../../platform/values/packed-list.js';
import type { Book } from '../books/book.js';
import type { Period } from '../books/coverage.js';
import { accountOf, type KnownPayment, taxExpenseOf } from './account-of.js';
import { findCancelling } from './cancelling.js';
import { idsThatMayCancel } from './may-cancel.js';
import { type Labelled, labelKey, Labels } from './labels.js';
import { findLinks, type LinkableLine, type Linked } from './links.js';

/** What must be posted and matched again. */
export interface Changes {
  days: Set<string>;
  paymentIds: Set<string>;
  /** Every payment of a period, so it can be as long as a file. It may repeat `paymentIds`. */
  periodPaymentIds: PackedList<string>;
}

export interface StoredLine extends Labelled, Linked {
  statementId: string;
  day: string;
  position: number;
  referenceId: string | null;
  amount: Amount;
  tax: Amount;
  account: string;
  taxExpense: Amount;
}

type DescribedLine = StoredLine & { description: string };

type ShapedLine = DescribedLine & { counts: boolean };

/** Few enough that the event loop is never held up for long. */
export const BATCH = 1000;

const PAYMENTS = `
  SELECT id, (state -> 'isSale')::boolean AS "isSale", state ->> 'operationType' AS "operationType",
         state ->> 'payerId' AS "payerId", state -> 'charges' @> '[{"type": "tax", "from": "collector"}]' AS "hasTax"
  FROM ${rowsWith('recibo.resource_states', 'id', '$2')} WHERE kind = 'payment' AND seller_id = $1`;

export const LINE_COLUMNS = `
  l.statement_id::text AS "statementId", l.day::text, position, reference_id AS "referenceId",
  amount::text, label_account AS "labelAccount", role, link, subject_id AS "subjectId", account,
  tax::text, tax_expense::text AS "taxExpense"`;

/** With `IN`, PostgreSQL may repeat the lookups for each statement. */
const OF_SUBJECTS = `
  SELECT ${LINE_COLUMNS} FROM (SELECT * FROM ${rowsWith('recibo.statement_lines', 'subject_id', '$2')}) l
  WHERE statement_id = ANY (ARRAY(SELECT id FROM recibo.statements WHERE book_id = $1 AND withdrawn_at IS NULL))`;

/** Descriptions are only compared, so a hash stands for each. */
const OF_SUBJECTS_IN_ORDER = `
  SELECT ${LINE_COLUMNS}, counts, hashtextextended(description, 0)::text AS description
  FROM (SELECT * FROM ${rowsWith('recibo.statement_lines', 'subject_id', '$2')}) l, LATERAL (
    SELECT counts FROM recibo.statement_days WHERE statement_id = l.statement_id AND day = l.day AND book_id = $1 OFFSET 0) d
  WHERE link IS NULL OR link = 'cancelled' ORDER BY subject_id COLLATE "C", l.day, position`;

const DAYS = 'SELECT statement_id::text AS id, day::text FROM recibo.statement_days WHERE book_id = $1';
const OF_DAY = `
  SELECT ${LINE_COLUMNS}, description FROM recibo.statement_lines l WHERE statement_id = $1 AND day = $2 ORDER BY position`;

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

const DERIVED = ['labelAccount', 'role', 'link', 'subjectId', 'account'] as const;
const AMOUNTS = ['tax', 'taxExpense'] as const;
const UPDATE = `
  UPDATE recibo.statement_lines l SET (label_account, role, link, subject_id, account, tax, tax_expense) =
    (given."labelAccount", given.role, given.link, given."subjectId", given.account, given.tax, given."taxExpense")
  FROM jsonb_to_recordset($1) AS given (
    "statementId" bigint, day date, position int, "labelAccount" text, role text, link text, "subjectId" text, account text,
    tax numeric, "taxExpense" numeric)
  WHERE (l.statement_id, l.day, l.position) = (given."statementId", given.day, given.position)`;

export function noChanges(): Changes {
  return { days: new Set(), paymentIds: new Set(), periodPaymentIds: new PackedList() };
}

/** Gives each line its account, by the payments that are stored now. */
export async function withAccounts<Line extends Labelled & Linked & { tax: Amount }>(
  tx: Queryable,
  { sellerId }: Book,
  lines: readonly Line[],
): Promise<(Line & { account: string; taxExpense: Amount; isKnown: boolean })[]> {
  const ids = lines.flatMap(({ subjectId }) => subjectId ?? []);
  const rows = await tx.query<KnownPayment & { id: string }>(PAYMENTS, [sellerId, ids]);
  const payments = new Map(rows.map((payment) => [payment.id, payment]));
  return lines.map((line) => {
    const payment = payments.get(line.subjectId ?? '');
    const account = accountOf(line, payment, sellerId);
    return { ...line, account, taxExpense: taxExpenseOf(line.tax, account, payment), isKnown: payment !== undefined };
  });
}

/** For payments that have arrived or changed. */
export async function reassignPayments(tx: Queryable, book: Book, ids: string[], changes: Changes): Promise<void> {
  for (const id of ids) changes.paymentIds.add(id);
  for await (const lines of inBatches<StoredLine>(tx, OF_SUBJECTS, [book.id, ids]))
    await rewrite(tx, book, lines, () => ({}), changes);
}

/** For new days, withdrawn days and new labels, any of which can change what an older line belongs to. */
export async function relink(tx: Queryable, book: Book, changes: Changes, period?: Period): Promise<void> {
  await linkHoldsAndFreight(tx, book, changes);
  for await (const ids of idsThatMayCancel(tx, book, period)) {
    const unfinished: ShapedLine[] = [];
    for await (const batch of inBatches<ShapedLine>(tx, OF_SUBJECTS_IN_ORDER, [book.id, ids])) {
      unfinished.push(...batch);
      // The last id may have more lines in the next batch.
      const finished = unfinished.findIndex(({ subjectId }) => subjectId === batch.at(-1)!.subjectId);
      await reshape(tx, book, unfinished.splice(0, finished), changes);
    }
    await reshape(tx, book, unfinished, changes);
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
async function reshape(tx: Queryable, book: Book, lines: readonly ShapedLine[], changes: Changes): Promise<void> {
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

export function linesOfDay(tx: Queryable, statementId: string, day: string): AsyncIterable<DescribedLine[]> {
  return inBatches(tx, OF_DAY, [statementId, day]);
}

/** Reads every line again, with the book's labels. */
export async function relabel(tx: Queryable, book: Book, changes: Changes): Promise<void> {
  const labels = new Labels(book.labels);
  for (const { id, day } of await tx.query<{ id: string; day: string }>(DAYS, [book.id])) {
    for await (const lines of linesOfDay(tx, id, day))
      await rewrite(tx, book, lines, (line) => labels.read(line), changes);
  }
  await relink(tx, book, changes);
}

/**
 * Adds this process's labels to the book's, and returns the book with them. No label is ever removed, so a process that
 * lacks one takes nothing away.
 */
export async function addLabels(
  tx: Queryable,
  book: Book,
  own: Readonly<Record<string, string>>,
  changes: Changes,
): Promise<Book> {
  const added = Object.entries(own).map(([label, account]): [string, string] => [labelKey(label), account]);
  const labelled = { ...book, labels: { ...book.labels, ...Object.fromEntries(added) } };
  if (isDeepStrictEqual(labelled.labels, book.labels)) return book;
  await tx.query('UPDATE recibo.statement_books SET labels = $2 WHERE id = $1', [book.id, labelled.labels]);
  await relabel(tx, labelled, changes);
  return labelled;
}

/** Derives the lines' accounts again after a change, and stores what differs. */
export async function rewrite<Line extends StoredLine>(
  tx: Queryable,
  book: Book,
  lines: readonly Line[],
  change: (line: Line) => Partial<Labelled & Linked & Pick<StoredLine, 'tax'>>,
  changes: Changes,
): Promise<void> {
  for (const before of chunks(lines, BATCH)) {
    const after = await withAccounts(
      tx,
      book,
      before.map((line) => ({ ...line, ...change(line) })),
    );
    const changed = after.filter((line, index) => {
      const old = before[index]!;
      const hasSameTax = AMOUNTS.every((field) => compare(line[field], old[field]) === 0);
      if (hasSameTax && DERIVED.every((field) => line[field] === old[field])) return false;
      changes.days.add(line.day);
      for (const id of [old.subjectId, line.subjectId]) if (id !== null) changes.paymentIds.add(id);
      return true;
    });
    if (changed.length > 0) await tx.query(UPDATE, [JSON.stringify(changed)]);
  }
}
