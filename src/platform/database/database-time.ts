import { clockOffsetMs } from '../values/clock.js';
import type { Queryable } from './database.js';

/** The clock that all processes share, in epoch milliseconds. A process's own may be wrong. */
export async function databaseTime(database: Queryable): Promise<number> {
  const [row] = await database.query<{ now: Date }>('SELECT clock_timestamp() AS now');
  return row!.now.getTime();
}

/** Business time, by the database's clock. */
export async function businessTime(database: Queryable): Promise<number> {
  return (await databaseTime(database)) + clockOffsetMs();
}

/** The SQL for business time. It takes the placeholder whose value is `clockOffsetMs()`. */
export const businessTimeAt = (placeholder: string): string => `(now() + ${placeholder}::float8 * interval '1 ms')`;
