import { Database } from '../../platform/database/database.js';
import { describeStatement, type Statement } from '../../statements/index.js';
import type { Output } from '../arguments.js';
import { withBackfillWorkers } from '../backfill-workers.js';
import { ExitCode } from '../exit-code.js';
import {
  allDiscrepancies,
  countAllChecks,
  type FileChoices,
  importFile,
  type Outcome,
  waitForChecks,
} from '../importing.js';
import { withRecibo } from '../open.js';
import { abortOnStopSignal } from '../stop-signal.js';
import { printable } from '../table.js';
import { bridgeTable, discrepancyTable, summarizeStatement } from './statement-report.js';

interface ImportChoices extends FileChoices, Output {
  wait: boolean;
}

export function importStatements(files: string[], choices: ImportChoices): Promise<void> {
  return withRecibo(async (recibo) => {
    const outcomes: Outcome[] = [];
    for (const file of files) outcomes.push(await importFile(recibo, file, choices));
    const statements = outcomes.flatMap((outcome) => ('statement' in outcome ? outcome.statement : []));
    // Each discrepancy belongs to a book, so one statement stands for each book.
    const books = [...new Map(statements.map((one) => [`${one.sellerId}/${one.mode}/${one.currency}`, one])).values()];
    if (choices.wait) {
      // A signal ends only the wait. The service finishes the fetches that are left.
      const stopping = abortOnStopSignal();
      await withBackfillWorkers(recibo, () => waitForChecks(recibo, books, stopping));
    }
    await report(recibo.get(Database), outcomes, books, choices);
    process.exitCode = statements.length === files.length ? ExitCode.fine : ExitCode.foundFault;
  });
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
