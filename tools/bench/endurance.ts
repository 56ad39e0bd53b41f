import { report } from './figures.js';
import { Receiver, type Stage } from './receiver.js';

/** Bursts of 2,000 back to back, each sent when the last is booked. */
export async function endurance(stage: Stage): Promise<void> {
  const recibo = await Receiver.start(stage, 'all');
  for (let minute = 1; minute <= 10; minute++) {
    const start = performance.now();
    let count = 0;
    while (performance.now() - start < 60_000) count += (await recibo.round({ count: 2000 })).count;
    const rate = count / ((performance.now() - start) / 1000);
    const memory = `${recibo.residentMegabytes().toFixed(0)} MB resident`;
    report(`Minute ${minute}`, `${rate.toFixed(0)} a second, ${memory}; ${await stateOfQueue(recibo)}`);
  }
  await recibo.checkAndStop();
}

async function stateOfQueue(recibo: Receiver): Promise<string> {
  const [queue] = await recibo.rows<{ size: string; dead: string; vacuums: string }>(
    `SELECT pg_size_pretty(pg_total_relation_size(relid)) AS size, n_dead_tup AS dead, autovacuum_count + vacuum_count AS vacuums
     FROM pg_stat_user_tables WHERE relid = 'recibo.work'::regclass`,
  );
  return `queue of ${queue!.size}, ${queue!.dead} dead rows, ${queue!.vacuums} vacuums so far`;
}
