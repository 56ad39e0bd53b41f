#!/usr/bin/env node
import 'reflect-metadata';
import { createRequire } from 'node:module';
import { Command } from 'commander';
import { findSellerId } from '../contexts/mp-connect/index.js';
import { addBackfillCommand } from './commands/backfill.js';
import { demo } from './commands/demo.js';
import { addDoctorCommand } from './commands/doctor.js';
import { addInspectCommand } from './commands/inspect.js';
import { addLedgerCommands } from './commands/ledger.js';
import { addMigrateCommand } from './commands/migrate.js';
import { addReplayCommands } from './commands/replay.js';
import { serve } from './commands/serve.js';
import { addSimulateCommand } from './commands/simulate.js';
import { addStatementCommands } from './commands/statement.js';
import { addSyncCommand } from './commands/sync.js';
import { addTriggerCommand } from './commands/trigger.js';
import { addWhyCommand } from './commands/why.js';
import { describeFailure } from './describe-failure.js';
import { ExitCode } from './exit-code.js';
import { withDatabase } from './open.js';

const program = new Command('recibo').description('Mercado Pago notifications as domain events and a ledger');

program.exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? ExitCode.fine : ExitCode.couldNotRun));

// Read only when asked for, so that no other command depends on where the package's manifest is.
program.option('-V, --version', 'print the version').on('option:version', () => {
  console.log((createRequire(import.meta.url)('recibo/package.json') as { version: string }).version);
  process.exit(ExitCode.fine);
});

program.command('serve').description('run the service, after applying migrations').action(serve);

program
  .command('demo')
  .description('simulate a day in a small shop, with no account and nothing to set up')
  .option('--once', 'exit after printing')
  .action(demo);

addInspectCommand(program);
addDoctorCommand(program);
addMigrateCommand(program);
addSimulateCommand(program);
addTriggerCommand(program);
addReplayCommands(program);
addWhyCommand(program);
addSyncCommand(program);
addBackfillCommand(program);
addLedgerCommands(program);
addStatementCommands(program);

// Every command's --seller takes an alias too.
program.hook('preAction', async (_program, command) => {
  const { seller, app } = command.opts<{ seller?: string; app?: string }>();
  if (seller === undefined || /^\d+$/.test(seller)) return;
  const sellerId = await withDatabase((database) => findSellerId(database, seller, app));
  command.setOptionValue('seller', sellerId ?? seller);
});

program.parseAsync().catch((error: unknown) => {
  console.error(describeFailure(error));
  // Other commands keep exit code 1 for a problem that they found. A service exits with 1, as supervisors expect.
  process.exit(['serve', 'demo'].includes(program.args[0] ?? '') ? 1 : ExitCode.couldNotRun);
});
