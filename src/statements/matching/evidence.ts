import type { Queryable } from '../../platform/database/database.js';
import type { Amount } from '../../platform/values/money.js';
import { CLEARED } from '../booking/label-table.js';
import type { Book } from '../books/book.js';
import type { Coverage } from '../books/coverage.js';
import type { ReleaseTerms } from '../releases/schedule.js';
import type { Evidence } from './judge.js';
import type { Cost } from './returned-fees.js';

export interface StoredEvidence extends Evidence {
  id: string;
  lines: (Evidence['lines'][number] & { position: number })[];
  payment: (NonNullable<Evidence['payment']> & ReleaseTerms & { netAmount: Amount }) | null;
  held: Amount;
  /** Its postings for charges. Only a sale with a lost chargeback has them here. */
  costs: Cost[];
}

const localDay = (instant: string): string => `((${instant})::timestamptz AT TIME ZONE $6)::date`;

const movementsOf = (account: string): string => `
  coalesce(json_agg(json_build_object('day', ${localDay('occurred_at')}, 'amount', amount::text)
    ORDER BY occurred_at, entry_id) FILTER (WHERE account = '${account}'), '[]')`;

const balanceOf = (account: string): string => `coalesce(sum(amount) FILTER (WHERE account = '${account}'), 0)`;

const POSTINGS = `
  (SELECT * FROM recibo.ledger_postings WHERE payment_id = wanted.id AND statement_line IS NULL AND key IS NULL OFFSET 0) p
  WHERE (seller_id, mode, currency) = ($3, $4, $5)`;

const FIELDS = ['status', 'netAmount', 'installments', 'methodType', 'approvedAt', 'releaseAt'];

/** OFFSET 0 makes each id a lookup by its index. */
const EVIDENCE = `
  SELECT id, lines, released, pending, held::text, (
    SELECT json_build_object(
      ${FIELDS.map((field) => `'${field}', state -> '${field}'`).join(', ')},
      'startDay', ${localDay("coalesce(state ->> 'approvedAt', state ->> 'createdAt')")},
      'updatedDay', ${localDay("state ->> 'updatedAt'")})
    FROM (SELECT state FROM recibo.resource_states WHERE id = wanted.id AND kind = 'payment' AND seller_id = $3 OFFSET 0) stored
    ) AS payment, ARRAY(
    SELECT json_build_object('account', account, 'amount', sum(amount)::text) FROM ${POSTINGS}
      AND ledger.charged_back <> 0 AND account LIKE 'expenses:%:%' GROUP BY account HAVING sum(amount) <> 0
    ) AS costs
  FROM unnest($2::text[]) AS wanted (id), LATERAL (
    SELECT coalesce(sum(amount + tax_expense), 0) AS total, coalesce(json_agg(json_build_object(
      'day', day, 'position', position, 'amount', (amount + tax_expense)::text, 'role', role, 'link', link)
      ORDER BY day, position), '[]') AS lines
    FROM (SELECT * FROM recibo.statement_lines WHERE subject_id = wanted.id OFFSET 0) l
    WHERE account = '${CLEARED}' AND (
      SELECT counts AND book_id = $1 FROM recibo.statement_days WHERE statement_id = l.statement_id AND day = l.day)
  ) statement, LATERAL (
    SELECT ${balanceOf('assets:released')} AS total, ${balanceOf('assets:pending')} AS unreleased,
           ${balanceOf('assets:held')} AS held, ${balanceOf('expenses:chargebacks')} AS charged_back,
           bool_or(account = 'assets:released' AND occurred_at < $7) AS moved_earlier,
           ${movementsOf('assets:released')} AS released, ${movementsOf('assets:pending')} AS pending
    FROM ${POSTINGS}
  ) ledger
  WHERE statement.total <> ledger.total OR unreleased <> 0 OR moved_earlier`;

/** Most sales are released, equal their lines and moved nothing before the first statement. Those are left out. */
export function loadEvidence(
  tx: Queryable,
  { id, sellerId, mode, currency, timeZone }: Book,
  { startsAt }: Coverage,
  paymentIds: readonly string[],
): Promise<StoredEvidence[]> {
  return tx.query<StoredEvidence>(EVIDENCE, [id, paymentIds, sellerId, mode, currency, timeZone, startsAt]);
}
