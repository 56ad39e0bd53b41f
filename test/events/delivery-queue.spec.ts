import { PaymentApproved, PaymentRefunded } from '../../src/index.js';
import { type Claimed, DeliveryQueue } from '../../src/events/handlers/delivery-queue.js';
import type { Handler } from '../../src/events/handlers/handler.js';
import { Database } from '../../src/platform/database/database.js';
import { probe } from '../support/handlers.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const [APPROVED, REFUNDED, ALERT] = ['payment.approved', 'payment.refunded', 'payment.fraud_alert'];

// One process declares the handler and another records, so nothing but the test claims its deliveries.
let web: TestRecibo;
let recorder: TestRecibo;

beforeAll(async () => {
  web = await TestRecibo.start({ role: 'web', providers: [probe('ship').provider] });
  recorder = await TestRecibo.start({ simulator: web.simulator, databaseUrl: web.databaseUrl });
});
afterEach(() => web.sql('DELETE FROM recibo.deliveries'));
afterAll(async () => {
  await recorder.stop();
  await web.stop();
});

function queueFor(types: string[] | null = null) {
  const handler = { name: 'ship', types, historical: false } as Handler;
  const queue = new DeliveryQueue(web.service.app.get(Database), handler, 60_000);
  return Object.assign(queue, { take: (room = 100) => queue.claim(room, ['live']) });
}

async function sell({ refunded = false } = {}) {
  const payment = web.simulator.createPayment();
  await web.simulator.notify(refunded ? payment.refund('10.00') : payment);
  await until(async () => (await web.events(payment.id)).length > 0);
  return payment;
}

async function fail(delivery: Claimed, delayMs: number | null) {
  await queueFor().fail(delivery, delivery.lease, { attempts: 1, reason: 'Closed', stack: null, delayMs });
  await queueFor().release(delivery);
}

const typesOf = (claimed: Claimed[]) => claimed.map(({ type }) => type);
const post = ({ deliveryId }: Claimed, action: string) =>
  web.admin(`handlers/ship/deliveries/${deliveryId}/${action}`, { method: 'POST', body: { force: true } });
const due = async () =>
  (await web.sql(`SELECT FROM recibo.deliveries WHERE status = 'pending' AND due_at <= now()`)).length;

test('simultaneous claims share no resource, and take the first event of each', async () => {
  for (let sale = 0; sale < 12; sale++) await sell({ refunded: true });
  const claimed = (await Promise.all(Array.from({ length: 6 }, () => queueFor().take(3)))).flat();
  expect(typesOf(claimed)).toEqual(Array(12).fill(APPROVED));
  expect(new Set(claimed.map(({ resourceId }) => resourceId)).size).toBe(12);
  // A sync ends after its events are recorded. It counts as pending too, and so does a projection that is behind.
  await until(async () => (await web.sql(`SELECT FROM recibo.work WHERE queue = 'sync'`)).length === 0);
  await until(async () => (await web.admin('projections')).data.every(({ lag }: { lag: number }) => lag === 0));
  expect(await web.admin('status')).toMatchObject({ pending: 12 });
});

test("an urgent event takes its resource's earlier one ahead of the backlog", async () => {
  await sell();
  const suspect = await sell();
  await web.simulator.notify(web.simulator.fraudAlert(suspect));
  await until(async () => (await web.eventTypes(suspect.id)).includes(ALERT));

  const queue = queueFor();
  const [first] = await queue.take(1);
  expect(first).toMatchObject({ resourceId: suspect.id, type: APPROVED, superseded: true });
  await queue.markDelivered(first!);
  expect(await queue.take(1)).toMatchObject([{ resourceId: suspect.id, type: ALERT, superseded: false }]);
});

test.each([
  ['dead', null, 'skip', REFUNDED],
  ['dead', null, 'replay', APPROVED],
  ['waiting to retry', 600_000, 'skip', REFUNDED],
  ['waiting to retry', 600_000, 'replay', APPROVED],
])(
  'behind one that is %s, no claim looks at a delivery again, until an operator acts (%#)',
  async (_state, delayMs, action, next) => {
    await sell({ refunded: true });
    const queue = queueFor();
    const [first] = await queue.take();
    await fail(first!, delayMs);
    expect([await queue.take(), await due()]).toEqual([[], 0]);

    await post(first!, action);
    expect(typesOf(await queue.take())).toEqual([next]);
  },
);

test('an earlier event that is replayed waits for the later one that is running', async () => {
  await sell({ refunded: true });
  const queue = queueFor();
  const [first] = await queue.take();
  await queue.markDelivered(first!);
  const [second] = await queue.take();
  await post(first!, 'replay');
  expect(await queue.take()).toEqual([]);

  await queue.markDelivered(second!);
  expect(typesOf(await queue.take())).toEqual([APPROVED]);
});

test('the next event waits for the attempt of one that was skipped while it ran', async () => {
  await sell({ refunded: true });
  const queue = queueFor();
  const [first] = await queue.take();
  await post(first!, 'skip');
  expect(await queue.take()).toEqual([]);

  await queue.release(first!);
  expect(typesOf(await queue.take())).toEqual([REFUNDED]);
});

test('a delivery that one process declines holds back the next only until another process makes it', async () => {
  await sell({ refunded: true });
  const [older, newer] = [queueFor([PaymentRefunded.type]), queueFor([PaymentApproved.type])];
  expect(await older.take()).toEqual([]);
  const [first] = await newer.take();
  expect(await older.take()).toEqual([]);
  await newer.markDelivered(first!);
  expect(typesOf(await older.take())).toEqual([REFUNDED]);
});

test('a lease that lapsed goes to the next claim, and its first holder can no longer mark or renew it', async () => {
  await sell();
  const queue = queueFor();
  const [lost] = await queue.take();
  await web.sql('UPDATE recibo.deliveries SET leased_until = now()');
  const [taken] = await queue.take();
  expect(taken).toMatchObject({ deliveryId: lost!.deliveryId, attempts: 1, begunBy: lost!.lease });
  await expect(queue.markDelivered(lost!)).rejects.toThrow('taken over');

  await web.sql('UPDATE recibo.deliveries SET leased_until = now()');
  await queue.renew([lost!]);
  const [again] = await queue.take();
  await web.sql('UPDATE recibo.deliveries SET leased_until = now()');
  await queue.renew([again!]);
  expect(await queue.take()).toEqual([]);
});
