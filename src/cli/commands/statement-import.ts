import { readFile, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpException, type INestApplicationContext } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { describeError } from '../../platform/values/errors.js';
import {
  countChecks,
  describeStatement,
  type Discrepancy,
  type Imported,
  type ImportOptions,
  listDiscrepancies,
  requireAllowedSize,
  type Statement,
  StatementFollower,
  Statements,
} from '../../statements/index.js';
import { audited } from '../audited.js';
import { withBackfillWorkers } from '../backfill-workers.js';
import { ExitCode } from '../exit-code.js';
import { withRecibo } from '../open.js';
import { ProgressBar } from '../progress-bar.js';
import { stopSignal } from '../stop-signal.js';
import { printable } from '../table.js';
import { bridgeTable, discrepancyTable, summarizeStatement } from './statement-report.js';

export interface ImportChoices extends Pick<ImportOptions, 'mode' | 'currency' | 'from' | 'to'> {
  seller?: string;
  wait: boolean;
  json?: boolean;
}

export type Outcome = { file: string } & (Imported | { refused: string });

const POLL_MS = 200;
/** When Mercado Pago is unavailable, the fetches go on failing for days. */
const MAX_STALL_MS = 60_000;

export function importStatements(files: string[], choices: ImportChoices): Promise<void> {
  return withRecibo(async (recibo) => {
    const outcomes: Outcome[] = [];
    for (const file of files) outcomes.push(await importFile(recibo, file, choices));
    const statements = outcomes.flatMap((outcome) => ('statement' in outcome ? outcome.statement : []));
    // Each discrepancy belongs to a book, so one statement stands for each book.
    const books = [...new Map(statements.map((one) => [`${one.sellerId}/${one.mode}/${one.currency}`, one])).values()];
    if (choices.wait) {
      // A signal ends only the wait. The service finishes the fetches that are left.
      const stopping = new AbortController();
      void stopSignal().then(() => stopping.abort());
      await withBackfillWorkers(recibo, () => waitForChecks(recibo, books, stopping.signal));
    }
    await report(recibo.get(Database), outcomes, books, choices);
    process.exitCode = statements.length === files.length ? ExitCode.fine : ExitCode.foundFault;
  });
}

export async function importFile(
  recibo: INestApplicationContext,
  file: string,
  choices: Omit<ImportChoices, 'wait'>,
): Promise<Outcome> {
  const { seller: sellerId, mode, currency, from, to } = choices;
  const options = { sellerId, mode, currency, from, to };
  const bar = new ProgressBar(process.stderr);
  const onProgress: ImportOptions['onProgress'] = (stage, lines, total) => bar.update(lines, total || lines, stage);
  const run = async (): Promise<Imported> => {
    requireAllowedSize((await stat(file)).size);
    return recibo.get(Statements).import(await readFile(file), { ...options, onProgress });
  };
  try {
    return { file, ...(await audited(recibo, 'statement import', options, run)) };
  } catch (error) {
    if (!isFaultOf(file, error)) throw error;
    return { file, refused: describeError(error) };
  } finally {
    bar.end();
  }
}

/** Whether the other files are still worth trying. */
function isFaultOf(file: string, error: unknown): boolean {
  if (error instanceof HttpException) return error.getStatus() < 500;
  const { path, code } = Object(error) as NodeJS.ErrnoException;
  return path === file || code === 'EISDIR';
}

export async function waitForChecks(
  recibo: INestApplicationContext,
  books: readonly Statement[],
  stopping: AbortSignal,
): Promise<void> {
  const bar = new ProgressBar(process.stderr);
  let [most, before, movedAt] = [0, Infinity, Date.now()];
  while (!stopping.aborted && Date.now() - movedAt < MAX_STALL_MS) {
    await recibo.get(StatementFollower).catchUp(stopping);
    const left = await countAllChecks(recibo.get(Database), books);
    if (left === 0) break;
    if (left !== before) movedAt = Date.now();
    [most, before] = [Math.max(most, left), left];
    bar.update(most - left, most, 'fetching unknown and differing payments');
    await sleep(POLL_MS);
  }
  bar.end();
}

async function countAllChecks(database: Database, books: readonly Statement[]): Promise<number> {
  let count = 0;
  for (const { id } of books) count += await countChecks(database, id);
  return count;
}

async function report(
  database: Database,
  outcomes: readonly Outcome[],
  books: readonly Statement[],
  { json }: ImportChoices,
): Promise<void> {
  const checking = await countAllChecks(database, books);
  const files = [];
  for (const outcome of outcomes) {
    const detail = 'statement' in outcome ? await describeStatement(database, outcome.statement.id) : undefined;
    files.push({ ...outcome, ...(detail && { statement: detail }) });
    if ('refused' in outcome) console.error(printable(`${outcome.file} was not imported. ${outcome.refused}`));
    else if (!json) {
      const verdict = outcome.isNew ? 'was imported' : 'has nothing new. Its days are booked already';
      console.log(`${printable(outcome.file)} ${verdict}.\n${summarizeStatement(detail!)}\n${bridgeTable(detail!)}\n`);
    }
  }
  const discrepancies = await allDiscrepancies(database, books);
  if (json) return console.log(JSON.stringify({ files, discrepancies, checking }));
  if (books.length > 0 && (checking === 0 || discrepancies.length > 0)) console.log(discrepancyTable(discrepancies));
  if (checking > 0) {
    console.log(
      `Payments still to fetch: ${checking}. The service fetches them, and then reports their discrepancies.`,
    );
  }
}

export async function allDiscrepancies(database: Database, books: readonly Statement[]): Promise<Discrepancy[]> {
  const discrepancies: Discrepancy[] = [];
  for (const { sellerId, mode, currency } of books) {
    for (let cursor: string | null = '0'; cursor !== null;) {
      const page = await listDiscrepancies(database, { sellerId, mode, currency, cursor, limit: 1000 });
      discrepancies.push(...page.data);
      cursor = page.next;
    }
  }
  return discrepancies;
}
