import type { Client, QueryResultRow } from 'pg';
import { DatabaseError } from './database-error.js';
import { startPipelining } from './pipelining.js';
import { type PreparedStatement, sendPrepared } from './prepared.js';

/** Only what the driver cannot refuse. A statement that never reached the server would not stop the commit. */
export type PlainValue = string | number | readonly (string | number | null)[];

/** The statements of one transaction that nobody waits for. One that fails makes the server abort the transaction. */
export class StatementsAhead {
  /** The first one's. All that follows it fails too, and says only that the transaction is aborted. */
  failure: DatabaseError | undefined;
  private readonly responses: Promise<unknown>[] = [];

  constructor(
    private readonly client: Client,
    private readonly isPooled: boolean,
  ) {}

  send<Row>(sql: string | PreparedStatement, values?: PlainValue[], onRows?: (rows: Row[]) => void): void {
    startPipelining(this.client);
    const response =
      typeof sql === 'string'
        ? this.client.query<Row & QueryResultRow>(sql, values).then(({ rows }) => rows)
        : sendPrepared<Row>(this.client, sql, values, this.isPooled);
    this.responses.push(response.then(onRows, (error: unknown) => (this.failure ??= new DatabaseError(error))));
  }

  answered(): Promise<unknown> {
    return Promise.all(this.responses);
  }

  /** PostgreSQL responds to the COMMIT of an aborted transaction with no error, so this must follow it. */
  requireSuccess(): void {
    if (this.failure) throw this.failure;
  }
}
