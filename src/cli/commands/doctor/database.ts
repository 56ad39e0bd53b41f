import { withheldSales } from '../../../admin/index.js';
import { databaseTime } from '../../../platform/database/database-time.js';
import type { Database } from '../../../platform/database/database.js';
import { OLDEST_POSTGRES } from '../../../platform/database/embedded/build.js';
import { pendingMigrations } from '../../../platform/database/migrate.js';
import { findServerFaults } from '../../../platform/database/session/server-faults.js';
import type { Settings } from '../../../platform/settings/settings.js';
import { describeError } from '../../../platform/values/errors.js';
import { readMount } from '../../../platform/host/routes/mount-record.js';
import { NoDatabaseYet, withDatabase } from '../../open.js';
import { type Finding, finding } from './finding.js';
import type { Observed } from './setup.js';
import { checkSweeps } from './sweeps.js';

const SERVER = `SELECT current_database() AS name, current_setting('server_version_num')::int / 10000 AS major,
  current_setting('transaction_read_only')::boolean AS "readOnly"`;

const REFUSALS = `
  SELECT reason, count(*)::int, max(received_at) AS latest FROM recibo.notification_statuses
  WHERE verdict = 'rejected' AND received_at > now() - interval '24 hours' GROUP BY reason ORDER BY count(*) DESC`;

const DEAD = `
  SELECT (SELECT count(*)::int FROM recibo.jobs WHERE state = 'dead' AND payload ? '$target') AS syncs,
         (SELECT count(*)::int FROM recibo.delivery_statuses WHERE status = 'dead') AS deliveries`;

const NEED_MIGRATIONS = ['refusals', 'work', 'sweeps', 'withheld'] as const;

/** The checks that cannot run without the database. */
export function skipStored(): Finding[] {
  return skip(['migrations', ...NEED_MIGRATIONS], 'This check needs the database.');
}

function skip(checks: readonly Finding['check'][], why: string): Finding[] {
  return checks.map((check) => finding(check, 'skipped', why));
}

export async function checkDatabase(settings: Settings, observed: Observed): Promise<Finding[]> {
  try {
    return await withDatabase((database) => examine(database, settings, observed), { migrated: false });
  } catch (error) {
    const status = error instanceof NoDatabaseYet ? 'warning' : 'failed';
    return [finding('database', status, describeError(error)), ...skipStored()];
  }
}

async function examine(database: Database, settings: Settings, observed: Observed): Promise<Finding[]> {
  observed.clocks.database = (await databaseTime(database)) - Date.now();
  const faults = (await findServerFaults(database)).map(({ message }) => finding('database', 'warning', message));
  const server = [await checkServer(database, settings), ...faults];
  const attempt = (check: Finding['check'], run: () => Promise<Finding[]>): Promise<Finding[]> =>
    run().catch((error: unknown) => [finding(check, 'failed', describeError(error))]);
  const migrations = await attempt('migrations', () => checkMigrations(database, settings));
  if (migrations[0]?.status !== 'ok')
    return [...server, ...migrations, ...skip(NEED_MIGRATIONS, 'This check needs the migrations.')];
  observed.mount = await readMount(database);
  const refusals = await attempt('refusals', () => checkRefusals(database));
  const withheld = await attempt('withheld', () => checkWithheld(database));
  const work = await attempt('work', () => checkWork(database));
  const sweeps = await attempt('sweeps', () => checkSweeps(database, settings));
  return [...server, ...migrations, ...refusals, ...work, ...sweeps, ...withheld];
}

async function checkServer(database: Database, { databaseUrl, dataDir }: Settings): Promise<Finding> {
  const { name, major, readOnly } = (
    await database.query<{ name: string; major: number; readOnly: boolean }>(SERVER)
  )[0]!;
  const server = `PostgreSQL ${major}, ${databaseUrl ? `database ${name}` : `embedded in ${dataDir}`}.`;
  if (major < OLDEST_POSTGRES)
    return finding('database', 'failed', `${server} Recibo needs ${OLDEST_POSTGRES} or later.`);
  if (readOnly) return finding('database', 'failed', `${server} It is read-only: point DATABASE_URL at the primary.`);
  return finding('database', 'ok', server);
}

async function checkMigrations(database: Database, { migrate }: Settings): Promise<Finding[]> {
  const { length } = await pendingMigrations(database);
  if (length === 0) return [finding('migrations', 'ok', 'All migrations are applied.')];
  const remedy = migrate ? 'Recibo applies them when it starts.' : 'Run "recibo migrate".';
  return [finding('migrations', migrate ? 'warning' : 'failed', `Pending: ${length}. ${remedy}`)];
}

/** Never a failure, since any stranger can cause a refusal. */
async function checkRefusals(database: Database): Promise<Finding[]> {
  const causes = await database.query<{ reason: string; count: number; latest: Date }>(REFUSALS);
  if (causes.length === 0) return [finding('refusals', 'ok', 'None in the last 24 hours.')];
  return causes.map(({ reason, count, latest }) =>
    finding('refusals', 'warning', `${count} in the last 24 hours, the latest at ${latest.toISOString()}. ${reason}`),
  );
}

async function checkWork(database: Database): Promise<Finding[]> {
  const { syncs, deliveries } = (await database.query<{ syncs: number; deliveries: number }>(DEAD))[0]!;
  if (syncs + deliveries === 0) return [finding('work', 'ok', 'No dead syncs or deliveries.')];
  const detail = `Dead syncs: ${syncs}. Dead deliveries: ${deliveries}. Fix the cause, then see "recibo replay --help".`;
  return [finding('work', 'warning', detail)];
}

async function checkWithheld(database: Database): Promise<Finding[]> {
  const concerns = await withheldSales(database);
  if (concerns.length === 0) return [finding('withheld', 'ok', 'No live sale is withheld from handlers.')];
  return concerns.map(({ message }) => finding('withheld', 'warning', message));
}
