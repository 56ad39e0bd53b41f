import { Logger } from '@nestjs/common';
import type { Client } from 'pg';
import type { DataSource, EntityManager, EntityTarget, FindManyOptions, ObjectLiteral, QueryRunner } from 'typeorm';
import { describeError } from '../values/errors.js';
import { MINUTE, SECOND } from '../values/time.js';
import type { ConnectionRecycler } from './connection-recycler.js';
import { DatabaseError, isReadOnly } from './database-error.js';
import { type PreparedStatement, runPrepared } from './prepared.js';
import { localSettingsOf } from './session/session-settings.js';
import { limitSession, startTransaction, type TimeLimits } from './start-transaction.js';
import { takeConnection } from './take-connection.js';

export type Sql = string | PreparedStatement;

export interface Queryable {
  query<Row = never>(sql: string, parameters?: readonly unknown[]): Promise<Row[]>;
  /** @internal */
  query<Row = never>(sql: Sql, parameters?: readonly unknown[]): Promise<Row[]>;
}

/** An open database transaction. Recibo commits it. */
export interface Transaction extends Queryable {
  /** TypeORM's manager for this transaction. */
  readonly manager: EntityManager;
  /** Runs the action after the commit. If the action throws, the error is only logged. */
  afterCommit(action: () => void): void;
}

export interface PoolRules {
  recycler?: ConnectionRecycler;
  /** The server's `statement_timeout`. Keep it below the response time-out, or an abandoned statement would keep running. */
  statementMs?: number;
  /** Runs the work when it may take a connection. */
  admit?: <Result>(work: () => Promise<Result>) => Promise<Result>;
  /** Hides secrets in a log line. */
  mask?: (text: string) => string;
}

/** Well under the default lease of a job, so that a frozen process loses its locks before its jobs go to another. */
const USUAL_LIMITS: TimeLimits = { idleMs: 8000 };

/** On a standby every transaction is read-only. */
const REQUIRE_WRITABLE = `
  DO $$ BEGIN
    IF current_setting('transaction_read_only')::boolean THEN
      RAISE read_only_sql_transaction USING MESSAGE = 'the database is read-only';
    END IF;
  END $$`;

/** A pool of connections. Every failure of a statement is thrown as a `DatabaseError`. */
export class Database implements Queryable {
  /**
   * After a failover, a connection can stay open and never respond. The queue and every group commit would wait for it
   * forever. So a connection that does not respond within `responseTimeoutMs` is discarded. 0 is no limit.
   */
  constructor(
    readonly source: DataSource,
    private readonly responseTimeoutMs: number = MINUTE,
    private readonly rules: PoolRules = {},
  ) {
    rules.recycler?.add(source);
  }

  /** Fails as a write would, and writes nothing. */
  async requireWritable(): Promise<void> {
    await this.query(REQUIRE_WRITABLE);
  }

  /** Whether a connection that is kept out of the pool may lead to a former primary, and should be released. */
  isStale(client: Client): boolean {
    return this.rules.recycler?.isStale(client) ?? false;
  }

  query<Row = never>(sql: Sql, parameters?: readonly unknown[]): Promise<Row[]> {
    return this.oneStatement((runner) => this.run<Row>(runner, sql, parameters));
  }

  find<Entity extends ObjectLiteral>(
    entity: EntityTarget<Entity>,
    options: FindManyOptions<Entity>,
  ): Promise<Entity[]> {
    return this.oneStatement((runner) => this.withTimeout(runner, runner.manager.find(entity, options)));
  }

  transaction<Result>(work: (tx: Transaction) => Promise<Result>, limits = USUAL_LIMITS): Promise<Result> {
    return this.withRunner((runner) => this.inTransaction(runner, work, limits));
  }

  /** Lends a connection, with no time limit. */
  withRunner<Result>(work: (runner: QueryRunner, client: Client) => Promise<Result>): Promise<Result> {
    const { admit = (admitted) => admitted() } = this.rules;
    return admit(() => this.connected(work));
  }

