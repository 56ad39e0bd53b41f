import type { Command } from 'commander';
import type { Database } from '../../platform/database/database.js';
import { type Difference, rebuildLedger, type Rebuilt, verifyLedger } from '../../projections/ledger/index.js';
import { rebuildStatements } from '../../statements/index.js';
import { AS_JSON, type Output } from '../arguments.js';
import { ExitCode } from '../exit-code.js';
import { withDatabase } from '../open.js';
import { printable } from '../table.js';
import { addLedgerExports } from './ledger-exports.js';
import { addLedgerReport } from './ledger-report.js';

const EXIT_CODES = '\nExit code: 0 the ledger is correct, 1 it has differences, 2 could not run.';

export function addLedgerCommands(program: Command): void {
  const ledger = program.command('ledger').description('read, export, verify and fix the ledger');
  addLedgerReport(ledger);
  addLedgerExports(ledger);
  ledger
    .command('verify')
    .description('recompute the ledger from the events, the stored states and the statements, and list each difference')
    .option(...AS_JSON)
    .addHelpText('after', EXIT_CODES)
    .action((options: Output) => withDatabase((database) => verify(database, options)));
  ledger
    .command('rebuild')
    .description('fix the differences with correcting entries, then verify')
    .option(...AS_JSON)
    .addHelpText('after', EXIT_CODES)
    .action((options: Output) => withDatabase(async (database) => verify(database, options, await rebuild(database))));
}

/** Statements come second, since their opening entry and their discrepancies depend on the payments' entries. */
async function rebuild(database: Database): Promise<Rebuilt> {
  const rebuilt = await rebuildLedger(database);
  return { ...rebuilt, correctingEntries: rebuilt.correctingEntries + (await rebuildStatements(database)) };
}

/** Prints each difference as it is found, in JSON too, since there may be more than memory holds. */
async function verify(database: Database, { json }: Output, rebuilt?: Rebuilt): Promise<void> {
  let count = 0;
  if (json) process.stdout.write('{"differences":[');
  else if (rebuilt)
    console.log(`Correcting entries: ${rebuilt.correctingEntries}. Totals fixed: ${rebuilt.mendedTotals}.`);
  const payments = await verifyLedger(database, (difference) => {
    if (json) process.stdout.write(`${count > 0 ? ',' : ''}${JSON.stringify(difference)}`);
    else console.log(printable(describe(difference)));
    count += 1;
  });
  if (json) console.log(`],${JSON.stringify({ ok: count === 0, payments, ...rebuilt }).slice(1)}`);
  else console.log(`Payments checked: ${payments}. Differences: ${count}.`);
  process.exitCode = count === 0 ? ExitCode.fine : ExitCode.foundFault;
}

function describe(difference: Difference): string {
  if (difference.kind === 'state') {
    return `Payment ${difference.paymentId} (seller ${difference.sellerId}): ${difference.reason}`;
  }
  const { sellerId, mode, currency, account, expected, found } = difference;
  return `${subjectOf(difference)} (seller ${sellerId}, ${mode}, ${currency}): ${account} is ${found} and should be ${expected}`;
}

function subjectOf(difference: Exclude<Difference, { kind: 'state' }>): string {
  switch (difference.kind) {
    case 'balance':
      return `Payment ${difference.paymentId}`;
    case 'statement': {
      const day = difference.occurredAt.toISOString().slice(0, 10);
      return difference.line === 0 ? `The opening balance of ${day}` : `Statement line ${difference.line} of ${day}`;
    }
    case 'key':
      return `The entries with the key ${JSON.stringify(difference.key)}`;
    case 'closing':
      return 'The sum of the stored statement lines';
    case 'total':
      return `Running total${difference.hour ? ` of the hour ${difference.hour.toISOString()}` : ''}`;
  }
}
