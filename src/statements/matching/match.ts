import type { Queryable } from '../../platform/database/database.js';
import { chunks } from '../../platform/values/chunks.js';
import { LocalDays } from '../../platform/values/local-days.js';
import type { Amount } from '../../platform/values/money.js';
import { BATCH, type Changes } from '../booking/assign.js';
import type { Book } from '../books/book.js';
import type { Coverage } from '../books/coverage.js';
import { instalmentDays } from '../releases/schedule.js';
import { loadEvidence, type StoredEvidence } from './evidence.js';
import { judge, misdatedRelease, type Verdict } from './judge.js';
import { judgeInstalments, nextDueDay } from './judge-instalments.js';
import { type Cost, returnedFees } from './returned-fees.js';

/** What matching finds for one id. Only a sale with no verdict has the other findings. */
interface Findings {
  id: string;
  verdict: Verdict | null;
  misdated?: Amount;
  awaited?: string;
  /** They are booked with its last line. */
  returned?: (Cost & { day: string; position: number })[];
}

/** Takes the condition for the findings of sales that match, and the one for discrepancies. */
const forget = (matching: string, differing: string): string => `
  WITH misdated AS (DELETE FROM recibo.misdated_releases WHERE book_id = $1 AND ${matching}),
       awaited AS (DELETE FROM recibo.awaited_instalments WHERE book_id = $1 AND ${matching}),
       differing AS (DELETE FROM recibo.discrepancies WHERE book_id = $1 AND ${differing})
  DELETE FROM recibo.returned_fees WHERE book_id = $1 AND ${matching} RETURNING day::text`;

const FORGET = forget('payment_id = ANY ($2)', 'payment_id = ANY ($3)');
const FORGET_ALL = forget('true', 'true');

const SAVE_MATCHING = `
  WITH found AS (SELECT * FROM jsonb_to_recordset($2) AS found (id text, misdated numeric, awaited date, returned jsonb)),
       misdated AS (INSERT INTO recibo.misdated_releases SELECT $1, id, misdated FROM found WHERE misdated <> 0),
       awaited AS (INSERT INTO recibo.awaited_instalments SELECT $1, id, awaited FROM found WHERE awaited IS NOT NULL)
  INSERT INTO recibo.returned_fees
  SELECT $1, id, fee.* FROM found, jsonb_to_recordset(returned) AS fee (account text, amount numeric, day date, position int)
  RETURNING day::text`;

const SAVE_DIFFERING = `
  INSERT INTO recibo.discrepancies AS kept (book_id, payment_id, status, on_statement, in_ledger)
  SELECT $1, * FROM jsonb_to_recordset($2) AS found (id text, status text, "onStatement" numeric, "inLedger" numeric)
  ON CONFLICT (payment_id, book_id) DO UPDATE
    SET (status, on_statement, in_ledger) = (excluded.status, excluded.on_statement, excluded.in_ledger)
    WHERE (kept.status, kept.on_statement, kept.in_ledger) <> (excluded.status, excluded.on_statement, excluded.in_ledger)
  RETURNING payment_id AS id, status <> 'before_opening' OR on_statement <> 0 AS "isDoubtful"`;

/**
 * Judges the changed payments again, and adds the days whose returned fees may have changed. Returns the ids whose
 * discrepancy is new or has changed, less old sales that no line shows.
 */
export async function match(
  tx: Queryable,
  book: Book,
  coverage: Coverage | undefined,
  changes: Changes,
): Promise<string[]> {
  const change = async (sql: string, ...parameters: unknown[]): Promise<void> => {
    for (const { day } of await tx.query<{ day: string }>(sql, [book.id, ...parameters])) changes.days.add(day);
  };
  if (!coverage) return change(FORGET_ALL).then(() => []);
  const doubtful: string[] = [];
  for (const ids of chunks([...changes.paymentIds], BATCH / 2)) {
    const findings = (await loadEvidence(tx, book, coverage, ids)).map((one) =>
      examine(one, coverage, LocalDays.of(book)),
    );
    const found = findings.flatMap(({ id, verdict }) => (verdict ? { id, ...verdict } : []));
    const differing = new Set(found.map(({ id }) => id));
    await change(
      FORGET,
      ids,
      ids.filter((id) => !differing.has(id)),
    );
    await change(SAVE_MATCHING, JSON.stringify(findings.filter(({ verdict }) => !verdict)));
    const changed = await tx.query<{ id: string; isDoubtful: boolean }>(SAVE_DIFFERING, [
      book.id,
      JSON.stringify(found),
    ]);
    doubtful.push(...changed.filter(({ isDoubtful }) => isDoubtful).map(({ id }) => id));
  }
  return doubtful;
}

function examine(evidence: StoredEvidence, coverage: Coverage, local: LocalDays): Findings {
  const { id, lines, payment, costs } = evidence;
  const days = payment ? instalmentDays(payment, local) : undefined;
  const fees = returnedFees(evidence, costs);
  if (fees.length > 0) {
    const { day, position } = lines.at(-1)!;
    const returned = fees.map((fee) => ({ ...fee, day, position }));
    return { id, verdict: null, misdated: misdatedRelease(evidence, coverage), returned };
  }
  const verdict = days ? judgeInstalments({ ...evidence, days }, coverage) : judge(evidence, coverage);
  if (verdict) return { id, verdict };
  return { id, verdict, misdated: misdatedRelease(evidence, coverage), awaited: days && nextDueDay(days, coverage.to) };
}
