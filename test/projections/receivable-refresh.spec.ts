import { randomUUID } from 'node:crypto';
import { jest } from '@jest/globals';
import { Receivables } from '../../src/index.js';
import { Refreshes } from '../../src/sync/index.js';
import { Turns } from '../../src/sync/refresh/turns.js';
import { answerNext, fetchesOf } from '../support/api-calls.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const SEARCH = '/v1/payments/search';
let web: TestRecibo;
let other: TestRecibo;
let reference: string;

const declare = (name: string) => web.service.app.get(Receivables).declare(name, { amount: '100', currency: 'BRL' });
const refresh = (name = reference, on = web) => on.service.app.get(Receivables).refresh(name);
const searches = () => web.simulator.calls.filter(({ path }) => path === SEARCH).length;

beforeAll(async () => {
  // A test holds a search while it waits, and a busy machine could use up the usual deadline meanwhile.
  const options = { role: 'web', apiRps: 30, timings: { deadlineMs: 15_000 } } as const;
  web = await TestRecibo.start(options);
  other = await TestRecibo.start({ ...options, simulator: web.simulator, databaseUrl: web.databaseUrl });
});
beforeEach(async () => {
  await declare((reference = `${randomUUID()} &é#`));
  await web.sql('DELETE FROM recibo.refreshes');
  web.simulator.intercept = () => undefined;
  web.simulator.calls.length = 0;
});
afterEach(() => {
  jest.restoreAllMocks();
});
afterAll(async () => {
  await other.stop();
  await web.stop();
});

test('a process with no worker records a payment that was never notified, once', async () => {
  expect(await refresh()).toMatchObject({ status: 'open' });
  const payment = web.simulator.createPayment({ reference });
  const route = `receivables/${encodeURIComponent(reference)}/refresh`;
  expect(await web.admin(route, { method: 'POST' })).toMatchObject({ status: 'paid', paymentIds: [payment.id] });
  await refresh();
  expect(fetchesOf(web.simulator, payment.id)).toBe(1);
  expect(await web.eventTypes(payment.id)).toContain('payment.approved');
  expect(await web.admin('status')).toMatchObject({ pending: 0 });
});

test('a pending payment is fetched although the search lags', async () => {
  const pix = web.simulator.createPayment({ reference, status: 'pending' });
  await refresh();
  pix.approve();
  web.simulator.intercept = ({ path }) => (path === SEARCH ? { status: 200, body: { results: [] } } : undefined);
  expect(await refresh()).toMatchObject({ status: 'paid' });
});

test('a paid attempt is found among many rejected ones', async () => {
  web.simulator.createPayment({ reference });
  for (let attempt = 0; attempt < 110; attempt++) web.simulator.createPayment({ reference, status: 'rejected' });
  expect(await refresh()).toMatchObject({ status: 'paid' });
});

test('a search result alone pays nothing', async () => {
  const payment = web.simulator.createPayment({ reference });
  answerNext(web.simulator, payment.id, { status: 500, body: {} });
  await expect(refresh()).rejects.toMatchObject({ status: 503, message: expect.stringContaining('500') });
  expect(await web.service.app.get(Receivables).get(reference)).toMatchObject({ status: 'open' });
  expect(await web.sql('SELECT FROM recibo.jobs WHERE key LIKE $1', [`%/${payment.id}`])).toHaveLength(1);
});

test('simultaneous calls in two processes share one search', async () => {
  web.simulator.createPayment({ reference });
  let release!: (value: undefined) => void;
  const held = new Promise<undefined>((resolve) => (release = resolve));
  web.simulator.intercept = ({ path }) => (path === SEARCH ? held : undefined);
  const share = jest.spyOn(Refreshes.prototype, 'share');
  const pollOtherProcess = jest.spyOn(Turns.prototype, 'usageOf');
  const calls = Array.from({ length: 20 }, (_none, index) => refresh(reference, index % 2 ? web : other));
  // A call that arrives after the search has ended may search again. So the search is held until every call waits for it.
  await until(() => searches() > 0 && share.mock.calls.length === 20 && pollOtherProcess.mock.calls.length > 0);
  release(undefined);
  expect(new Set((await Promise.all(calls)).map(({ status }) => status))).toEqual(new Set(['paid']));
  expect(searches()).toBe(1);
});

test('a buyer who keeps reloading causes few searches, and still sees the payment', async () => {
  for (let reload = 0; reload < 40; reload++) await refresh(reference, reload % 2 ? web : other);
  expect(searches()).toBeLessThan(10);
  web.simulator.createPayment({ reference });
  await until(async () => (await refresh()).status === 'paid');
});

test("no reference is searched while the seller's share is used up", async () => {
  await refresh();
  await web.sql(`UPDATE recibo.refreshes SET paid_off_at = now() + interval '1 hour' WHERE key NOT LIKE '%/%'`);
  await declare('another');
  expect(await refresh('another', other)).toMatchObject({ status: 'open' });
  expect(searches()).toBe(1);
});

test('every call fails while the API is down, also those that make no search', async () => {
  web.simulator.intercept = () => ({ status: 502, body: {} });
  for (let reload = 0; reload < 6; reload++) {
    await expect(refresh()).rejects.toMatchObject({ status: 503, message: expect.stringContaining('502') });
  }
});

test('a silent API fails the call', async () => {
  const { simulator, databaseUrl } = web;
  const hasty = await TestRecibo.start({ role: 'web', simulator, databaseUrl, timings: { deadlineMs: 300 } });
  simulator.intercept = () => new Promise(() => undefined);
  await expect(refresh(reference, hasty).finally(() => hasty.stop())).rejects.toMatchObject({
    status: 503,
    message: expect.stringContaining('did not respond'),
  });
});

test('an undeclared reference costs no call', async () => {
  await expect(refresh('unknown')).rejects.toMatchObject({ status: 404 });
  expect(web.simulator.calls).toEqual([]);
});
