import { DAY, SECOND } from '../../src/platform/values/time.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const OPTIONS = {
  lapseGraceDays: 0,
  stuckSeconds: 1,
  cutover: new Date(Date.now() - 30 * DAY),
  timings: { upkeepMs: 50 },
};

let recibo: TestRecibo;
beforeEach(async () => (recibo = await TestRecibo.start(OPTIONS)));
afterEach(() => recibo.stop());

/** A weekly subscription whose only paid week ends in that many milliseconds. */
async function subscriptionEndingIn(ms: number) {
  const mp = recibo.simulator;
  const subscription = mp.createSubscription();
  subscription.patch({ auto_recurring: { ...subscription.body.auto_recurring, frequency: 7, frequency_type: 'days' } });
  const debit_date = new Date(Date.now() - 7 * DAY + ms).toISOString();
  await recibo.deliver(subscription);
  await mp.notify(mp.createInvoice({ subscription, payment: mp.createPayment() }).patch({ debit_date }));
  return subscription;
}

const lapses = (id: string) => recibo.list('events', { resourceId: id, type: 'subscription.lapsed' });

test('two processes emit one lapse, which agrees with the standing', async () => {
  const second = await TestRecibo.start({ ...OPTIONS, simulator: recibo.simulator, databaseUrl: recibo.databaseUrl });
  try {
    const { id } = await subscriptionEndingIn(2 * SECOND);
    await until(async () => (await lapses(id)).length > 0);
    await recibo.deliver({ type: 'subscription_preapproval', id });
    const standing = await recibo.admin(`subscriptions/${id}/standing`);
    expect(await lapses(id)).toMatchObject([{ historical: false, data: { standing: { ...standing, active: false } } }]);
  } finally {
    await second.stop();
  }
});

test('a lapse waits while Mercado Pago is unavailable, needs attention, and comes late', async () => {
  recibo.simulator.intercept = ({ path }) => (path === '/authorized_payments/search' ? { status: 500 } : undefined);
  const { id } = await subscriptionEndingIn(2 * SECOND);
  await until(async () => (await recibo.list('attention')).some(({ kind }) => kind === 'unconfirmed_lapses'));
  expect(await lapses(id)).toEqual([]);
  recibo.simulator.intercept = undefined;
  await until(async () => (await lapses(id)).length === 1);
});

test('a period that ended before the upgrade emits nothing', async () => {
  const [old, current] = [await subscriptionEndingIn(-DAY), await subscriptionEndingIn(2 * SECOND)];
  await until(async () => (await lapses(current.id)).length > 0);
  expect(await lapses(old.id)).toEqual([]);
});
