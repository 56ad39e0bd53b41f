import { handOver } from '../support/marketplace.js';
import type { TestRecibo } from '../support/recibo.js';
import { runCli } from '../support/run-cli.js';
import { until } from '../support/until.js';
import { breakingChanges } from './breaking-changes.js';
import { RELEASES } from './releases.js';
import { UpgradedInstallation } from './upgraded-installation.js';

/** A new topic or route adds to the first two. The day in which no worker ran adds to the last. */
const MAY_GROW = ['installation', 'openapi.json', 'attention'];

/** Advice that has been replaced. The rest of its message must stay as it was. */
const NEW_ADVICE = [
  'Add their labels to statementLabels in the config file.',
  "Give each label an account on the dashboard's Statements page. Or see GET statement-labels/unknown, and use PUT statement-labels.",
] as const;

describe.each(RELEASES)('after an upgrade from %s', (release) => {
  let installation: UpgradedInstallation;

  beforeEach(async () => {
    installation = await UpgradedInstallation.load(release);
  });
  afterEach(() => installation.stop());

  async function startAndSettle() {
    const recibo = await installation.start();
    await recibo.settle();
    return recibo;
  }

  async function finishStoppedJobs(recibo: TestRecibo) {
    const { simulator, fixture } = installation;
    await handOver(recibo, simulator.addSeller({ sellerId: fixture.unfinished.waitingSeller }));
    await recibo.admin('notifications/replay', { method: 'POST', body: { status: 'dead' } });
    await recibo.admin('handlers/ship-order/replay', { method: 'POST', body: {} });
    await recibo.admin('handlers/bookkeeping/resume', { method: 'POST' });
    await recibo.settle();
  }

  function releasedDeliveries(handler: string, status: string): string[] {
    const deliveries: { status: string; eventId: string }[] =
      installation.responses[`handlers/${handler}/deliveries`].data;
    return deliveries.filter((delivery) => delivery.status === status).map(({ eventId }) => eventId);
  }

  test('every response of the admin API is unchanged or extended', async () => {
    const recibo = await installation.start({ role: 'web', providers: [], standalone: true });
    const { responses } = installation;
    responses.status.oldestPendingSeconds = 'depends on the clock';
    for (const item of responses.attention?.data ?? []) item.message = item.message.replace(...NEW_ADVICE);
    const changes = [];
    for (const [route, released] of Object.entries(responses)) {
      const response = await recibo.request(route);
      const current = typeof released === 'string' ? await response.text() : await response.json();
      if (route === 'status' && current.oldestPendingSeconds > 0) current.oldestPendingSeconds = 'depends on the clock';
      changes.push(...breakingChanges(released, current, route, MAY_GROW.includes(route)));
    }
    expect(changes).toEqual([]);
  });

  test('queued jobs and dead syncs finish, and waiting jobs, dead deliveries and paused ones stay as they were', async () => {
    const { queued, retrying, dead, waiting } = installation.fixture.unfinished;
    const recibo = await startAndSettle();
    await until(async () => (await recibo.events(dead)).length > 0);
    for (const id of [queued, retrying, dead]) expect(await recibo.eventTypes(id)).toEqual(['payment.approved']);
    expect(await recibo.list('notifications', { resourceId: waiting })).toMatchObject([{ status: 'waiting' }]);
    expect(installation.handled).toEqual({ 'ship-order': [], bookkeeping: [] });
  });

  test('dead, waiting and paused jobs finish when their cause is fixed, and no delivery is repeated', async () => {
    const { fixture, handled } = installation;
    const recibo = await startAndSettle();
    await finishStoppedJobs(recibo);
    expect(await recibo.admin('status')).toMatchObject({ pending: 0, waiting: 0, dead: 0 });
    for (const id of [fixture.unfinished.dead, fixture.unfinished.waiting]) {
      expect(await recibo.eventTypes(id)).toEqual(['payment.approved']);
    }
    expect(handled['ship-order']).toHaveLength(1);
    expect(handled['ship-order']).toEqual(releasedDeliveries('ship-order', 'dead'));
    const receipts = (eventId: string) => handled.bookkeeping.filter((id) => id === eventId).length;
    expect(new Set(releasedDeliveries('bookkeeping', 'pending').map(receipts))).toEqual(new Set([1]));
    expect(new Set(releasedDeliveries('bookkeeping', 'delivered').map(receipts))).toEqual(new Set([0]));
  });

  test('the half-done backfill completes, and the ledger agrees with the events', async () => {
    const { databaseUrl, fixture, responses, simulator } = installation;
    const { backfilled } = fixture.unfinished;
    expect(responses.backfills.data).toMatchObject([{ status: 'running', searching: true }]);
    const recibo = await startAndSettle();
    const count = backfilled.length;
    expect(await recibo.list('backfills')).toMatchObject([{ status: 'complete', found: count, done: count }]);
    for (const resourceId of backfilled) {
      const approvals = await recibo.list('events', { resourceId, type: 'payment.approved' });
      expect(approvals).toMatchObject([{ origin: 'backfill', historical: true }]);
    }
    const verification = await runCli('ledger verify', { DATABASE_URL: databaseUrl, MP_API_URL: simulator.url });
    expect(verification).toMatchObject({ code: 0 });
  });

  test("the connected seller's stored access token and refresh token both work", async () => {
    const { fixture, simulator } = installation;
    const refreshes = () => simulator.calls.filter(({ body }) => body.includes(fixture.seller.refreshToken));
    const recibo = await startAndSettle();
    expect(await recibo.eventTypes(fixture.unfinished.queuedForSeller)).toEqual(['payment.approved']);
    expect(refreshes()).toHaveLength(0);

    installation.sellerTokenHasExpired = true;
    const payment = simulator.createPayment({ sellerId: fixture.seller.sellerId });
    await recibo.deliver(payment);
    expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved']);
    expect(refreshes()).toHaveLength(1);
  });

  test('an unchanged resource emits no event again, and stored events keep their ids', async () => {
    const { fixture, responses, simulator } = installation;
    const recibo = await startAndSettle();
    await finishStoppedJobs(recibo);
    const entries = await recibo.list('ledger/entries');
    simulator.calls.length = 0;
    for (const id of Object.values(fixture.orders).flat()) await recibo.deliver({ type: 'payment', id });
    await recibo.admin('notifications/replay', { method: 'POST', body: {} });
    await recibo.admin('sweeps', { method: 'POST', body: {} });
    await recibo.settle();

    const released: { id: string; resource: { id: string } }[] = responses.events.data;
    const knownIds = new Set(released.map(({ resource }) => resource.id));
    const events = (await recibo.list('events')).filter(({ resource }) => knownIds.has(resource.id));
    expect(events.map(({ id }) => id)).toEqual(released.map(({ id }) => id));
    expect(await recibo.list('ledger/entries')).toEqual(entries);
    const paths = Object.values(fixture.orders).flatMap((ids) => ids.map((id) => `/v1/payments/${id}`));
    expect(simulator.calls.map(({ path }) => path)).toEqual(expect.arrayContaining(paths));
  });

  test('a stored payment that changes is stored whole, and keeps what a response leaves out', async () => {
    const recibo = await startAndSettle();
    const id = installation.fixture.orders['order-paid']![0]!;
    const { answer, payerId, netAmount, externalReference } = await recibo.admin(`payments/${id}`);
    const later = new Date(Date.parse(answer.date_last_updated) + 1000).toISOString();
    const changes = { metadata: { gift: true }, date_last_updated: later };
    installation.simulator.put(`/v1/payments/${id}`, { ...answer, ...changes, external_reference: null });
    await recibo.deliver({ type: 'payment', id });

    const packed = 'SELECT state, state_event FROM recibo.stored_resources WHERE id = $1 AND answer IS NULL';
    const { data } = (await recibo.events(id)).at(-1);
    expect(await recibo.sql(packed, [id])).toEqual([{ state: data.payment, state_event: null }]);
    expect((await recibo.admin(`payments/${id}`)).answer).toEqual({ ...answer, ...changes });
    expect((await recibo.admin(`payments?payerId=${payerId}&status=approved`)).data).toContainEqual(
      expect.objectContaining({ id, metadata: { gift: true }, netAmount, externalReference }),
    );
  });

  test('a stored receivable counts a new payment with those from before', async () => {
    const recibo = await startAndSettle();
    await recibo.deliver(installation.simulator.createPayment({ reference: 'order-partially-paid', amount: '60.00' }));
    expect(await recibo.eventTypes('order-partially-paid')).toEqual(['receivable.partially_paid', 'receivable.paid']);
    expect(installation.handled['ship-order']).toHaveLength(1);
  });
});

test('a buyer that 82540c6 erased stays erased, and its explanation of a discrepancy stays', async () => {
  const installation = await UpgradedInstallation.load('82540c6');
  try {
    const { erased, explained } = installation.fixture;
    const recibo = await installation.start();
    const { body } = installation.fixture.resources.find(({ path }) => path.endsWith(`/${erased}`))!;
    const changed = { ...JSON.parse(body), metadata: { gift: true }, date_last_updated: new Date().toISOString() };
    installation.simulator.put(`/v1/payments/${erased}`, changed);
    for (const id of [erased!, explained!]) await recibo.deliver({ type: 'payment', id });

    const { answer } = await recibo.admin(`payments/${erased}`);
    expect(answer.date_last_updated).toBe(changed.date_last_updated);
    expect(JSON.stringify(answer)).not.toContain(changed.payer.email);
    const route = `discrepancies/${explained}`;
    expect(JSON.stringify(await recibo.admin(route))).toContain('A return that was agreed by phone');
    expect(await recibo.admin(route)).toEqual(installation.responses[route]);
  } finally {
    await installation.stop();
  }
});
