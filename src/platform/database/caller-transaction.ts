import type { ClientBase } from 'pg';
import type { EntityManager } from 'typeorm';
import type { Sql, Transaction } from './database.js';
import { DEFAULT_PARSERS } from './session/type-parsers.js';

/** Your open transaction, on the database that Recibo uses. A handler's context is one. */
export interface TransactionContext {
  /** The manager that `dataSource.transaction()` passes to your callback. */
  readonly manager?: EntityManager;
  /** A `pg` client on which you have run `BEGIN`. */
  readonly client?: Pick<ClientBase, 'query'>;
}

export interface CallerTransaction extends Transaction {
  /** Whether a statement can miss what others committed after the transaction began. */
  readonly keepsSnapshot: boolean;
}

/** By this time, a short transaction has usually committed. */
const LIKELY_COMMIT_MS = 50;

const DESCRIBE = `
  SELECT pg_current_xact_id()::text AS id, current_setting('transaction_isolation') AS isolation,
    to_regnamespace('recibo') IS NOT NULL AS "hasSchema"`;

const NO_TRANSACTION =
  'The manager or client is in no transaction. Pass the manager of dataSource.transaction(), or a client after BEGIN, and not a pool.';

/** A scope can be the caller's own record of an order, whose `client` or `manager` is a person. */
export function hasTransaction({ manager, client }: TransactionContext): boolean {
  return [client, manager].some((given) => typeof given?.query === 'function');
}

/** Recibo never sees this transaction end. So `afterCommit` runs after a fixed delay: use it only to wake a worker. */
export async function joinTransaction({ manager, client: given }: TransactionContext): Promise<CallerTransaction> {
  const client = given ?? ((await manager?.queryRunner?.connect()) as ClientBase | undefined);
  if (typeof client?.query !== 'function') throw new TypeError(NO_TRANSACTION);
  const query = async <Row>(sql: Sql, values: readonly unknown[] = []): Promise<Row[]> => {
    const text = typeof sql === 'string' ? sql : sql.text;
    return (await client.query({ text, values: [...values], types: DEFAULT_PARSERS })).rows as Row[];
  };
  type Described = { id: string; isolation: string; hasSchema: boolean };
  const [[first], [second]] = [await query<Described>(DESCRIBE), await query<Described>(DESCRIBE)];
  if (first!.id !== second!.id) throw new TypeError(NO_TRANSACTION);
  if (!first!.hasSchema)
    throw new TypeError(
      "The transaction is not on Recibo's database. Give Recibo your DataSource, or the same DATABASE_URL.",
    );
  return {
    query,
    manager: manager!,
    afterCommit: (action) => void setTimeout(action, LIKELY_COMMIT_MS).unref(),
    keepsSnapshot: first!.isolation !== 'read committed',
  };
}
