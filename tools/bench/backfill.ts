import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { report } from './figures.js';
import { ACCESS_TOKEN } from './launch.js';
import { OldPayments } from './old-payments.js';
import { Receiver, type Stage } from './receiver.js';

const COUNT = 100_000;

/** A backfill of old payments at the default rate limit. Its books must be those of a backfill that fetches each payment. */
export async function backfill(stage: Stage): Promise<void> {
  const old = (stage.api.oldPayments = await OldPayments.create(COUNT));
  const listed = await run(stage, old, 'From the search', { RECIBO_API_RPS: '25', RECIBO_CUTOVER: '' });
  // Nothing is historical after this cut-over, so every payment is fetched.
  const fetched = await run(stage, old, 'With fetches and no rate limit', { RECIBO_CUTOVER: '2020-01-01' });
  if (!isDeepStrictEqual(listed, fetched)) throw new Error('The two backfills ended in different books');
  await inspect(stage, old);
  stage.api.oldPayments = undefined;
}

/** Returns each account's total for each hour. */
async function run(stage: Stage, old: OldPayments, name: string, settings: Record<string, string>): Promise<object[]> {
  const recibo = await Receiver.start(stage, 'all', settings);
  const [start, calls, memory] = [performance.now(), stage.api.calls, new Map<number, number>()];
  const body = JSON.stringify({ from: new Date(old.firstAt), to: new Date() });
  let progress = (await recibo.admin('backfills', { method: 'POST', body })) as {
    id: string;
    status: string;
    done: number;
  };
  while (progress.status === 'running') {
    await sleep(500);
    progress = (await recibo.admin(`backfills/${progress.id}`)) as typeof progress;
    const quarter = Math.min(3, Math.floor((4 * progress.done) / COUNT));
    memory.set(quarter, Math.max(memory.get(quarter) ?? 0, Math.round(recibo.residentMegabytes())));
  }
  if (progress.status !== 'complete' || progress.done !== COUNT)
    throw new Error(`The backfill ended as ${JSON.stringify(progress)}`);
  report(`${name}: seconds`, (performance.now() - start) / 1000);
  report(`${name}: calls`, stage.api.calls - calls);
  report(`${name}: most MiB in each quarter`, [...memory.values()].join(', '));
  const books = await recibo.rows(`
    SELECT date_trunc('hour', occurred_at), account, count(*), sum(amount) FROM recibo.ledger_postings GROUP BY 1, 2 ORDER BY 1, 2`);
  await recibo.stop();
  return books;
}

async function inspect({ api }: Stage, old: OldPayments): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'recibo-bench-'));
  await writeFile(join(folder, 'orders.csv'), old.ordersFile());
  const env = { ...process.env, MP_API_URL: api.url, MP_ACCESS_TOKEN: ACCESS_TOKEN };
  const [start, calls] = [performance.now(), api.calls];
  const args = [resolve('dist/bin/recibo.js'), 'inspect', '--orders', 'orders.csv', '--json'];
  const output = await new Promise<string>((done) => {
    execFile(process.execPath, args, { env, cwd: folder, maxBuffer: Infinity }, (_error, stdout, stderr) =>
      done(stdout || stderr),
    );
  });
  await rm(folder, { recursive: true });
  // The orders that are refunded in part were never shipped.
  const { complete, findings } = JSON.parse(output) as { complete: boolean; findings: unknown[] };
  if (!complete || findings.length !== COUNT / 10) throw new Error(`The inspection reported ${output.slice(0, 1000)}`);
  report('recibo inspect, with a file of as many orders: seconds', (performance.now() - start) / 1000);
  report('recibo inspect: calls', api.calls - calls);
}
