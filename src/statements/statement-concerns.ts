import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { Attention, type Concern, MAX_LISTED, withRest } from '../platform/telemetry/attention.js';
import type { Amount } from '../platform/values/money.js';
import { UNKNOWN } from './booking/label-table.js';
import type { Period } from './books/coverage.js';
import { REPORTED } from './matching/discrepancy-queries.js';

interface Finding {
  sellerId: string;
  mode: string;
  currency: string;
  count: number;
  amount: Amount;
  /** The latest statement that has one of them. */
  statementId: string | null;
  /** The first gaps, oldest first. */
  periods: Period[] | null;
  total: number;
}

const MAX_NAMED_GAPS = 5;

/** Takes rows with a book's columns, an `amount` and a `statement_id`, and an aggregate for `periods`. */
const byBook = (rows: string, periods = 'NULL'): string => `
  SELECT seller_id AS "sellerId", mode, currency, count(*)::int, sum(amount)::text AS amount,
         max(statement_id)::text AS "statementId", ${periods} AS periods, count(*) OVER ()::int AS total
  FROM (${rows}) found GROUP BY 1, 2, 3 ORDER BY 1, 2, 3 LIMIT ${MAX_LISTED}`;

const COUNTED_DAYS = 'recibo.statement_books b JOIN recibo.statement_days d ON d.book_id = b.id AND counts';

const CHECKS = [
  {
    kind: 'discrepancies',
    severity: 'error',
    sql: byBook(`
      SELECT seller_id, mode, currency, difference AS amount, NULL::bigint AS statement_id
      FROM (${REPORTED}) reported WHERE alarm`),
    describe: ({ count, amount, currency }: Finding): string =>
      `Sales that differ between the statements and the ledger: ${count}, by ${amount} ${currency} in all. ` +
      'See GET discrepancies?alarm=true. Fix each one, or mark it as explained.',
  },
  {
    kind: 'unknown_statement_lines',
    severity: 'warning',
    sql: byBook(`
      SELECT seller_id, mode, currency, amount, statement_id FROM ${COUNTED_DAYS}
      JOIN recibo.statement_lines USING (statement_id, day) WHERE account = '${UNKNOWN}'`),
    describe: ({ count, amount, currency }: Finding): string =>
      `Statement lines with no known label: ${count}, for ${amount} ${currency} in all. They are in ${UNKNOWN}. ` +
      "Give each label an account on the dashboard's Statements page. Or see GET statement-labels/unknown, and use PUT statement-labels.",
  },
  {
    kind: 'statement_gap',
    severity: 'warning',
    // Two days in a row disagree only when the first is incomplete, so that day is the gap.
    sql: byBook(
      `SELECT * FROM (
        SELECT seller_id, mode, currency, opening - lag(closing) OVER book AS amount, NULL::bigint AS statement_id,
               least(lag(day) OVER book + 1, day - 1) AS first_day, day - 1 AS last_day
        FROM ${COUNTED_DAYS} WINDOW book AS (PARTITION BY b.id ORDER BY day)) days WHERE amount <> 0`,
      `to_json((array_agg(json_build_object('from', first_day, 'to', last_day) ORDER BY last_day))[:${MAX_NAMED_GAPS}])`,
    ),
    describe: (finding: Finding): string =>
      `The balance changed by ${finding.amount} ${finding.currency} on days that no statement covers: ` +
      `${nameGaps(finding)}. That amount is in suspense:gap. Import the statement of those days.`,
  },
] as const;

function nameGaps({ periods, count }: Finding): string {
  const named = (periods ?? []).map(({ from, to }) => (from === to ? from : `${from} to ${to}`));
  return [...named, ...(count > named.length ? [`and ${count - named.length} more`] : [])].join(', ');
}

/** Shows the operator what the statements leave unexplained, for each book. */
@Injectable()
export class StatementConcerns {
  constructor(attention: Attention, database: Database) {
    for (const { kind, severity, sql, describe } of CHECKS) {
      attention.add(async () => {
        const findings = await database.query<Finding>(sql);
        const concerns = findings.map((finding): Concern => {
          const { sellerId, mode, currency, count, amount, statementId, periods } = finding;
          const subject = `${sellerId}/${mode}/${currency}`;
          const details = {
            sellerId,
            mode,
            currency,
            amount,
            ...(statementId && { statementId }),
            ...(periods && { periods }),
          };
          return { kind, severity, subject, count, message: describe(finding), details };
        });
        return withRest(concerns, findings[0]?.total ?? 0);
      });
    }
  }
}
