import type { Client } from 'pg';
import type { DataSource, EntityManager, EntityTarget, FindManyOptions, ObjectLiteral, QueryRunner } from 'typeorm';
import { DatabaseError } from './database-error.js';

export interface Queryable {
  query<Row = never>(sql: string, parameters?: readonly unknown[]): Promise<Row[]>;
}

export interface Transaction extends Queryable {
  readonly manager: EntityManager;
  afterCommit(action: () => void): void;
}

/** Well under the lease of work, so that a frozen process loses its locks before its work goes to another. */
const IDLE_LIMIT_MS = 8000;

/** A pool of connections. Every failure of a statement comes out as a `DatabaseError`. */
export class Database implements Queryable {
  constructor(readonly source: DataSource) {}

  query<Row = never>(sql: string, parameters?: readonly unknown[]): Promise<Row[]> {
    return this.withRunner((runner) => run<Row>(runner, sql, parameters));
  }

  find<Entity extends ObjectLiteral>(
    entity: EntityTarget<Entity>,
    options: FindManyOptions<Entity>,
  ): Promise<Entity[]> {
    return this.withRunner((runner) => runner.manager.find(entity, options).catch(rethrow));
  }

  transaction<Result>(work: (tx: Transaction) => Promise<Result>, idleLimitMs = IDLE_LIMIT_MS): Promise<Result> {
    return this.withRunner(async (runner) => {
      const actions: (() => void)[] = [];
      const tx: Transaction = {
        manager: runner.manager,
        query: (sql, parameters) => run(runner, sql, parameters),
        afterCommit: (action) => actions.push(action),
      };
      try {
        await runner.startTransaction().catch(rethrow);
        // Our locks rely on each statement seeing what was committed before it, whatever the server's default is.
        await tx.query(`SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
          SET LOCAL idle_in_transaction_session_timeout = ${Math.round(idleLimitMs)}`);
        const result = await work(tx);
        await runner.commitTransaction().catch(rethrow);
        for (const action of actions) action();
        return result;
      } catch (error) {
        if (runner.isTransactionActive) await runner.rollbackTransaction().catch(() => discardConnection(runner));
        throw error;
      }
    });
  }

  async close(): Promise<void> {
    if (this.source.isInitialized) await this.source.destroy();
  }

  private async withRunner<Result>(work: (runner: QueryRunner) => Promise<Result>): Promise<Result> {
    const runner = this.source.createQueryRunner();
    try {
      return await work(runner);
    } finally {
      await runner.release();
    }
  }
}

/** The inbox's own pool, so that nothing else can starve receiving. */
export class InboxDatabase extends Database {}

async function run<Row>(runner: QueryRunner, sql: string, parameters?: readonly unknown[]): Promise<Row[]> {
  try {
    return (await runner.query(sql, parameters as unknown[] | undefined, true)).records as Row[];
  } catch (cause) {
    const error = new DatabaseError(cause);
    if (error.code === undefined) await discardConnection(runner);
    throw error;
  }
}

/** A connection that timed out still waits for its answer, and would hold up whoever took it from the pool next. */
async function discardConnection(runner: QueryRunner): Promise<void> {
  if (runner.isReleased) return;
  const client = (await runner.connect().catch(() => undefined)) as Client | undefined;
  client?.end().catch(() => undefined);
}

function rethrow(error: unknown): never {
  throw new DatabaseError(error);
}
