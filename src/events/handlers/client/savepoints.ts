import type { ClientBase, QueryResult } from 'pg';
import { codeOf } from '../../../platform/values/errors.js';
import type { Statement } from './sql-statements.js';

export const IN_FAILED_TRANSACTION = '25P02';

/** Runs a handler's BEGIN, COMMIT and ROLLBACK as savepoints of the delivery's transaction. */
export class Savepoints {
  private depth = 0;

  constructor(private readonly connection: ClientBase) {}

  async run({ action, chain }: NonNullable<Statement['control']>): Promise<QueryResult> {
    if (action === 'prepare') throw new Error("A handler cannot prepare the delivery's transaction");
    let command = 'SET';
    // SET TRANSACTION is left out, since a savepoint cannot have an isolation level of its own.
    if (action === 'begin') command = await this.begin();
    if (action === 'commit') command = await this.commit();
    if (action === 'rollback') command = await this.rollback();
    if (chain) await this.begin();
    return { command, rowCount: null, oid: 0, rows: [], fields: [] };
  }

  private async begin(): Promise<string> {
    await this.connection.query(`SAVEPOINT recibo_${this.depth + 1}`);
    this.depth += 1;
    return 'BEGIN';
  }

  /** As in PostgreSQL, it does nothing without a BEGIN, and rolls back after an error. */
  private async commit(): Promise<string> {
    if (this.depth === 0) return 'COMMIT';
    try {
      await this.connection.query(`RELEASE recibo_${this.depth}`);
    } catch (error) {
      if (codeOf(error) === IN_FAILED_TRANSACTION) return this.rollback();
      throw error;
    }
    this.depth -= 1;
    return 'COMMIT';
  }

  private async rollback(): Promise<string> {
    if (this.depth === 0) return 'ROLLBACK';
    await this.connection.query(`ROLLBACK TO recibo_${this.depth}; RELEASE recibo_${this.depth}`);
    this.depth -= 1;
    return 'ROLLBACK';
  }
}