  async close(): Promise<void> {
    if (this.source.isInitialized) await this.source.destroy();
  }

  private oneStatement<Result>(run: (runner: QueryRunner) => Promise<Result>): Promise<Result> {
    return this.withRunner(async (runner, client) => {
      if (localSettingsOf(client)?.harmful.length) return this.inTransaction(runner, () => run(runner), USUAL_LIMITS);
      const { statementMs } = this.rules;
      if (statementMs) await this.withTimeout(runner, limitSession(runner, { ...USUAL_LIMITS, statementMs }));
      return run(runner);
    });
  }

  private async inTransaction<Result>(
    runner: QueryRunner,
    work: (tx: Transaction) => Promise<Result>,
    limits: TimeLimits,
  ): Promise<Result> {
    const actions: (() => unknown)[] = [];
    const tx: Transaction = {
      manager: runner.manager,
      query: (sql: Sql, parameters?: readonly unknown[]) => this.run(runner, sql, parameters),
      afterCommit: (action) => actions.push(action),
    };
    try {
      await this.withTimeout(runner, startTransaction(runner, { statementMs: this.rules.statementMs, ...limits }));
      const result = await work(tx);
      await this.withTimeout(runner, runner.commitTransaction());
      for (const action of actions) void this.runAfterCommit(action);
      return result;
    } catch (error) {
      if (runner.isTransactionActive) {
        await this.withTimeout(runner, runner.rollbackTransaction()).catch(() => discardConnection(runner));
      }
      throw error;
    }
  }

  /** The commit has happened, so a failure here must reach neither the caller nor the other actions. */
  private async runAfterCommit(action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      const message = `An afterCommit action failed: ${describeError(error)}`;
      new Logger('Recibo').error(this.rules.mask?.(message) ?? message);
    }
  }

  private run<Row>(runner: QueryRunner, sql: Sql, parameters?: readonly unknown[]): Promise<Row[]> {
    return this.withTimeout(runner, execute<Row>(runner, sql, parameters as unknown[] | undefined));
  }

  private async withTimeout<Result>(runner: QueryRunner, response: Promise<Result>): Promise<Result> {
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise<never>((_resolve, reject) => {
      const giveUp = (): void => reject(new Error(`no response in ${this.responseTimeoutMs / SECOND} seconds`));
      if (this.responseTimeoutMs > 0) timer = setTimeout(giveUp, this.responseTimeoutMs);
    });
    try {
      return await Promise.race([response, timeout]);
    } catch (cause) {
      const error = new DatabaseError(cause);
      if (error.code === undefined) await discardConnection(runner);
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  private async connected<Result>(work: (runner: QueryRunner, client: Client) => Promise<Result>): Promise<Result> {
    const { runner, client } = await takeConnection(this.source);
    try {
      return await work(runner, client);
    } catch (error) {
      if (isReadOnly(error)) {
        await discardConnection(runner);
        this.rules.recycler?.recycle();
      }
      throw error;
    } finally {
      await runner.release();
    }
  }
}

async function execute<Row>(runner: QueryRunner, sql: Sql, values: unknown[] | undefined): Promise<Row[]> {
  // TypeORM cannot name a statement, but only TypeORM refuses a connection that has gone back to the pool.
  if (typeof sql !== 'string' && !runner.isReleased)
    return runPrepared((await runner.connect()) as Client, sql, values);
  return (await runner.query(typeof sql === 'string' ? sql : sql.text, values, true)).records as Row[];
}

/** A connection that timed out still waits for its response, and would block the next user of that connection. */
export async function discardConnection(runner: QueryRunner): Promise<void> {
  if (runner.isReleased) return;
  const client = (await runner.connect().catch(() => undefined)) as Client | undefined;
  client?.end().catch(() => undefined);
}
