import type { Queryable } from '../../platform/database/database.js';
import { inBatches } from '../../platform/database/in-batches.js';
import { rowsWith } from '../../platform/database/rows-with.js';
import { chunks } from '../../platform/values/chunks.js';
import { type Amount, compare } from '../../platform/values/money.js';
import { PackedList } from '../../platform/values/packed-list.js';
import type { Book } from '../books/book.js';
import { accountOf, type KnownPayment, taxExpenseOf } from './account-of.js';
import type { Labelled } from './labels.js';
import type { Linked } from './links.js';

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

export type DescribedLine = StoredLine & { description: string };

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

const OF_DAY = `
  SELECT ${LINE_COLUMNS}, description FROM recibo.statement_lines l WHERE statement_id = $1 AND day = $2 ORDER BY position`;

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

export function linesOfDay(tx: Queryable, statementId: string, day: string): AsyncIterable<DescribedLine[]> {
  return inBatches(tx, OF_DAY, [statementId, day]);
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
