import type { Simulator } from '../../src/testing/simulator/index.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;
let mp: Simulator;

beforeAll(async () => {
  // Re-fetches are off when sweeps are.
  recibo = await TestRecibo.start({ retryBaseMs: 1, sweepSeconds: 3600 });
  mp = recibo.simulator;
  // The sweep at startup would find the first test's payment.
  await until(async () => (await recibo.list('sweeps'))[0]?.lastSuccessAt);
});
afterAll(() => recibo.stop());

const post = (route: string, body: object = {}) => recibo.admin(route, { method: 'POST', body });
const deadWorkOf = async (id: string) =>
  (await recibo.list('work', { state: 'dead' })).filter(({ resourceId }) => resourceId === id);

async function whileMissing(ids: string[], act: () => Promise<unknown>) {
  mp.intercept = ({ path }) => (ids.some((id) => path.endsWith(id)) ? { status: 404, body: {} } : undefined);
  await act();
  await recibo.settle();
  mp.intercept = undefined;
}

test('a sync finds a payment that no notification announced', async () => {
  const { id } = mp.createPayment();
  await post('syncs', { topic: 'payment', id });
  await recibo.settle();
  expect(await recibo.list('events', { origin: 'admin', resourceId: id })).toMatchObject([
    { type: 'payment.approved' },
  ]);
  expect(await recibo.list('events', { origin: 'sweep', resourceId: id })).toEqual([]);
});

test.each([
  [{ topic: 'payout', id: '1' }, 'No module handles'],
  [{ topic: 'payment', id: '../users/me' }, 'does not have the form'],
  [{ topic: 'payment', id: '1', app: 'other' }, 'not in the settings'],
  [{ topic: 'fraud_alert', id: '1' }, 'Only Mercado Pago creates'],
  [{ topic: 'card', id: '1' }, 'parentId'],
])('a sync of %j is refused: %s', (body, reason) =>
  expect(post('syncs', body)).rejects.toThrow(new RegExp(`400.*${reason}`)),
);

test('dead work with no notification is listed with its reason, and can be replayed', async () => {
  const { id } = mp.createPayment();
  await whileMissing([id], () => post('syncs', { topic: 'payment', id }));
  const [work] = await deadWorkOf(id);
  expect(work).toMatchObject({ queue: 'sync', topic: 'payment', attempts: 10, reason: expect.stringContaining('404') });
  await post(`work/${work.id}/replay`);
  await recibo.settle();
  expect(await recibo.eventTypes(id)).toEqual(['payment.approved']);
  await expect(post(`work/${work.id}/replay`)).rejects.toThrow('404');
});

test("a dead notification's detail tells its attempts", async () => {
  await recibo.deliver({ type: 'payment', id: '404' });
  const [{ id }] = await recibo.list('notifications', { resourceId: '404' });
  expect(await recibo.admin(`notifications/${id}`)).toMatchObject({
    attempts: 10,
    work: { state: 'dead', failingSince: expect.any(String), reason: expect.stringContaining('404') },
  });
});

test('a filter replays all that match it, in however many batches, and no refused or other one', async () => {
  const [earlier, often, once, forged] = [1, 2, 3, 4].map(() => mp.createPayment());
  await whileMissing([earlier!.id], () => mp.notify(earlier!));
  const from = new Date().toISOString();
  await whileMissing([often!.id, once!.id], async () => {
    await Promise.all(Array.from({ length: 205 }, () => mp.notify(often!)));
    await mp.notify(once!);
    await mp.notify(forged!, { secret: 'wrong' });
  });
  await until(async () => (await recibo.list('notifications', { status: 'rejected' })).length > 0);

  expect(await post('notifications/replay', { from })).toEqual({ replayed: 206 });
  await recibo.settle();
  const statuses = (await recibo.list('notifications', { from, limit: '60' })).map(({ status }) => status);
  expect(statuses).toEqual(['rejected', ...Array.from({ length: 206 }, () => 'processed')]);
  expect([await recibo.eventTypes(earlier!.id), await recibo.eventTypes(forged!.id)]).toEqual([[], []]);
  expect(await post('notifications/replay', { status: 'dead', resourceId: earlier!.id })).toEqual({ replayed: 1 });
  await expect(post('notifications/replay', { status: 'rejected' })).rejects.toThrow(/409.*forged/);
});

test.each([
  ['a sync', (id: string) => post('syncs', { topic: 'chargeback', id })],
  ['a replay of its notification', (id: string) => post('notifications/replay', { resourceId: id })],
  ['a replay of the look', async (id: string) => post(`work/${(await deadWorkOf(id))[0].id}/replay`)],
])("%s clears a resource's dead later look", async (_name, act) => {
  const chargeback = mp.createChargeback();
  const { id } = chargeback;
  await recibo.deliver(chargeback);
  await whileMissing([id], async () => {
    await recibo.sql(`UPDATE recibo.work SET due_at = now() WHERE queue = 'look' AND key LIKE $1`, [`%/${id}`]);
    await until(async () => (await deadWorkOf(id)).length === 1);
  });
  chargeback.update({ status: 'won' });
  await act(id);
  await until(async () => (await recibo.eventTypes(id)).includes('chargeback.won'));
  expect(await deadWorkOf(id)).toEqual([]);
});
