import { setTimeout as sleep } from 'node:timers/promises';

const SLOW = `
  SELECT coalesce(wait_event, 'the processor') AS event, round(extract(epoch FROM clock_timestamp() - query_start) * 1000)::int AS ms
  FROM pg_stat_activity WHERE application_name = 'recibo-inbox' AND state = 'active' AND datname = current_database()`;

const SHOWN_FROM_MS = 50;

/** Samples PostgreSQL while `work` runs, and prints what the inbox's slowest statement was waiting for. */
export async function withInboxWaits<Result>(
  query: (sql: string) => Promise<{ event: string; ms: number }[]>,
  work: () => Promise<Result>,
): Promise<Result> {
  let [isRunning, slowest] = [true, { event: '', ms: 0 }];
  const sampling = (async (): Promise<void> => {
    for (; isRunning; await sleep(20)) for (const wait of await query(SLOW)) if (wait.ms > slowest.ms) slowest = wait;
  })();
  const result = await work().finally(() => (isRunning = false));
  await sampling;
  if (slowest.ms >= SHOWN_FROM_MS)
    console.log(`    the inbox's slowest statement: ${slowest.ms} ms, waiting for ${slowest.event}`);
  return result;
}
