import { Receivables } from '../../src/index.js';
import { declare } from '../support/deployments.js';
import { hold, untilBlocked } from '../support/locks.js';
import { TestRecibo } from '../support/recibo.js';

const READ_TOKEN = 'token-that-can-only-read';
const ORDER = { amount: '100.00', currency: 'BRL' };

let recibo: TestRecibo;
let receivables: Receivables;

beforeAll(async () => {
  // The test's own requests share this process, so its deadline would measure the machine.
  recibo = await TestRecibo.start({ standalone: true, adminReadToken: READ_TOKEN, timings: { deadlineMs: 15_000 } });
  receivables = recibo.service.app.get(Receivables);
});
afterAll(() => recibo.stop());

const times = <Result>(count: number, make: (index: number) => Result) =>
  Array.from({ length: count }, (_, index) => make(index));
const refresh = (reference: string, token?: string) =>
  recibo.request(`receivables/${reference}/refresh`, { method: 'POST', token });
const countOf = async (query: string) => (await recibo.sql(`SELECT count(*)::int FROM (${query}) found`))[0].count;
const statusesOf = async (calls: Promise<unknown>[]) =>
  new Set((await Promise.allSettled(calls)).map((one) => (one.status === 'fulfilled' ? 200 : one.reason.status)));

test('1,500 declarations at once succeed, share commits, and each has its own audit record', async () => {
  const declared = await Promise.all(times(1500, (index) => declare(recibo, `burst-${index}`)));
  expect(declared.map(({ reference }) => reference)).toEqual(times(1500, (index) => `burst-${index}`));
  expect(await countOf('SELECT DISTINCT xmin::text FROM recibo.receivables')).toBeLessThan(1000);
  expect(await countOf('SELECT DISTINCT path FROM recibo.audit WHERE status = 200')).toBe(1500);
});

test('calls that share a commit each get their own result, also for one reference', async () => {
  // The first two start their own commits.
  const others = times(2, (index) => receivables.declare(`other-${index}`, ORDER));
  const outcomes = await Promise.allSettled([
    receivables.declare('same', ORDER),
    receivables.cancel('never-declared'),
    receivables.declare('same', { ...ORDER, amount: '7.00' }),
    receivables.cancel('same'),
    ...others,
  ]);
  expect(outcomes.slice(0, 4)).toMatchObject([
    { value: { amount: '100.00', status: 'open' } },
    { reason: { status: 404 } },
    { value: { amount: '7.00', status: 'open' } },
    { value: { amount: '7.00', status: 'cancelled' } },
  ]);
  expect(await recibo.eventTypes('same')).toEqual(['receivable.cancelled']);
});

test('800 refreshes of 20 references share their work, and no table grows with them', async () => {
  const rows = async () => Promise.all(['audit', 'work', 'refreshes'].map((table) => countOf(`TABLE recibo.${table}`)));
  await Promise.all(times(20, (index) => refresh(`burst-${index}`)));
  const [before, calls] = [await rows(), recibo.simulator.calls.length];
  const responses = await Promise.all(times(800, (index) => refresh(`burst-${index % 20}`)));
  expect(new Set(responses.map(({ status }) => status))).toEqual(new Set([200]));
  expect(recibo.simulator.calls.length - calls).toBeLessThan(400);
  expect(await rows()).toEqual(before);
});

test('a page that polls with the read-only token adds only a few audit records', async () => {
  for (let poll = 0; poll < 150; poll++) expect((await refresh('burst-0', READ_TOKEN)).status).toBe(403);
  // The polls may span two hours.
  expect(await countOf('SELECT FROM recibo.audit WHERE status = 403')).toBeLessThanOrEqual(120);
});

test('too many refreshes or declarations get 429, and the next call after them succeeds', async () => {
  expect(await statusesOf(times(400, (index) => receivables.refresh(`burst-${100 + index}`)))).toEqual(
    new Set([200, 429]),
  );
  expect(await statusesOf(times(5100, () => receivables.get('burst-0')))).toEqual(new Set([200, 429]));
  expect(await statusesOf(times(5100, (index) => receivables.declare(`flood-${index}`, ORDER)))).toEqual(
    new Set([200, 429]),
  );
  expect((await receivables.refresh('burst-1499')).status).toBe('open');
});

test('the seventeenth heavy request gets 429 while the others wait', async () => {
  const release = await hold(recibo.databaseUrl, 'LOCK TABLE recibo.ledger_entries');
  const responses = times(17, () => recibo.request('ledger/export'));
  const refused = await Promise.race(responses);
  expect([refused.status, refused.headers.get('retry-after')]).toEqual([429, '1']);
  await untilBlocked(recibo.databaseUrl, 'recibo');
  await release();
  expect((await Promise.all(responses)).filter(({ ok }) => ok)).toHaveLength(16);
});
