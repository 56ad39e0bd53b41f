import type { ClientBase, QueryConfig, QueryResult, Submittable } from 'pg';
import { forgetLimits } from '../../../platform/database/start-transaction.js';
import type { HandlerClient } from '../durable-handler.js';
import { Savepoints } from './savepoints.js';
import { splitStatements } from './sql-statements.js';

type Callback = (error: unknown, result?: unknown) => void;
type Request = string | (QueryConfig & Partial<Submittable> & { callback?: Callback });

const MAY_CHANGE_LIMITS = /\breset\b|set_config|_timeout|isolation/i;
const ENDED = 'This attempt has ended, and its client cannot be used any more. Await each query inside handle().';

/**
 * The delivery's connection as a handler gets it. It cannot end the transaction, and it stops working when the attempt
 * ends.
 */
export class LentConnection {
  readonly client: HandlerClient;
  private readonly savepoints: Savepoints;
  private lastQuery: Promise<unknown> = Promise.resolve();
  private ended = false;

  constructor(
    private readonly connection: ClientBase,
    private readonly onQueryError: (error: Error) => void,
  ) {
    this.savepoints = new Savepoints(connection);
    const done = <Value>(value: Value, callback?: Callback): Promise<Value> => {
      callback?.(undefined, value);
      return Promise.resolve(value);
    };
    // With `connect`, it also serves as a pool of one connection, which Kysely requires.
    const replaced: Record<PropertyKey, unknown> = {
      query: this.query.bind(this),
      connect: (callback?: Callback) => done(this.client, callback),
      release: () => undefined,
      end: (callback?: Callback) => done(undefined, callback),
    };
    this.client = new Proxy(connection, {
      get: (target, name): unknown => (Object.hasOwn(replaced, name) ? replaced[name] : Reflect.get(target, name)),
    }) as HandlerClient;
  }

  /** Refuses further queries. Resolves when those already sent have finished. */
  takeBack(): Promise<unknown> {
    this.ended = true;
    return this.lastQuery;
  }

  private query(request: Request, second?: unknown[] | Callback, third?: Callback): unknown {
    const config = typeof request === 'string' ? { text: request } : request;
    const [values, given] = typeof second === 'function' ? [undefined, second] : [second, third];
    if (MAY_CHANGE_LIMITS.test(config.text ?? '')) forgetLimits(this.connection);
    if ('submit' in config) return this.submit(config, given);
    const { callback = given, ...rest } = config;
    // A tagged template's `text` may be a getter of its class, which a spread leaves out.
    const query = { ...rest, text: config.text, name: config.name, values: values ?? config.values };
    const result = this.ended ? Promise.reject(new Error(ENDED)) : this.inTurn(() => this.run(query));
    if (!callback) return result;
    void result.then((value) => callback(null, value), callback);
    return undefined;
  }

  /** For a cursor or a stream, which uses the connection directly. */
  private submit(request: Exclude<Request, string>, callback?: Callback): unknown {
    if (this.ended) throw new Error(ENDED);
    if (splitStatements(request.text ?? '').some(({ control }) => control)) {
      throw new Error('Send BEGIN, COMMIT and ROLLBACK as text or as { text }, not as a Query object');
    }
    if (callback) request.callback ??= callback;
    void this.inTurn(() => Promise.resolve(void this.connection.query(request as Submittable)));
    return request;
  }

  private async run(query: QueryConfig): Promise<QueryResult | QueryResult[]> {
    const statements = splitStatements(query.text ?? '');
    if (!statements.some(({ control }) => control)) return this.connection.query(query);
    const results: QueryResult[] = [];
    for (const { text, control } of statements) {
      results.push(await (control ? this.savepoints.run(control) : this.connection.query({ ...query, text })));
    }
    return results.length === 1 ? results[0]! : results;
  }

  /** One query can become several statements. The next query must not run between them. */
  private inTurn<Result>(run: () => Promise<Result>): Promise<Result> {
    const result = this.lastQuery.then(run);
    this.lastQuery = result.catch(this.onQueryError);
    return result;
  }
}
