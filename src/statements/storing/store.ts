import { PayloadTooLargeException } from '@nestjs/common';
import type { Queryable } from '../../platform/database/database.js';
import { chunks } from '../../platform/values/chunks.js';
import { ZERO } from '../../platform/values/money.js';
import { PackedList } from '../../platform/values/packed-list.js';
import { erasedPayments } from '../../sync/index.js';
import { BATCH, withAccounts } from '../booking/assign.js';
import { CLEARED, COMPENSATION, TRANSFERS, UNKNOWN } from '../booking/label-table.js';
import { Labels } from '../booking/labels.js';
import type { Book } from '../books/book.js';
import type { Period } from '../books/coverage.js';
import { MAX_RELATED_LINES } from '../reading/index.js';
import type { Statement } from '../statement.js';
import type { DayLine, FileDay } from './file-days.js';

export interface NewStatement extends Pick<Statement, 'format' | 'source'> {
  days: FileDay[];
  ranks: number[];
  omitsCounterparties: boolean;
  onProgress: (lines: number, total: number) => void;
}

const INSERT_STATEMENT = `
  WITH created AS (
    INSERT INTO recibo.statements (book_id, format, source, first_day, last_day, opening, closing, lines)
    VALUES ($1, $2, $3, $4, $5, $6, $7, $8) RETURNING id
  ), days AS (
    INSERT INTO recibo.statement_days (statement_id, book_id, day, opening, closing, is_last, rank)
    SELECT id, $1, day, opening, closing, day = $5, rank
    FROM created, jsonb_to_recordset($9) AS given (day date, opening numeric, closing numeric, rank int))
  SELECT id::text FROM created`;

const INSERT_LINES = `
  INSERT INTO recibo.statement_lines
    (statement_id, day, position, file_row, reference_id, description, amount, balance, label_account, role, account,
     tax, tax_expense, subject_id)
  SELECT $1, *, "referenceId" FROM json_to_recordset($2) AS line (
    day date, position int, row int, "referenceId" text, description text, amount numeric, balance numeric,
    "labelAccount" text, role text, account text, tax numeric, "taxExpense" numeric)`;

const TOO_MANY_RELATED = `
  SELECT 'with the id ' || reference_id AS what FROM recibo.statement_lines
  WHERE statement_id = $1 AND reference_id IS NOT NULL GROUP BY reference_id HAVING count(*) > $2
  UNION ALL SELECT 'of holds and return freight' FROM recibo.statement_lines
  WHERE statement_id = $1 AND reference_id IS NOT NULL AND role IN ('hold', 'freight', 'reversal') HAVING count(*) > $2`;

const IN_PERIOD = 'book_id = $1 AND day BETWEEN $2 AND $3';

/** A whole day comes before one that may be incomplete, then the longest version, then the first to be imported. */
const CHOOSE_OWNERS = `
  UPDATE recibo.statement_days SET counts = true WHERE (statement_id, day) IN (
    SELECT DISTINCT ON (day) statement_id, day FROM recibo.statement_days WHERE ${IN_PERIOD}
    ORDER BY day, is_last, CASE WHEN is_last THEN rank END DESC, statement_id)`;

/** A credit under one of these labels can be a sale that Recibo has not seen. Its id would then decide. */
const MAY_HIDE_A_SALE = [TRANSFERS, COMPENSATION];

/** Returns the statement's id, and the unknown ids that may be sales. Those are fetched even with no discrepancy. */
export async function storeStatement(
  tx: Queryable,
  book: Book,
  { format, source, days, ranks, omitsCounterparties, onProgress }: NewStatement,
): Promise<{ id: string; unknownIds: PackedList<string> }> {
  const [first, last] = [days[0]!, days.at(-1)!];
  const total = days.reduce((count, { lineCount }) => count + lineCount, 0);
  const dayRows = days.map(({ day, opening, closing }, index) => ({ day, opening, closing, rank: ranks[index] }));
  const summary = [format, source, first.day, last.day, first.opening, last.closing, total];
  const { id } = (await tx.query<{ id: string }>(INSERT_STATEMENT, [book.id, ...summary, JSON.stringify(dayRows)]))[0]!;
  const labels = new Labels(book.labels);
  const unknownIds = new PackedList<string>();
  let stored = 0;
  for (const some of chunks(linesOf(days), BATCH)) {
    const erased = await erasedPayments(
      tx,
      some.flatMap(({ referenceId }) => referenceId ?? []),
    );
    const labelled = some.map((line) => {
      const omits = omitsCounterparties || erased.has(line.referenceId ?? '');
      const description = omits ? labels.withoutCounterparty(line.description) : line.description;
      return {
        ...line,
        description,
        tax: line.tax ?? ZERO,
        ...labels.read(line),
        subjectId: line.referenceId,
        link: null,
      };
    });
    const rows = await withAccounts(tx, book, labelled);
    await tx.query(INSERT_LINES, [id, JSON.stringify(rows)]);
    for (const { isKnown, subjectId, account, amount } of rows) {
      const mayBeSale =
        [CLEARED, UNKNOWN].includes(account) || (MAY_HIDE_A_SALE.includes(account) && !amount.startsWith('-'));
      if (mayBeSale && !isKnown && subjectId !== null) unknownIds.push(subjectId);
    }
    onProgress((stored += some.length), total);
  }
  if (total > MAX_RELATED_LINES) await refuseTooManyRelated(tx, id);
  await chooseOwners(tx, book, { from: first.day, to: last.day });
  return { id, unknownIds };
}

function* linesOf(days: readonly FileDay[]): Generator<DayLine> {
  for (const day of days) yield* day.lines();
}

async function refuseTooManyRelated(tx: Queryable, statementId: string): Promise<void> {
  const [excess] = await tx.query<{ what: string }>(TOO_MANY_RELATED, [statementId, MAX_RELATED_LINES]);
  if (!excess) return;
  const limit = MAX_RELATED_LINES.toLocaleString('en');
  throw new PayloadTooLargeException(`The file has more than ${limit} lines ${excess.what}. Export a shorter period.`);
}

/** Its lines are kept as a record. Another statement that has one of its days takes that day over. */
export async function removeDays(tx: Queryable, book: Book, statement: Statement): Promise<void> {
  await tx.query('UPDATE recibo.statements SET withdrawn_at = now() WHERE id = $1', [statement.id]);
  await tx.query('DELETE FROM recibo.statement_days WHERE statement_id = $1', [statement.id]);
  await chooseOwners(tx, book, statement);
}

async function chooseOwners(tx: Queryable, { id }: Book, { from, to }: Period): Promise<void> {
  await tx.query(`UPDATE recibo.statement_days SET counts = false WHERE ${IN_PERIOD} AND counts`, [id, from, to]);
  await tx.query(CHOOSE_OWNERS, [id, from, to]);
}
