import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;

beforeEach(async () => {
  recibo = await TestRecibo.start();
});
afterEach(() => recibo.stop());

const post = (route: string) => recibo.admin(route, { method: 'POST' });
const statusOf = async (route: string) => (await recibo.request(route, { method: 'POST' })).status;
const refused = () => recibo.list('notifications', { status: 'rejected' });

async function refuse(resource: Parameters<TestRecibo['deliver']>[0]) {
  const before = (await refused()).length;
  expect(await recibo.simulator.notify(resource, { secret: 'an-old-secret' })).toBe(401);
  return until(async () => (await refused()).at(-before - 1));
}

test('one request fetches what refused notifications name, and each says how that ended', async () => {
  const mp = recibo.simulator;
  const payment = mp.createPayment();
  for (const resource of [payment, payment, { type: 'payment', id: '404' }, mp.fraudAlert(payment)])
    await refuse(resource);

  expect(await post('notifications/recover')).toEqual({ queued: 3, unrecoverable: 1 });
  await recibo.settle();
  expect((await refused()).map(({ recovery }) => recovery)).toEqual([
    'unrecoverable',
    'not_found',
    'recovered',
    'recovered',
  ]);
  expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved']);
  expect(await recibo.list('work', { state: 'dead' })).toEqual([]);
  expect(await post('notifications/recover')).toEqual({ queued: 1, unrecoverable: 1 });
});

test('a recovery whose job is discarded is not recovered, and still cannot be replayed', async () => {
  const payment = recibo.simulator.createPayment();
  const { id } = await refuse(payment);
  recibo.simulator.intercept = ({ path }) => (path.includes(payment.id) ? { status: 403 } : undefined);
  await post(`notifications/${id}/recover`);
  await recibo.settle();
  expect(await refused()).toMatchObject([{ recovery: 'dead' }]);

  const [job] = await recibo.list('work', { state: 'dead' });
  await recibo.admin(`work/${job.id}`, { method: 'DELETE' });
  expect(await recibo.admin(`notifications/${id}`)).toMatchObject({
    status: 'rejected',
    recovery: null,
    remedy: 'recover',
  });
  expect(await statusOf(`notifications/${id}/replay`)).toBe(409);
});

test('a refused fraud alert has no remedy, and an accepted notification is not recovered', async () => {
  const payment = recibo.simulator.createPayment();
  const alert = await refuse(recibo.simulator.fraudAlert(payment));
  await recibo.deliver(payment);
  const [accepted] = await recibo.list('notifications', { status: 'processed' });

  expect(await recibo.admin(`notifications/${alert.id}`)).toMatchObject({ remedy: null });
  expect(await recibo.admin(`notifications/${accepted.id}`)).toMatchObject({ remedy: 'replay' });
  for (const { id } of [alert, accepted]) expect(await statusOf(`notifications/${id}/recover`)).toBe(409);
});
