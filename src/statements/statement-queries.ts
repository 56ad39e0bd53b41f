import { BadRequestException, NotFoundException } from '@nestjs/common';
import type { Database, Queryable } from '../platform/database/database.js';
import { type Page, pageById, toPage } from '../platform/http/paging.js';
import type { Amount } from '../platform/values/money.js';
import { parseInstant } from '../platform/values/time.js';
import { readBridge } from './bridge.js';
import { countChecks } from './matching/payment-checks.js';
import type { Statement } from './statement.js';
import { countUnchecked } from './unchecked/unchecked-sales.js';

export interface StatementDetail extends Statement {
  /** What each account's lines did to the balance. The amounts lead from `opening` to `closing`. */
  bridge: { account: string; lines: number; amount: Amount }[];
  /** How many payments are being fetched. Their new discrepancies are not reported yet. */
  checking: number;
  /** How many of its book's sales are not yet judged, for any cause. Above 0, the discrepancies are incomplete. */
  unchecked: number;
}

export interface StatementLine {
  statementId: string;
  day: string;
  /** Its row in the file. */
  row: number;
  referenceId: string | null;
  /** The sale that it is booked under. */
  paymentId: string | null;
  description: string;
  amount: Amount;
  balance: Amount;
  account: string;
  /** False when another statement's version of its day is booked, or its statement is withdrawn. */
  counted: boolean;
}

interface Paging {
  cursor?: string;
  limit: number;
}

type StatementRow = Omit<Statement, 'importedAt' | 'withdrawnAt'> & { importedAt: Date; withdrawnAt: Date | null };

const STATEMENTS = `
  SELECT s.id::text, seller_id AS "sellerId", mode, currency, format, first_day::text AS "from", last_day::text AS "to",
         opening::text, closing::text, lines, source, imported_at AS "importedAt", withdrawn_at AS "withdrawnAt"
  FROM recibo.statements s JOIN recibo.statement_books b ON b.id = book_id`;

const LIST = `${STATEMENTS}
  WHERE ($1::text IS NULL OR seller_id = $1) AND ($2::text IS NULL OR mode = $2) AND ($3::text IS NULL OR currency = $3)
    AND ($4 OR withdrawn_at IS NULL) AND ($5::bigint IS NULL OR s.id < $5)
  ORDER BY s.id DESC LIMIT $6`;

const LINES = 'recibo.statement_lines l LEFT JOIN recibo.statement_days d USING (statement_id, day)';

const LINE_COLUMNS = `
  l.statement_id::text AS "statementId", l.day::text, file_row AS row, reference_id AS "referenceId",
  payment_id AS "paymentId", description, amount::text, balance::text, account, counts IS TRUE AS counted`;

const LINES_OF_PAYMENT = `
  SELECT ${LINE_COLUMNS} FROM ${LINES} WHERE subject_id = $2 AND counts AND book_id = $1 ORDER BY l.day, position`;

const PAGE_OF_LINES = `
  SELECT ${LINE_COLUMNS}, position FROM ${LINES}
  WHERE l.statement_id = $1 AND ($2::text IS NULL OR account = $2) AND ($3::text IS NULL OR subject_id = $3)
    AND (l.day, position) > ($4::date, $5)
  ORDER BY l.day, position LIMIT $6`;

/** Newest first. */
export async function listStatements(
  database: Queryable,
  query: Paging & { sellerId?: string; mode?: string; currency?: string; withdrawn?: boolean },
): Promise<Page<Statement>> {
  const { sellerId, mode, currency, withdrawn = false, cursor, limit } = query;
  const rows = await database.query<StatementRow>(LIST, [sellerId, mode, currency, withdrawn, cursor, limit + 1]);
  return pageById(rows.map(toStatement), limit);
}

export async function findStatement(database: Queryable, id: string): Promise<Statement> {
  const [row] = await database.query<StatementRow>(`${STATEMENTS} WHERE s.id = $1`, [id]);
  if (!row) throw new NotFoundException(`There is no statement ${id}`);
  return toStatement(row);
}

export async function describeStatement(database: Database, id: string): Promise<StatementDetail> {
  const statement = await findStatement(database, id);
  // Counted first: at 0, the bridge then has what the fetches found.
  const checking = await countChecks(database, id);
  const unchecked = await countUnchecked(database, statement);
  return { ...statement, bridge: await readBridge(database, id), checking, unchecked };
}

/** In the file's order. */
export async function listLines(
  database: Queryable,
  statementId: string,
  { account, paymentId, cursor, limit }: Paging & { account?: string; paymentId?: string },
): Promise<Page<StatementLine>> {
  await findStatement(database, statementId);
  const parameters = [statementId, account, paymentId, ...placeOf(cursor), limit + 1];
  const rows = await database.query<StatementLine & { position: number }>(PAGE_OF_LINES, parameters);
  return toPage(rows, limit, cursorOf, ({ position: _position, ...line }) => line);
}

/** The lines that count, in all of a book's statements. */
export function linesOfPayment(database: Queryable, bookId: string, paymentId: string): Promise<StatementLine[]> {
  return database.query<StatementLine>(LINES_OF_PAYMENT, [bookId, paymentId]);
}

function toStatement({ importedAt, withdrawnAt, ...row }: StatementRow): Statement {
  return { ...row, importedAt: importedAt.toISOString(), withdrawnAt: withdrawnAt?.toISOString() ?? null };
}

/** A cursor is digits: the day as `YYYYMMDD`, then the position. */
function cursorOf({ day, position }: { day: string; position: number }): string {
  return `${day.replaceAll('-', '')}${position}`;
}

function placeOf(cursor: string | undefined): [day: string, position: string] {
  if (cursor === undefined) return ['-infinity', '0'];
  const [, year, month, day, position] = /^(\d{4})(\d\d)(\d\d)(\d{1,9})$/.exec(cursor) ?? [];
  const date = `${year}-${month}-${day}`;
  if (!position || !parseInstant(date)) throw new BadRequestException('cursor must be the "next" of an earlier page');
  return [date, position];
}
