import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { Attention, type Concern, MAX_LISTED, withRest } from '../platform/telemetry/attention.js';
import type { Amount } from '../platform/values/money.js';
import { UNKNOWN } from './booking/label-table.js';
import { REPORTED } from './matching/discrepancy-queries.js';

interface Finding {
  sellerId: string;
  mode: string;
  currency: string;
  count: number;
  amount: Amount;
  /** The latest statement that has one of them. */
  statementId: string | null;
  total: number;
}

/** Takes rows with a book's columns, an `amount` and a `statement_id`. */
const byBook = (rows: string): string => `
  SELECT seller_id AS "sellerId", mode, currency, count(*)::int, sum(amount)::text AS amount,
         max(statement_id)::text AS "statementId", count(*) OVER ()::int AS total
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
      'Add their labels to statementLabels in the config file.',
  },
  {
    kind: 'statement_gap',
    severity: 'warning',
    sql: byBook(`
      SELECT * FROM (
        SELECT seller_id, mode, currency, opening - lag(closing) OVER (PARTITION BY b.id ORDER BY day) AS amount,
               NULL::bigint AS statement_id
        FROM ${COUNTED_DAYS}) days WHERE amount <> 0`),
    describe: ({ amount, currency }: Finding): string =>
      `The balance changed by ${amount} ${currency} on days that no statement covers. That amount is in suspense:gap. ` +
      'Import the statement of those days.',
  },
] as const;

/** Shows the operator what the statements leave unexplained, for each book. */
@Injectable()
export class StatementConcerns {
  constructor(attention: Attention, database: Database) {
    for (const { kind, severity, sql, describe } of CHECKS) {
      attention.add(async () => {
        const findings = await database.query<Finding>(sql);
        const concerns = findings.map((finding): Concern => {
          const { sellerId, mode, currency, count, amount, statementId } = finding;
          const subject = `${sellerId}/${mode}/${currency}`;
          const details = { sellerId, mode, currency, amount, ...(statementId && { statementId }) };
          return { kind, severity, subject, count, message: describe(finding), details };
        });
        return withRest(concerns, findings[0]?.total ?? 0);
      });
    }
  }
}
