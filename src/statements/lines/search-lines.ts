import { BadRequestException } from '@nestjs/common';
import type { Queryable } from '../../platform/database/database.js';
import { type Page, toPage } from '../../platform/http/paging.js';
import { isDay } from '../../platform/values/days.js';
import type { StatementLine } from '../statement-queries.js';
import { typedAmounts } from './typed-amounts.js';

export interface BookLine extends StatementLine {
  sellerId: string;
  mode: string;
  currency: string;
  /** Its place in its day, from 1. */
  position: number;
  /** Whether its statement is withdrawn. */
  withdrawn: boolean;
}

export interface LineFilter {
  sellerId?: string;
  mode?: string;
  currency?: string;
  from?: string;
  to?: string;
  position?: string;
  account?: string;
  label?: string;
  q?: string;
  uncounted?: boolean;
}

const ACCENTED = 'áàâãäéèêëíìîïóòôõöúùûüçñÁÀÂÃÄÉÈÊËÍÌÎÏÓÒÔÕÖÚÙÛÜÇÑ';
const PLAIN = ACCENTED.normalize('NFD').replace(/\p{M}/gu, '');
const MARKS = '\u0300\u0301\u0302\u0303\u0308\u0327';

/** Without case and accents. It needs no extension, and holds in a database whose locale knows only ASCII. */
const folded = (text: string): string => `lower(translate(${text}, '${ACCENTED}${MARKS}', '${PLAIN}'))`;

/** The words that labels are compared by, each followed by a space. A hyphen that stands alone is one. */
const words = (text: string): string =>
  String.raw`ltrim(regexp_replace(${folded(text)} || ' ', '(?:[^[:alnum:]-]|(?<=\S)-|-(?=\S))+', ' ', 'g'))`;

/** A withdrawn statement has no rows of days. */
const DAYS = `
  SELECT statement_id, book_id, day, counts, false AS withdrawn FROM recibo.statement_days WHERE counts OR $4
  UNION ALL
  SELECT id, book_id, first_day + generate_series(0, last_day - first_day), false, true FROM recibo.statements
  WHERE withdrawn_at IS NOT NULL AND $4`;

/** It reads day by day, so a page costs no more than the days that it takes to fill it. strpos has no wildcards. */
const SEARCH = `
  SELECT d.statement_id::text AS "statementId", seller_id AS "sellerId", mode, currency, d.day::text, position,
         file_row AS row, reference_id AS "referenceId", payment_id AS "paymentId", description, amount::text,
         balance::text, account, counts AS counted, withdrawn
  FROM (
    SELECT days.*, seller_id, mode, currency FROM (${DAYS}) days JOIN recibo.statement_books b ON b.id = book_id
    WHERE ($1::text IS NULL OR seller_id = $1) AND ($2::text IS NULL OR mode = $2) AND ($3::text IS NULL OR currency = $3)
      AND day BETWEEN $5::date AND $6::date AND (day, statement_id) >= ($12::date, $13::bigint)
    ORDER BY day, statement_id OFFSET 0
  ) d, LATERAL (
    SELECT * FROM recibo.statement_lines
    WHERE statement_id = d.statement_id AND day = d.day
      AND position > CASE WHEN (d.day, d.statement_id) = ($12, $13) THEN $14::int ELSE 0 END
      AND ($7::bigint IS NULL OR position = $7) AND ($8::text IS NULL OR account = $8)
      AND ($9::text IS NULL OR starts_with(${words('description')}, ${words('$9')}))
      AND ($10::text IS NULL OR $10 IN (reference_id, subject_id) OR amount = ANY ($11::numeric[])
           OR strpos(${folded('description')}, ${folded('$10')}) > 0)
    ORDER BY position LIMIT $15
  ) l
  ORDER BY d.day, d.statement_id, position LIMIT $15`;

/** Oldest first, across statements. */
export async function searchLines(
  database: Queryable,
  { cursor, limit, ...filter }: LineFilter & { cursor?: string; limit: number },
): Promise<Page<BookLine>> {
  const { sellerId, mode, currency, uncounted = false, from = '-infinity', to = 'infinity' } = filter;
  if (filter.from && filter.to && from > to) throw new BadRequestException('from must not be after to');
  const q = filter.q?.trim();
  const days = [sellerId, mode, currency, uncounted, from, to];
  const lines = [filter.position, filter.account, filter.label, q, typedAmounts(q ?? '')];
  const rows = await database.query<BookLine>(SEARCH, [...days, ...lines, ...placeOf(cursor), limit + 1]);
  return toPage(rows, limit, cursorOf, (line) => line);
}

function cursorOf({ day, statementId, position }: BookLine): string {
  return `${day}.${statementId}.${position}`;
}

function placeOf(cursor: string | undefined): [day: string, statementId: string, position: string] {
  if (cursor === undefined) return ['-infinity', '0', '0'];
  const [, day = '', statementId = '', position = ''] = /^([\d-]+)\.(\d{1,18})\.(\d{1,9})$/.exec(cursor) ?? [];
  if (!isDay(day)) throw new BadRequestException('cursor must be the "next" of an earlier page');
  return [day, statementId, position];
}
