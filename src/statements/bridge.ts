import type { Queryable } from '../platform/database/database.js';
import type { Amount } from '../platform/values/money.js';
import { CLEARED, TAX } from './booking/label-table.js';

/** Withheld tax and returned fees are parts of other accounts' lines, so they add an amount and no line. */
const BRIDGE = `
  WITH own AS (
    SELECT account, count(*) AS lines, sum(amount) AS amount, sum(tax_expense) AS tax FROM recibo.statement_lines
    WHERE statement_id = $1 GROUP BY account)
  SELECT account, sum(lines)::int AS lines, sum(amount)::text AS amount FROM (
    SELECT account, lines, amount + tax AS amount FROM own
    UNION ALL SELECT '${TAX}', 0, -tax FROM own WHERE tax <> 0
    UNION ALL SELECT part.account, 0, part.amount
    FROM recibo.statement_days d JOIN recibo.returned_fees f USING (book_id, day), LATERAL (
      VALUES ('${CLEARED}', -f.amount), (f.account, f.amount)) part (account, amount)
    WHERE d.statement_id = $1 AND d.counts) parts
  GROUP BY account ORDER BY sum(amount) DESC, account`;

/** What each of the ledger's accounts did to the balance, from a statement's opening to its closing. */
export function readBridge(
  database: Queryable,
  statementId: string,
): Promise<{ account: string; lines: number; amount: Amount }[]> {
  return database.query(BRIDGE, [statementId]);
}
