import type { Database, Transaction } from '../database.js';

/**
 * It never reads a session's query, which can hold a buyer's details. Another role's start time needs
 * `pg_read_all_stats`.
 */
const BLOCKERS = `
  SELECT (SELECT relation FROM pg_locks WHERE pid = $1 AND NOT granted) AS relation,
    format('pid %s (%s)', blocking.pid, concat_ws(', ',
      CASE WHEN blocking.pid = 0 THEN 'a prepared transaction' WHEN other.pid > 0 AND other.usesysid IS NULL THEN 'autovacuum' END,
      'application ' || nullif(other.application_name, ''), 'user ' || other.usename,
      'in a transaction for ' || round(extract(epoch FROM clock_timestamp() - other.xact_start)) || ' s')) AS session
  FROM pg_stat_activity own, unnest(pg_blocking_pids(own.pid)) AS blocking (pid)
    LEFT JOIN pg_stat_activity other ON other.pid = blocking.pid
  WHERE own.pid = $1 AND own.wait_event_type = 'Lock' ORDER BY other.xact_start LIMIT 3`;

const PREPARE = `
  SELECT pg_backend_pid() AS pid, set_config('lock_timeout', (setting::int + $2)::text, true),
    (SELECT string_agg(oid::regclass::text, ', ') FROM pg_class
     WHERE oid = ANY ($1) AND relkind = 'r' AND relnamespace = to_regnamespace('recibo')) AS tables
  FROM pg_settings WHERE name = 'deadlock_timeout'`;

/** What the attempts at one migration have waited for. */
export class Blockers {
  /** The sessions that were last seen blocking the migration, oldest first. */
  latest: string | undefined;
  private readonly relations = new Set<number | null>();

  constructor(
    private readonly database: Database,
    private readonly lockMs: number,
  ) {}

  /**
   * Runs `work` under a short `lock_timeout`. That error does not name the blocking session, so a second connection
   * looks for it meanwhile.
   */
  async limitWaits<Result>(tx: Transaction, work: () => Promise<Result>): Promise<Result> {
    const parameters = [[...this.relations], this.lockMs];
    const { pid, tables } = (await tx.query<{ pid: number; tables: string | null }>(PREPARE, parameters))[0]!;
    let checking: Promise<void> | undefined;
    const watch = setInterval(() => {
      checking ??= this.check(pid).finally(() => (checking = undefined));
    }, this.lockMs / 4);
    try {
      // Autovacuum yields only to a wait longer than deadlock_timeout. No read or write queues behind this mode.
      if (tables) await tx.query(`LOCK TABLE ${tables} IN SHARE UPDATE EXCLUSIVE MODE`);
      await tx.query(`SET LOCAL lock_timeout = ${this.lockMs}`);
      return await work();
    } finally {
      // A check is not awaited: behind a full pooler, it gets a connection only when this transaction ends.
      clearInterval(watch);
    }
  }

  private async check(pid: number): Promise<void> {
    // A server with no connection to spare can still be migrated.
    const rows = await this.database
      .query<{ relation: number | null; session: string }>(BLOCKERS, [pid])
      .catch(() => []);
    for (const { relation } of rows) this.relations.add(relation);
    if (rows.length > 0) this.latest = rows.map(({ session }) => session).join(' and ');
  }
}
