import type { Queryable } from '../../platform/database/database.js';
import { rowsWith } from '../../platform/database/rows-with.js';
import { chunks } from '../../platform/values/chunks.js';
import { LocalDays } from '../../platform/values/local-days.js';
import { PackedList } from '../../platform/values/packed-list.js';
import { BATCH, type Changes } from '../booking/assign.js';
import type { Book } from '../books/book.js';
import type { Coverage } from '../books/coverage.js';
import { loadEvidence } from './evidence.js';
import { examine, type Findings } from './examine.js';
import { ALARMS } from './judge.js';

export interface Doubts {
  /** The payments to fetch. */
  paymentIds: PackedList<string>;
  /** The payments that had a reported alarm before they were judged again. */
  knownAlarms: Set<string>;
}

const KNOWN_ALARMS = `
  SELECT payment_id AS id FROM ${rowsWith('recibo.discrepancies', 'payment_id', '$2')}
  WHERE book_id = $1 AND status = ANY ($3) AND fetch_key IS NULL`;

/** Takes the condition for the discrepancies, and the one for the other findings. */
const forget = (differing: string, others: string): string => `
  WITH misdated AS (DELETE FROM recibo.misdated_releases WHERE book_id = $1 AND ${others}),
       awaited AS (DELETE FROM recibo.awaited_instalments WHERE book_id = $1 AND ${others}),
       differing AS (DELETE FROM recibo.discrepancies WHERE book_id = $1 AND ${differing})
  DELETE FROM recibo.returned_fees WHERE book_id = $1 AND ${others} RETURNING day::text`;

const FORGET = forget('payment_id = ANY ($3)', 'payment_id = ANY ($2)');
const FORGET_ALL = forget('true', 'true');

const SAVE_OTHERS = `
  WITH found AS (SELECT * FROM jsonb_to_recordset($2) AS found (id text, misdated numeric, awaited date, returned jsonb)),
       misdated AS (INSERT INTO recibo.misdated_releases SELECT $1, id, misdated FROM found WHERE misdated <> 0),
       awaited AS (INSERT INTO recibo.awaited_instalments SELECT $1, id, awaited FROM found WHERE awaited IS NOT NULL)
  INSERT INTO recibo.returned_fees
  SELECT $1, id, fee.* FROM found, jsonb_to_recordset(returned) AS fee (account text, amount numeric, day date, position int)
  RETURNING day::text`;

/** Taking instalments early has a fee, under an id of its own. */
const TAKES_ADVANCES = `
  SELECT FROM recibo.statement_days JOIN recibo.statement_lines USING (statement_id, day)
  WHERE book_id = $1 AND counts AND amount < 0 AND description ~* '^fee.release.in.advance|^(tarifa|taxa|cargo|costo|comisi).*(antecipa|adelant)' LIMIT 1`;

const SAVE_DIFFERING = `
  INSERT INTO recibo.discrepancies AS kept (book_id, payment_id, status, on_statement, in_ledger)
  SELECT $1, * FROM jsonb_to_recordset($2) AS found (id text, status text, "onStatement" numeric, "inLedger" numeric)
  ON CONFLICT (payment_id, book_id) DO UPDATE
    SET (status, on_statement, in_ledger) = (excluded.status, excluded.on_statement, excluded.in_ledger)
    WHERE (kept.status, kept.on_statement, kept.in_ledger) <> (excluded.status, excluded.on_statement, excluded.in_ledger)
  RETURNING payment_id AS id, status <> 'before_opening' OR on_statement <> 0 AS "isDoubtful"`;

/**
 * Judges the changed payments again, and adds the days whose returned fees may have changed. Returns the ids whose
 * discrepancy is new or has changed, except old sales that no line shows.
 */
export async function match(
  tx: Queryable,
  book: Book,
  coverage: Coverage | undefined,
  changes: Changes,
): Promise<Doubts> {
  const change = async (sql: string, ...parameters: unknown[]): Promise<void> => {
    for (const { day } of await tx.query<{ day: string }>(sql, [book.id, ...parameters])) changes.days.add(day);
  };
  const doubts: Doubts = { paymentIds: new PackedList(), knownAlarms: new Set() };
  if (!coverage) {
    await change(FORGET_ALL);
    return doubts;
  }
  let advances: unknown[] | undefined;
  const takesAdvances = async (): Promise<boolean> =>
    (advances ??= await tx.query(TAKES_ADVANCES, [book.id])).length > 0;
  const circumstances = { coverage, local: LocalDays.of(book), takesAdvances };
  for (const ids of chunks(changedPayments(changes), BATCH / 2)) {
    const findings: Findings[] = [];
    for (const evidence of await loadEvidence(tx, book, coverage, ids))
      findings.push(await examine(evidence, circumstances));
    const found = findings.flatMap(({ id, verdict }) => (verdict ? { id, ...verdict } : []));
    const differing = new Set(found.map(({ id }) => id));
    await change(
      FORGET,
      ids,
      ids.filter((id) => !differing.has(id)),
    );
    await change(SAVE_OTHERS, JSON.stringify(findings));
    for (const { id } of await tx.query<{ id: string }>(KNOWN_ALARMS, [book.id, [...differing], ALARMS]))
      doubts.knownAlarms.add(id);
    const changed = await tx.query<{ id: string; isDoubtful: boolean }>(SAVE_DIFFERING, [
      book.id,
      JSON.stringify(found),
    ]);
    for (const { id, isDoubtful } of changed) if (isDoubtful) doubts.paymentIds.push(id);
  }
  return doubts;
}

function* changedPayments({ paymentIds, periodPaymentIds }: Changes): Generator<string> {
  yield* paymentIds;
  for (const id of periodPaymentIds) if (!paymentIds.has(id)) yield id;
}
