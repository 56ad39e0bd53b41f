import { readFileSync } from 'node:fs';
import { percentile, report } from './figures.js';
import { withInboxWaits } from './inbox-waits.js';
import { Receiver, type Stage } from './receiver.js';
import { releaseDayOf } from './stand-in-api.js';
import type { Traffic } from './traffic.js';

/** What a sale leaves after its fee. */
const NET_CENTS = 9501;
/** One line in so many is a cent short, so a run shows that the lines were really compared. */
const SHORT_EVERY = 1000;
const NOTIFICATION_GAP_MS = 10;

export async function statements(stage: Stage): Promise<void> {
  for (const lines of [10_000, 100_000]) await importStatement(stage, lines);
}

async function importStatement(stage: Stage, lines: number): Promise<void> {
  const recibo = await Receiver.start(stage, 'all');
  const ids = await storeReleasedSales(stage, recibo, lines);
  const body = accountStatement(ids);

  // By the clock, and not when the last was acknowledged, so that a stall delays all that arrive during it.
  const sent: Promise<Traffic>[] = [];
  const sender = setInterval(() => sent.push(recibo.notify({ count: 1, connections: 1 })), NOTIFICATION_GAP_MS);
  const start = performance.now();
  const upload = (): Promise<unknown> => recibo.admin('statements', { method: 'POST', type: 'text/csv', body });
  await withInboxWaits((sql) => recibo.rows(sql), upload).finally(() => clearInterval(sender));
  const seconds = (performance.now() - start) / 1000;
  const latencies = (await Promise.all(sent)).flatMap((traffic) => traffic.latencies);

  await recibo.settle();
  const megabytes = peakMegabytes(recibo);
  const found = await recibo.value('SELECT count(*) FROM recibo.discrepancies');
  if (found !== lines / SHORT_EVERY) throw new Error(`${lines / SHORT_EVERY} lines differ, but ${found} were found`);
  await recibo.checkAndStop();
  stage.api.lastReleasedId = 0;

  report(`${lines} lines imported and matched, seconds`, seconds);
  report('  Peak resident memory of the process, MB', megabytes);
  report(`  99th percentile of ${latencies.length} acknowledgements meanwhile, ms`, percentile(latencies, 0.99));
}

async function storeReleasedSales({ api }: Stage, recibo: Receiver, count: number): Promise<string[]> {
  api.lastReleasedId = Infinity;
  await recibo.round({ count });
  const ids = (await recibo.rows<{ id: string }>('SELECT id FROM recibo.resources ORDER BY id')).map(({ id }) => id);
  api.lastReleasedId = Number(ids.at(-1));
  // A month's sales are older than the last autovacuum.
  await recibo.rows('VACUUM ANALYZE');
  return ids;
}

export function accountStatement(ids: readonly string[]): string {
  const reais = (cents: number): string => `${Math.floor(cents / 100)},${String(cents % 100).padStart(2, '0')}`;
  const sales = ids.map((id) => ({ id, day: releaseDayOf(id) })).sort((one, other) => one.day.localeCompare(other.day));
  let balance = 0;
  const rows = sales.map(({ id, day }, index) => {
    const cents = index % SHORT_EVERY === 0 ? NET_CENTS - 1 : NET_CENTS;
    balance += cents;
    return [day.split('-').reverse().join('-'), 'Liberação de dinheiro', id, reais(cents), reais(balance)].join(';');
  });
  return [
    'INITIAL_BALANCE;CREDITS;DEBITS;FINAL_BALANCE',
    [0, balance, 0, balance].map(reais).join(';'),
    '',
    'RELEASE_DATE;TRANSACTION_TYPE;REFERENCE_ID;TRANSACTION_NET_AMOUNT;PARTIAL_BALANCE',
    ...rows,
    '',
  ].join('\n');
}

/** Linux only. It covers the process's whole life, so also the storing of the sales. */
function peakMegabytes({ child }: Receiver): number {
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))?.[1]) / 1024;
}
