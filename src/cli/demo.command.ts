import { Demo, SHOP_DAY } from '../demo/index.js';
import { type EventEnvelope, stateName } from '../events/index.js';
import type { Balance } from '../ledger/index.js';
import { Fields, SettingsReader } from '../platform/index.js';
import { stopSignal } from './stop-signal.js';
import { table } from './table.js';

export async function demo({ once = false }: { once?: boolean }): Promise<void> {
  const read = new SettingsReader(process.env);
  const port = read.integer('PORT', undefined, { min: 0, max: 65_535, fallback: 0 });
  read.throwIfFaulty();
  const stopped = stopSignal();
  console.log('Recibo on a throw-away PostgreSQL, with an offline Mercado Pago. A day in a small shop:');
  const running = await Demo.start(port);
  try {
    for (const scene of SHOP_DAY) {
      const events = await running.play(scene);
      console.log(`\n${scene.title}\n${table(events.map(toRow), [2])}`);
    }
    const { data: balances } = await running.admin<{ data: Balance[] }>('ledger/balances');
    const rows = balances.map(({ account, balance, currency }) => [account, `${balance} ${currency}`]);
    console.log(`\nBalances (debits are positive)\n${table(rows, [1])}`);
    console.log(`\nAdmin API\n  curl -H 'Authorization: Bearer ${running.adminToken}' ${running.url}/admin/v1/events`);
    if (once) return;
    console.log('\nRunning until Ctrl-C.');
    await stopped;
  } finally {
    await running.stop();
  }
}

function toRow({ type, data, resource }: EventEnvelope): string[] {
  const state = new Fields(data).object(stateName(resource.kind));
  const amount = new Fields(data).object('refund').text('amount') ?? state.text('amount');
  const money = [amount, amount && state.text('currency')].filter(Boolean).join(' ');
  return [type.padEnd(26), (state.text('externalReference') ?? resource.id).padEnd(10), money.padStart(12)];
}
