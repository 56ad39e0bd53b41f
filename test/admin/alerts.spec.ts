import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { Alerts } from '../../src/admin/attention/alerts.js';
import { Attention, type Concern, withRest } from '../../src/platform/telemetry/attention.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let texts: string[];
let status: number;
let concerns: Concern[];
let ofFirstProcess: Concern[];
let processes: [TestRecibo, TestRecibo];
let alertUrl: string;

const slack = createServer((request, response) => {
  void json(request).then((body) => {
    if (status === 200) texts.push((body as { text: string }).text);
    response.writeHead(status).end();
  });
});
const timings = { alertMs: 70_000 };
const item = (subject: string, count = 1): Concern => ({
  kind: 'trouble',
  severity: 'error',
  subject,
  count,
  message: 'Fix it.',
});

/** The processes' own checks are far apart, so these are the ones that count. Between two checks, a minute seems to pass. */
async function messagesOfAMinute() {
  const check = () =>
    Promise.allSettled(processes.map(({ service }) => service.app.get(Alerts).sendNews(new AbortController().signal)));
  texts = [];
  await check();
  await processes[0].sql(`UPDATE recibo.alerts SET news_since = news_since - interval '1 minute';
    UPDATE recibo.alert_channel SET attempted_at = attempted_at - interval '1 minute'`);
  await check();
  await check();
  return texts;
}

beforeAll(async () => {
  await once(slack.listen(0, '127.0.0.1'), 'listening');
  alertUrl = `http://127.0.0.1:${(slack.address() as AddressInfo).port}/services/secret-path`;
  const first = await TestRecibo.start({ role: 'web', alertUrl, timings });
  const { simulator, databaseUrl } = first;
  processes = [first, await TestRecibo.start({ role: 'web', alertUrl, timings, simulator, databaseUrl })];
  for (const { service } of processes) service.app.get(Attention).add(() => concerns);
  first.service.app.get(Attention).add(() => ofFirstProcess);
});
beforeEach(async () => {
  [status, concerns, ofFirstProcess] = [200, [], []];
  await messagesOfAMinute();
});
afterAll(async () => {
  for (const process of [...processes].reverse()) await process.stop();
  slack.close();
});

test('two processes send one message, and another only for what is new or has begun again', async () => {
  concerns = [item('a'), item('b')];
  expect(await messagesOfAMinute()).toEqual([expect.stringMatching(/`a`.*\n.*`b`/)]);
  expect(await messagesOfAMinute()).toEqual([]);
  concerns = [item('a', 2), item('b')];
  expect(await messagesOfAMinute()).toEqual([expect.stringMatching(/`a` Fix it.$/)]);
  concerns = [item('a')];
  expect(await messagesOfAMinute()).toEqual([]);
  concerns = [item('a'), item('b')];
  expect(await messagesOfAMinute()).toEqual([expect.stringMatching(/\)\n• `b` Fix it.$/)]);
});

test('an outcome that grows is sent again only after an hour, and its causes are not sent at all', async () => {
  const stuck = (count: number) => ({ ...item('erp', count), kind: 'stuck_order', problem: 'erp' });
  const dead = (count: number) => ({ ...item('erp', count), kind: 'dead_deliveries', problem: 'erp' });
  concerns = [stuck(1), dead(1)];
  expect(await messagesOfAMinute()).toEqual([
    expect.stringMatching(/stuck_order \(1.*\n.*\nAlso listed as: dead_deliveries$/),
  ]);
  concerns = [stuck(5), dead(4)];
  expect(await messagesOfAMinute()).toEqual([]);
  await processes[0].sql(`UPDATE recibo.alerts SET sent_at = sent_at - interval '1 hour'`);
  expect(await messagesOfAMinute()).toEqual([expect.stringContaining('stuck_order (5')]);
  concerns = [dead(4)];
  expect(await messagesOfAMinute()).toEqual([]);
});

test('a deadline is sent again when it has passed', async () => {
  for (const severity of ['warning', 'error'] as const) {
    concerns = [{ ...item('chargeback'), severity, details: { deadline: '2026-01-01T00:00:00.000Z' } }];
    expect(await messagesOfAMinute()).toEqual([expect.stringContaining(severity)]);
  }
});

test('what only one process sees is sent once', async () => {
  ofFirstProcess = [item('clock')];
  expect([(await messagesOfAMinute()).length, (await messagesOfAMinute()).length]).toEqual([1, 0]);
});

test('an item that was only crowded out of the list is not sent again', async () => {
  for (const listed of [[item('a')], withRest([item('b')], 2)]) {
    concerns = listed;
    expect(await messagesOfAMinute()).toHaveLength(1);
  }
  concerns = [item('a')];
  expect(await messagesOfAMinute()).toEqual([]);
});

test('a failure is shown without the URL, and the message is retried', async () => {
  [status, concerns] = [500, [item('a')]];
  await messagesOfAMinute();
  const listed = JSON.stringify(await processes[1].list('attention'));
  expect(listed).toMatch(/alerts_failing.*500/);
  expect(listed).not.toContain('secret-path');
  status = 200;
  expect(await messagesOfAMinute()).toHaveLength(1);
  expect(await processes[1].list('attention')).toEqual(concerns);
});

test('a worker sends an underpaid order by itself', async () => {
  const shop = await TestRecibo.start({ alertUrl, timings: { alertMs: 200 } });
  const reference = '<!channel>';
  await shop.admin(`receivables/${encodeURIComponent(reference)}`, {
    method: 'PUT',
    body: { amount: '100', currency: 'BRL' },
  });
  await shop.deliver(shop.simulator.createPayment({ reference, amount: '1' }));
  const text = await until(() => texts[0]).finally(() => shop.stop());
  expect(text).toContain('`&lt;!channel&gt;` Only 1.00 of 100.00 BRL is paid.');
});
