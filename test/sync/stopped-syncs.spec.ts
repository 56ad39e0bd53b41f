import { SyncCommand, TopicHandler } from '../../src/index.js';
import { JobQueue } from '../../src/platform/queue/job-queue.js';
import { MINUTE } from '../../src/platform/values/time.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { fetchesOf } from '../support/api-calls.js';
import { createMigratedDatabase } from '../support/migrated-database.js';
import { type TestOptions, TestRecibo, URL_KEY } from '../support/recibo.js';
import { until } from '../support/until.js';

let mp: Simulator;
let databaseUrl: string;
const running: TestRecibo[] = [];

beforeEach(async () => {
  mp = await Simulator.start({ urlKey: URL_KEY });
  databaseUrl = await createMigratedDatabase();
});
afterEach(async () => {
  for (const recibo of running.splice(0)) await recibo.stop();
  await mp.stop();
});

async function start(options: TestOptions = {}) {
  const recibo = await TestRecibo.start({ simulator: mp, databaseUrl, retryBaseMs: 1, ...options });
  running.push(recibo);
  return recibo;
}

class SyncPayout extends SyncCommand {}

function payouts() {
  const synced: string[] = [];
  @TopicHandler(SyncPayout, { name: 'payout', idPattern: /^\d+$/ })
  class SyncPayoutHandler {
    execute({ sync }: SyncPayout) {
      synced.push(sync.id);
    }
  }
  return { synced, providers: [SyncPayoutHandler] };
}

describe('a dead sync', () => {
  test.each([
    ['403', { status: 403, body: {} }],
    ['an empty 200', { status: 200, body: {} }],
  ])('of a swept payment that returned %s comes back when the fault ends', async (_fault, reply) => {
    const recibo = await start({ sweepSeconds: 1 });
    const payment = mp.createPayment();
    mp.intercept = ({ path }) => (path === `/v1/payments/${payment.id}` ? reply : undefined);
    await until(async () => (await recibo.admin('status')).dead === 1);
    mp.intercept = undefined;
    await until(async () => (await recibo.events(payment.id)).length > 0);
    await recibo.settle();
    expect(await recibo.admin('status')).toMatchObject({ dead: 0 });
  });

  test('gets one attempt each time, at gaps that double', async () => {
    const recibo = await start({ role: 'web' });
    const jobs = recibo.service.app.get(JobQueue);
    await mp.notify({ type: 'payment', id: '404' });
    const revivesAfter = async (minutes: number) => {
      await recibo.sql(`UPDATE recibo.work SET state = 'dead', due_at = now() - $1 * interval '1 minute'`, [minutes]);
      await jobs.revive(['sync'], 5 * MINUTE);
      return (await recibo.admin('status')).dead === 0;
    };
    const revived = [];
    for (const minutes of [4, 6, 9, 11, 19, 21]) revived.push(await revivesAfter(minutes));
    expect(revived).toEqual([false, true, false, true, false, true]);
  });

  async function leaveSaleAndAlertDead() {
    const recibo = await start();
    await recibo.deliver(mp.createPayment());
    const payment = mp.createPayment();
    mp.intercept = () => ({ status: 401, body: {} });
    await mp.notify(payment);
    await mp.notify(mp.fraudAlert(payment));
    await until(async () => {
      await recibo.sql(`UPDATE recibo.work SET failing_since = now() - interval '73 hours'`);
      return (await recibo.admin('status')).dead === 2;
    });
    mp.intercept = undefined;
    return { recibo, payment };
  }

  test('comes back when a process starts, as it does with a new token', async () => {
    const { payment } = await leaveSaleAndAlertDead();
    const recibo = await start();
    await until(async () => (await recibo.admin('status')).dead === 0);
    await recibo.settle();
    expect(await recibo.eventTypes(payment.id)).toEqual(['payment.fraud_alert', 'payment.approved']);
  });

  test('of a fraud alert has its effect before the sale, when only the sale is asked for again', async () => {
    const { recibo, payment } = await leaveSaleAndAlertDead();
    await recibo.deliver(payment);
    expect(await recibo.eventTypes(payment.id)).toEqual(['payment.fraud_alert', 'payment.approved']);
  });
});

describe('beside a newer release', () => {
  test('a process leaves the jobs of a topic that it lacks pending and visible', async () => {
    const { synced, providers } = payouts();
    const older = await start();
    await start({ role: 'web', providers });
    await mp.notify({ type: 'payout', id: '7' });
    const job = await until(async () => (await older.list('work')).find(({ reason }) => reason));
    expect(job).toMatchObject({
      state: 'pending',
      attempts: 0,
      reason: 'It waits for a process that has the topic payout',
    });
    expect((await older.admin('attention')).data).toMatchObject([{ kind: 'undeclared_syncs', count: 1 }]);

    await start({ providers });
    await older.settle();
    expect(synced).toEqual(['7']);
  });

  test('a notification that the older process could only ignore reaches the newer one', async () => {
    const { synced, providers } = payouts();
    await start({ providers, timings: { upkeepMs: 100 } });
    const older = await start();
    await mp.notify({ type: 'payout', id: '8' });
    await until(() => synced.length > 0);
    await older.settle();
    expect(await older.list('notifications')).toMatchObject([{ status: 'processed', resourceId: '8' }]);
  });

  test('a process leaves the jobs of an application that it lacks, and an operator can discard them', async () => {
    const older = await start();
    const { accessToken, webhookSecret } = mp;
    const newer = await start({ role: 'web', applications: [{ name: 'second', accessToken, webhookSecret }] });
    const payment = mp.createPayment();
    await mp.notify(payment, { url: `${newer.webhookUrl}/second` });
    const job = await until(async () => (await older.list('work')).find(({ reason }) => reason));
    expect(job).toMatchObject({ state: 'pending', reason: 'It waits for a process that has the application second' });

    await older.admin(`work/${job.id}`, { method: 'DELETE' });
    expect(await older.list('notifications')).toMatchObject([
      { status: 'ignored', reason: 'An operator discarded its job' },
    ]);
    expect((await older.request(`work/${job.id}`, { method: 'DELETE' })).status).toBe(404);
    expect(fetchesOf(mp, payment.id)).toBe(0);
  });
});
