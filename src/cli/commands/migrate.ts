import type { Command } from 'commander';
import { migrate, pendingMigrations } from '../../platform/database/migrate.js';
import { AS_JSON, type Output } from '../arguments.js';
import { ExitCode } from '../exit-code.js';
import { withDatabase } from '../open.js';

export function addMigrateCommand(program: Command): void {
  program
    .command('migrate')
    .description('apply all pending migrations')
    .option('--check', 'only list the pending migrations')
    .option(...AS_JSON)
    .addHelpText('after', '\nExit code: 0 up to date, 1 --check found pending migrations, 2 could not run.')
    .action(run);
}

async function run({ check = false, json }: Output & { check?: boolean }): Promise<void> {
  const names = await withDatabase(
    (database) => (check ? pendingMigrations(database) : migrate(database, console.error)),
    { migrated: false, create: !check },
  );
  const lines = names.map((name) => `${check ? 'Pending' : 'Applied'}: ${name}`);
  if (json) console.log(JSON.stringify({ applied: check ? [] : names, pending: check ? names : [] }));
  else console.log(lines.join('\n') || 'The database is up to date.');
  process.exitCode = check && names.length > 0 ? ExitCode.foundFault : ExitCode.fine;
}
