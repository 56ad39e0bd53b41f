import { pipeline } from 'node:stream/promises';
import { type Command, Option } from 'commander';
import type { Database } from '../../platform/database/database.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { codeOf } from '../../platform/values/errors.js';
import {
  type BalanceFilter,
  BalanceSheet,
  EXPORT_FORMATS,
  entriesToExport,
  exportLedger,
  type ExportOptions,
} from '../../projections/ledger/index.js';
import { AS_JSON, checkPeriod, instant, type Output } from '../arguments.js';
import { loadChart, withDatabase } from '../open.js';
import { table } from '../table.js';

type BalanceChoices = Output & Pick<BalanceFilter, 'mode' | 'at'> & { seller?: string; payment?: string };
type ExportChoices = Output & Omit<ExportOptions, 'sellerId'> & { seller?: string };

const EXIT_CODES = '\nExit code: 0 done, 2 could not run.';

export function addLedgerExports(ledger: Command): void {
  ofBooks(ledger.command('balances'))
    .description('print the balance of each account; debits are positive')
    .option('--payment <id>', 'only the postings of this payment')
    .option('--at <time>', 'as of this date (midnight UTC), or time with its zone', instant)
    .option(...AS_JSON)
    .action(printBalances);
  ofBooks(ledger.command('export'))
    .description('write the entries to standard output, in the order they happened')
    .addOption(
      new Option('--format <format>', 'CSV, XLSX or an hledger journal').choices(EXPORT_FORMATS).default('csv'),
    )
    .addOption(
      new Option('--dialect <dialect>', 'the CSV delimiter; semicolon also uses decimal commas').choices([
        'comma',
        'semicolon',
      ]),
    )
    .option('--from <time>', 'start of the period: a date (midnight UTC), or a time with its zone', instant)
    .option('--to <time>', 'end of the period (exclusive), in the same format', instant)
    .option(
      '--month <month>',
      "in place of --from and --to: what one book reports for the seller's month, such as 2026-11",
    )
    .option('--currency <code>', 'only the books of this currency')
    .addOption(new Option('--json', 'write JSON instead').conflicts(['format', 'dialect']))
    .action(writeEntries);
}

function ofBooks(command: Command): Command {
  return command
    .option('--seller <id>', "only this seller's books")
    .addOption(new Option('--mode <mode>', 'only the books of this mode').choices(['live', 'test']))
    .addHelpText('after', EXIT_CODES);
}

async function printBalances({ json, seller: sellerId, payment: paymentId, mode, at }: BalanceChoices): Promise<void> {
  const data = await withDatabase((database) =>
    new BalanceSheet(database, new PeriodicTasks()).balances({ sellerId, paymentId, mode, at }),
  );
  const rows = data.map((row) => [row.sellerId, row.mode, row.account, row.balance, row.currency]);
  if (json) console.log(JSON.stringify({ data }));
  else if (rows.length === 0) console.log('No account has a balance.');
  else console.log(table([['Seller', 'Mode', 'Account', 'Balance', ''], ...rows], [3]));
}

async function writeEntries({ json, seller: sellerId, ...choices }: ExportChoices): Promise<void> {
  checkPeriod(choices);
  if (choices.format === 'xlsx' && process.stdout.isTTY) {
    throw new Error('XLSX is not text. Send it to a file: recibo ledger export --format xlsx > ledger.xlsx');
  }
  const options = { ...choices, sellerId };
  await withDatabase((database) =>
    pipeline(json ? asJson(database, options) : exportLedger(database, options, loadChart()), process.stdout, {
      end: false,
    }),
  ).catch((error: unknown) => {
    // The reader has had enough, as `head` does.
    if (codeOf(error) !== 'EPIPE') throw error;
  });
}

async function* asJson(database: Database, options: ExportOptions): AsyncIterable<string> {
  const entries = await entriesToExport(database, options);
  yield '{"data":[';
  let separator = '';
  for await (const batch of entries?.batches() ?? []) {
    yield (
      separator +
      batch.map(({ linePosition: _position, reportedDay: _day, ...entry }) => JSON.stringify(entry)).join(',')
    );
    separator = ',';
  }
  yield ']}\n';
}
