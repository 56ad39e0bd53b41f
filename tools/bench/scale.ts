import { setTimeout as sleep } from 'node:timers/promises';
import { median, report, spread } from './figures.js';
import { OLD_PAYER_ID, OLD_PAYMENT_ID, storeHistory } from './history.js';
import { Receiver, type Stage } from './receiver.js';
import { accountStatement } from './statements.js';
import { storeSubscriber } from './subscriber.js';

const daysAgo = (days: number): string => new Date(Date.now() - days * 86_400_000).toISOString();

const DISCREPANCIES = 1000;

const FORECAST_LAG = 'SELECT (SELECT max(position) FROM recibo.events) - position FROM recibo.release_cursor';

const READS = [
  'status',
  'attention',
  'ledger/balances',
  `ledger/balances?at=${daysAgo(2)}`,
  `ledger/days?from=${daysAgo(30)}`,
  'ledger/entries',
  ...[30, 300].map((days) => `ledger/report?month=${daysAgo(days).slice(0, 7)}`),
  `ledger/report/entries?figure=fees&month=${daysAgo(30).slice(0, 7)}`,
  'ledger/releases',
  'notifications',
  'notifications?status=dead',
  'payments',
  'payments?status=refunded',
  `payments?externalReference=order-${OLD_PAYMENT_ID}`,
  `payments?payerId=${OLD_PAYER_ID}`,
  'events?type=payment.refunded',
  `timeline?q=order-${OLD_PAYMENT_ID}`,
  `statistics?from=${daysAgo(30)}`,
];

export async function scale(stage: Stage): Promise<void> {
  const recibo = await Receiver.start(stage, 'all');
  await recibo.round({ count: 10_000 });
  report(
    `Database bytes per payment, for a response of ${stage.api.paymentBytes} bytes`,
    await recibo.bytesPerNotification(),
  );
  // Autovacuum does the same within a minute.
  await recibo.rows('VACUUM recibo.work');
  report('  Once the emptied table of jobs is vacuumed', await recibo.bytesPerNotification());

  for (const [from, to] of [
    [1, 100_000],
    [100_001, 1_000_000],
  ] as const) {
    await storeHistory(recibo, from, to);
    while (await recibo.value('SELECT count(*) FROM recibo.ledger_movements')) await sleep(500);
    const start = performance.now();
    while (await recibo.value(FORECAST_LAG)) await sleep(500);
    report(`Seconds until the forecast has read ${to - from + 1} more payments`, (performance.now() - start) / 1000);
    const rates: number[] = [];
    for (let round = 0; round <= 3; round++) rates.push((await recibo.round({ count: 5000 })).perSecond);
    report(`With ${to} stored: payments a second`, spread(rates.slice(1)));
    for (const route of READS) report(`  ${route.replace(/=\d{4}-.*/, '=...')}, ms`, await timeOf(recibo, route));
  }

  const month = daysAgo(60).slice(0, 7);
  const start = performance.now();
  await recibo.admin('ledger/closings', { method: 'POST', body: JSON.stringify({ month }) });
  report('  Closing a month, ms', performance.now() - start);
  report('  Its report, ms', await timeOf(recibo, `ledger/report?month=${month}`));

  // Last, since both leave work behind that the rounds would wait for.
  await storeDiscrepancies(recibo);
  const standing = `subscriptions/${await storeSubscriber(stage, recibo)}/standing`;
  report('  The standing of a subscription with 12 invoices, ms', await timeOf(recibo, standing));
  for (const route of ['discrepancies', 'discrepancies?alarm=true', 'attention'])
    report(`  ${route} with ${DISCREPANCIES} discrepancies, ms`, await timeOf(recibo, route));
  await recibo.checkAndStop();
}

/** A statement that releases payments which the ledger still has as pending. */
async function storeDiscrepancies(recibo: Receiver): Promise<void> {
  const newest = await recibo.rows<{ id: string }>(
    `SELECT id FROM recibo.resources ORDER BY id DESC LIMIT ${DISCREPANCIES}`,
  );
  await recibo.admin('statements', {
    method: 'POST',
    type: 'text/csv',
    body: accountStatement(newest.map(({ id }) => id)),
  });
  while (await recibo.value('SELECT pending FROM recibo.statement_backlog')) await sleep(100);
  const found = await recibo.value('SELECT count(*) FROM recibo.discrepancies');
  if (found !== DISCREPANCIES) throw new Error(`${DISCREPANCIES} lines differ, but ${found} were found`);
}

async function timeOf(recibo: Receiver, route: string): Promise<number> {
  const times: number[] = [];
  for (let sample = 0; sample < 5; sample++) {
    const start = performance.now();
    await recibo.admin(route);
    times.push(performance.now() - start);
  }
  return median(times);
}
