import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { withoutJit } from '../../platform/database/without-jit.js';
import { Settings } from '../../platform/settings/settings.js';
import { Attention, MAX_LISTED, withRest } from '../../platform/telemetry/attention.js';
import { describeUnchecked, type UncheckedBook } from './describe-unchecked.js';
import { CAUSES, MAX_EXAMINED, MAX_NAMED, SALES_COUNT, uncheckedSales } from './unchecked-sales.js';

const IS_LATE = `(cause NOT IN ('not_matched', 'fetch_waiting') OR since <= now() - $1 * interval '1 s')`;
const WORST_FIRST = `ORDER BY NOT ${IS_LATE}, array_position('{${CAUSES.join(',')}}', cause), since, payment_id`;

const UNCHECKED_BOOKS = `
  SELECT seller_id AS "sellerId", mode, currency, count, cause, reason, "mayBeMore", total, ARRAY(
    SELECT coalesce((SELECT nullif(reference, '') FROM recibo.resource_states
                     WHERE id = named.id AND kind = 'payment' AND seller_id = b.seller_id), named.id)
    FROM unnest(ids) WITH ORDINALITY AS named (id, place) WHERE named.id IS NOT NULL ORDER BY place) AS orders
  FROM (
    SELECT book_id, ${SALES_COUNT} AS count, bool_or(is_sample) OR count(*) >= ${MAX_EXAMINED} AS "mayBeMore",
           (array_agg(cause ${WORST_FIRST}))[1] AS cause, (array_agg(reason ${WORST_FIRST}))[1] AS reason,
           (array_agg(payment_id ${WORST_FIRST}))[:${MAX_NAMED}] AS ids, count(*) OVER ()::int AS total
    FROM (${uncheckedSales('true')}) sales
    GROUP BY book_id HAVING bool_or(${IS_LATE}) ORDER BY book_id LIMIT ${MAX_LISTED}) late
  JOIN recibo.statement_books b ON b.id = book_id ORDER BY b.id`;

/** Shows the operator each book with a sale whose check has failed, or has waited too long. */
@Injectable()
export class UncheckedConcerns {
  constructor(attention: Attention, database: Database, { stuckSeconds }: Settings) {
    attention.add(async () => {
      const books = await withoutJit(database, (tx) =>
        tx.query<UncheckedBook & { total: number }>(UNCHECKED_BOOKS, [stuckSeconds]),
      );
      return withRest(books.map(describeUnchecked), books[0]?.total ?? 0);
    });
  }
}
