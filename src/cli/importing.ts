import { readFile, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpException, type INestApplicationContext } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { describeError } from '../platform/values/errors.js';
import { MINUTE } from '../platform/values/time.js';
import {
  countChecks,
  type Discrepancy,
  type Imported,
  type ImportOptions,
  listDiscrepancies,
  requireAllowedSize,
  type Statement,
  StatementFollower,
  Statements,
} from '../statements/index.js';
import { audited } from './audited.js';
import { ProgressBar } from './progress-bar.js';

// The steps of importing statements, which `recibo statement import` and `recibo inspect` share.

export interface FileChoices extends Pick<ImportOptions, 'mode' | 'currency' | 'from' | 'to'> {
  seller?: string;
}

export type Outcome = { file: string } & (Imported | { refused: string });

const POLL_MS = 200;
/** When Mercado Pago is unavailable, the fetches go on failing for days. */
const MAX_STALL_MS = MINUTE;

export async function importFile(
  recibo: INestApplicationContext,
  file: string,
  choices: FileChoices,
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

export async function countAllChecks(database: Database, books: readonly Statement[]): Promise<number> {
  let count = 0;
  for (const { id } of books) count += await countChecks(database, id);
  return count;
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
