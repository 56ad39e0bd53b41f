import type { Command } from 'commander';
import { type Backfill, Backfills } from '../../reconciliation/index.js';
import { AS_JSON, instant } from '../arguments.js';
import { withBackfillWorkers } from '../backfill-workers.js';
import { ExitCode } from '../exit-code.js';
import { followBackfill } from '../follow-backfill.js';
import { withRecibo } from '../open.js';
import { abortOnStopSignal } from '../stop-signal.js';
import { printable } from '../table.js';

interface Options {
  from: Date;
  to: Date;
  seller?: string;
  app?: string;
  json?: boolean;
}

const EXIT_CODES = { complete: ExitCode.fine, incomplete: ExitCode.foundFault, running: ExitCode.interrupted };

export function addBackfillCommand(program: Command): void {
  program
    .command('backfill')
    .description('fetch and book the payments that were created or updated in a period')
    .requiredOption('--from <time>', 'start of the period: a date (midnight UTC), or a time with its zone', instant)
    .requiredOption('--to <time>', 'end of the period (exclusive), in the same format', instant)
    .option('--seller <id>', 'only this seller')
    .option('--app <name>', 'only this application')
    .option(...AS_JSON)
    .addHelpText(
      'after',
      '\nExit code: 0 complete, 1 incomplete, 2 could not run, 130 stopped. Run it again to resume.',
    )
    .action(backfill);
}

async function backfill({ from, to, seller: sellerId, app, json }: Options): Promise<void> {
  const stopping = abortOnStopSignal();
  const result = await withRecibo(async (recibo) => {
    const backfills = recibo.get(Backfills);
    const started = await backfills.start({ from, to, sellerId, app });
    return withBackfillWorkers(recibo, () => followBackfill(backfills, started, () => stopping.aborted));
  });
  console.log(json ? JSON.stringify(result) : summarize(result));
  process.exitCode = EXIT_CODES[result.status];
}

function summarize({ id, from, to, status, done, found, problems, sellers }: Backfill): string {
  const notes = sellers
    .flatMap(({ searches }) => searches)
    .filter((search) => search.status === 'limited' || search.status === 'unavailable')
    .map((search) => `The search for ${search.topic} is ${search.status}: ${printable(search.reason ?? '')}`);
  const verdict = status === 'running' ? 'not finished; run the same command to resume' : status;
  return [
    `Backfill ${id}, from ${from.toISOString()} until ${to.toISOString()}, is ${verdict}.`,
    `Payments found: ${found}. Stored and up to date: ${done}.`,
    ...problems.map((problem) => `  - ${printable(problem)}`),
    ...new Set(notes),
  ].join('\n');
}
