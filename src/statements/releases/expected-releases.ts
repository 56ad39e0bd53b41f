import type { Payment } from '../../contexts/payments/index.js';
import { businessTimeAt } from '../../platform/database/database-time.js';
import type { Queryable } from '../../platform/database/database.js';
import { clockOffsetMs } from '../../platform/values/clock.js';
import { LocalDays } from '../../platform/values/local-days.js';
import { type Amount, compare, isZero, ZERO } from '../../platform/values/money.js';
import { impliedBalances } from '../../projections/ledger/index.js';
import { instalmentDays, lessReceived, type Release, spread } from './schedule.js';

export interface PaymentKey {
  sellerId: string;
  paymentId: string;
}

const GIVEN = 'jsonb_to_recordset($1) AS given ("sellerId" text, "paymentId" text)';

/** It chooses a sale's lines as their booking does, since their accounts may not have followed the payment yet. */
const UNRELEASED = `
  SELECT "sellerId", "paymentId", mode, state AS payment, (
    SELECT coalesce(sum(amount + tax_expense), 0)::text
    FROM (SELECT * FROM recibo.statement_lines WHERE subject_id = "paymentId" OFFSET 0) l
    WHERE coalesce(role, '') NOT IN ('freight', 'loan') AND link IS DISTINCT FROM 'freight' AND (
      SELECT counts AND (b.seller_id, b.mode) = ("sellerId", stored.mode)
      FROM recibo.statement_days JOIN recibo.statement_books b ON b.id = book_id
      WHERE statement_id = l.statement_id AND day = l.day)) AS received, (
    SELECT min(day)::text FROM recibo.statement_days WHERE counts AND book_id = (
      SELECT id FROM recibo.statement_books b
      WHERE (b.seller_id, b.mode, b.currency) = ("sellerId", stored.mode, state ->> 'currency'))) AS "firstDay"
  FROM ${GIVEN}, LATERAL (
    SELECT mode, state FROM recibo.resource_states
    WHERE id = "paymentId" AND kind = 'payment' AND seller_id = "sellerId" OFFSET 0) stored
  WHERE state -> 'released' = 'false' OR (state ->> 'releaseAt')::timestamptz > ${businessTimeAt('$2')}`;

/** Takes a statement that returns rows of `expected_releases`, and adds them to the totals by day. */
const withTotals = (change: string, sign: '+' | '-'): string => `
  WITH changed AS (${change} RETURNING *)
  INSERT INTO recibo.release_days AS kept
  SELECT seller_id, mode, currency, day, ${sign}sum(amount) FROM changed, unnest(days, amounts) AS part (day, amount)
  GROUP BY 1, 2, 3, 4 ON CONFLICT (seller_id, mode, currency, day) DO UPDATE SET amount = kept.amount + excluded.amount`;

const FORGET = withTotals(
  `DELETE FROM recibo.expected_releases WHERE payment_id = ANY ($2) AND (seller_id, payment_id) IN (SELECT * FROM ${GIVEN})`,
  '-',
);

const SAVE = withTotals(
  `INSERT INTO recibo.expected_releases SELECT * FROM jsonb_to_recordset($1) AS expected (
     "paymentId" text, "sellerId" text, mode text, currency text, days date[], amounts numeric[], "endsAt" timestamptz)`,
  '+',
);

/** Computes again what these payments have left to release. Its caller holds the forecast's lock, and repeats no key. */
export async function expectReleases(tx: Queryable, payments: readonly PaymentKey[]): Promise<void> {
  type Row = PaymentKey & { mode: string; payment: Payment; received: Amount; firstDay: string | null };
  const given = JSON.stringify(payments);
  const expected = (await tx.query<Row>(UNRELEASED, [given, clockOffsetMs()])).flatMap(
    ({ payment, received, firstDay, ...key }) => {
      const schedule = scheduleOf(payment);
      // A sale that is wholly received keeps its row, in case its statement is withdrawn.
      if (schedule.length === 0) return [];
      // No line can be of an instalment from before the first statement.
      const left = lessReceived(
        schedule.filter(({ day }) => isZero(received) || day >= (firstDay ?? '')),
        received,
      );
      return {
        ...key,
        currency: payment.currency,
        endsAt: payment.released ? payment.releaseAt : null,
        days: left.map(({ day }) => day),
        amounts: left.map(({ amount }) => amount),
      };
    },
  );
  await tx.query(FORGET, [given, payments.map(({ paymentId }) => paymentId)]);
  if (expected.length > 0) await tx.query(SAVE, [JSON.stringify(expected)]);
}

/** A payment may say `released` from its first instalment on. Money that a dispute holds has no date. */
function scheduleOf(payment: Payment): Release[] {
  const [balances, local] = [impliedBalances(payment), LocalDays.of(payment)];
  const instalments = instalmentDays(payment, local);
  const worth = balances.get('assets:pending') ?? (instalments && balances.get('assets:released')) ?? ZERO;
  if (compare(worth, ZERO) <= 0 || payment.releaseAt === null) return [];
  return spread(worth, instalments ?? [local.dayOf(Date.parse(payment.releaseAt))]);
}
