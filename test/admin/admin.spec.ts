import type { EventEnvelope } from '../../src/events/index.js';
import { ADMIN_TOKEN } from '../support/admin-client.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const LISTS = ['notifications', 'events', 'payments', 'ledger/entries'];

let recibo: TestRecibo;
let ids: string[];

beforeAll(async () => {
  recibo = await TestRecibo.start();
  const payments = ['a', "b' OR 1=1 --", 'c'].map((reference) => recibo.simulator.createPayment({ reference }));
  for (const payment of payments) await recibo.deliver(payment);
  ids = payments.map(({ id }) => id);
});
afterAll(() => recibo.stop());

async function answerOf(response: Response) {
  return { status: response.status, type: response.headers.get('content-type'), body: await response.json() };
}

function problem(status: number, detail: string) {
  const type = expect.stringMatching(/^application\/problem\+json/);
  return { status, type, body: { status, detail: expect.stringContaining(detail) } };
}

test.each([...LISTS, 'status', 'ledger/balances', 'payments/1', 'notifications/1', 'notifications/1/replay'])(
  '%s needs the token',
  async (route) => {
    const method = route.endsWith('replay') ? 'POST' : 'GET';
    for (const token of ['', ADMIN_TOKEN.slice(0, -1)])
      expect(await answerOf(await recibo.request(route, { method, token }))).toMatchObject(problem(401, 'Bearer'));
  },
);

test('with no token set, everyone is refused', async () => {
  const closed = await TestRecibo.start({ adminToken: undefined, databaseUrl: recibo.databaseUrl, role: 'web' });
  try {
    expect(await answerOf(await closed.request('status', { token: 'undefined' }))).toMatchObject(
      problem(401, 'RECIBO_ADMIN_TOKEN'),
    );
  } finally {
    await closed.stop();
  }
});

test.each([
  ['events?limit=0', 'limit'],
  ['events?limit=1001', 'limit'],
  ['events?limit=1.5', 'limit'],
  ['events?cursor=99999999999999999999', 'cursor'],
  ['events?type=a&type=b', 'type'],
  ['events?resourceId=%00', 'resourceId'],
  ['events?resourceid=1', 'resourceid'],
  ['notifications?status=lost', 'status'],
  ['notifications?from=2026-02-30', 'from'],
  ['notifications/one', 'id'],
  ['ledger/balances?at=2026-01-31T09:00:00', 'at'],
  ['ledger/entries?mode=sandbox', 'mode'],
])('%s is refused, naming %s', async (route, field) => {
  expect(await answerOf(await recibo.request(route))).toMatchObject(problem(400, field));
});

test.each(['payments/404', 'notifications/404'])('%s is not found', async (route) => {
  expect(await answerOf(await recibo.request(route))).toMatchObject(problem(404, '404'));
});

test.each(LISTS)('%s gives the same rows page by page', async (route) => {
  const whole = await recibo.list(route);
  expect(whole.length).toBeGreaterThan(2);
  expect(await recibo.list(route, { limit: '2' })).toEqual(whole);
});

test('notifications are listed newest first, with what each said', async () => {
  const { sellerId } = recibo.simulator;
  const said = {
    app: 'default',
    topic: 'payment',
    sellerId,
    action: 'payment.created',
    status: 'processed',
    reason: null,
    recovery: null,
  };
  expect((await recibo.list('notifications')).slice(-3)).toEqual(
    ids
      .toReversed()
      .map((resourceId) => ({ ...said, resourceId, id: expect.any(String), receivedAt: expect.any(String) })),
  );
});

test('a filter is text, whatever it holds', async () => {
  expect(await recibo.list('payments', { externalReference: "b' OR 1=1 --" })).toMatchObject([{ id: ids[1] }]);
});

test('a refused notification cannot be replayed', async () => {
  await recibo.simulator.notify({ type: 'payment', id: '5' }, { secret: 'forged' });
  const { id } = await until(async () => (await recibo.list('notifications', { status: 'rejected' }))[0]);
  expect(await answerOf(await recibo.request(`notifications/${id}/replay`, { method: 'POST' }))).toMatchObject(
    problem(409, 'forged'),
  );
});

test('a reader that follows the feed misses nothing while an earlier writer is slow to commit', async () => {
  const [slow, quick] = [recibo.simulator.createPayment(), recibo.simulator.createPayment()];
  await recibo.sql(`
    CREATE FUNCTION dawdle() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(1); RETURN NULL; END';
    CREATE TRIGGER dawdle AFTER INSERT ON recibo.events FOR EACH ROW WHEN (NEW.resource_id = '${slow.id}')
      EXECUTE FUNCTION dawdle()`);
  let { next: cursor } = await recibo.admin('events');
  // Each instance has its own group commit, so it takes a second one to overtake the first.
  const other = await TestRecibo.start({ databaseUrl: recibo.databaseUrl, simulator: recibo.simulator });
  try {
    await recibo.simulator.notify(slow, { url: recibo.webhookUrl });
    await until(
      async () =>
        (await recibo.sql(`SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'PgSleep'`))
          .length + (await recibo.events(slow.id)).length,
    );
    await recibo.simulator.notify(quick, { url: other.webhookUrl });
    const seen: string[] = [];
    await until(async () => {
      const { data, next } = await recibo.admin(`events?cursor=${cursor}`);
      cursor = next;
      seen.push(...data.map(({ resource }: EventEnvelope) => resource.id));
      return seen.includes(quick.id);
    });
    expect(seen).toEqual([slow.id, quick.id]);
    expect(await recibo.admin(`events?cursor=${cursor}`)).toEqual({ data: [], next: cursor });
  } finally {
    await other.stop();
  }
});
