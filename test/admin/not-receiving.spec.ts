import { DAY } from '../../src/platform/values/time.js';
import { ADMIN_TOKEN } from '../support/admin-client.js';
import { concernKinds, concernsOf, declare, why } from '../support/deployments.js';
import { HttpTarget } from '../support/http-target.js';
import { createMigratedDatabase } from '../support/migrated-database.js';
import { type TestOptions, TestRecibo } from '../support/recibo.js';
import { TcpProxy } from '../support/tcp-proxy.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;
let chat: HttpTarget;

async function start(options: TestOptions = {}) {
  chat = await HttpTarget.start();
  const alerts = { alertUrl: chat.url, timings: { alertMs: 100 } };
  recibo = await TestRecibo.start({ standalone: true, stuckSeconds: 1, ...alerts, ...options });
  return recibo.simulator;
}
afterEach(async () => {
  await recibo.stop();
  chat.stop();
});

const item = () => until(async () => (await concernsOf(recibo, 'not_receiving'))[0]);
const readiness = async () => (await fetch(`${recibo.url}/health/ready`)).status;
const secret = 'the-renewed-secret';

/** Waits until the newest refusal has been checked with Mercado Pago. */
const untilChecked = (refusals: number) =>
  until(async () => {
    const listed = await recibo.list('notifications', { status: 'rejected' });
    const [check] = await recibo.sql('SELECT greatest(checked_id, real_id) AS id FROM recibo.refusal_checks');
    return listed.length === refusals && check?.id === listed[0].id;
  });

test('a renewed secret is shown until a notification is accepted, and no refusal is recorded as a sale', async () => {
  const simulator = await start();
  await recibo.deliver(simulator.createPayment());
  await declare(recibo, 'order-30');
  const payments = Array.from({ length: 30 }, (_, index) =>
    simulator.createPayment({ reference: `order-${index + 1}` }),
  );
  for (const payment of payments) expect(await simulator.notify(payment, { secret })).toBe(401);

  expect(await item()).toMatchObject({
    severity: 'error',
    message: expect.stringContaining('MP_WEBHOOK_SECRET'),
    details: { cause: 'refused', orders: expect.arrayContaining([expect.stringMatching(/^order-/)]) },
  });
  expect((await until(() => chat.received[0])).text).toContain('not_receiving');
  const metrics = await fetch(`${recibo.url}/metrics`, { headers: { authorization: `Bearer ${ADMIN_TOKEN}` } });
  expect(await metrics.text()).toMatch(/recibo_attention\{kind="not_receiving"\} [1-9]/);
  expect(await recibo.list('payments')).toHaveLength(1);
  expect((await why(recibo, 'order-30'))[0]).toMatchObject({ cause: 'refused', isUncertain: true });
  expect((await why(recibo, payments[0]!.id))[0]).toMatchObject({
    cause: 'refused',
    resource: { id: payments[0]!.id },
  });

  await recibo.deliver(payments[29]!);
  expect(await concernKinds(recibo)).toEqual([]);
});

test('forgeries raise nothing, whatever they name, and cost few calls', async () => {
  const simulator = await start();
  const notified = simulator.createPayment();
  await recibo.deliver(notified);
  const old = simulator.createPayment({ at: new Date(Date.now() - DAY) });
  let refusals = 0;
  const ofOrder = simulator.createPayment({ reference: 'online' });
  await recibo.deliver(simulator.createOrder({ type: 'online', reference: 'online', payments: [ofOrder] }));
  for (const real of [notified, ofOrder, old, simulator.createPayment({ liveMode: false })]) {
    await simulator.notify(real, { secret });
    await untilChecked((refusals += 1));
  }
  const before = simulator.calls.length;
  await Promise.all(
    Array.from({ length: 20 }, (_, index) => simulator.notify({ type: 'payment', id: `99${index}` }, { secret })),
  );
  await untilChecked(refusals + 20);
  expect(simulator.calls.length - before).toBeLessThanOrEqual(6);
  expect(await concernKinds(recibo)).toEqual([]);
});

test('a process that cannot store is not ready, and becomes ready with no traffic', async () => {
  const simulator = await start({ role: 'web' });
  await recibo.sql(`
    CREATE FUNCTION disk_full() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full USING MESSAGE = 'no space'; END $$;
    CREATE TRIGGER disk_full BEFORE INSERT ON recibo.notifications EXECUTE FUNCTION disk_full()`);
  const payment = simulator.createPayment();
  expect(await simulator.notify(payment)).toBe(503);
  expect(await readiness()).toBe(503);
  expect((await item()).details).toMatchObject({ orders: [payment.id], reason: expect.stringContaining('no space') });
  expect((await until(() => chat.received[0])).text).toContain('no space');

  await recibo.sql('DROP TRIGGER disk_full ON recibo.notifications');
  expect(await readiness()).toBe(200);
  expect(await concernKinds(recibo)).toEqual([]);
  expect([await recibo.list('notifications'), await recibo.sql('TABLE recibo.jobs')]).toEqual([[], []]);
});

test('the alert about an unavailable database needs no database, and is sent once for each outage', async () => {
  const proxy = await TcpProxy.start(await createMigratedDatabase());
  await start({ role: 'web', databaseUrl: proxy.url });
  for (const outages of [1, 2]) {
    proxy.cut();
    await until(() => chat.received.length === outages);
    proxy.restore();
    await recibo.sql(`INSERT INTO recibo.alerts VALUES ('ended', 'trouble', 1, 1, NULL, gen_random_uuid(), 'epoch')`);
    await until(async () => (await recibo.sql('TABLE recibo.alerts')).length === 0);
  }
  await recibo.service.stop();
  await proxy.stop();
  expect(chat.received.map(({ text }) => text)).toEqual(Array(2).fill(expect.stringContaining('not_receiving')));
});
