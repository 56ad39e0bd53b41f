import { EventsHandler } from '@nestjs/cqrs';
import pg from 'pg';
import { PaymentApproved, PaymentRefunded } from '../../src/index.js';
import type { Simulator } from '../../src/testing/simulator/index.js';
import { createMigratedForEffects, effects, fail, gate, probe } from '../support/handlers.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const [APPROVED, REFUNDED] = ['payment.approved', 'payment.refunded'];
const main = probe('main', { maxAttempts: 3, concurrency: 1 });
const hasty = probe('hasty', { maxAttempts: 1, timeoutMs: 1500 });
const everything = probe('everything', { historical: true, mode: 'all' });
const onBus: string[] = [];

@EventsHandler(PaymentApproved)
class Listener {
  handle({ resource }: PaymentApproved) {
    onBus.push(resource.id);
  }
}

let recibo: TestRecibo;
let mp: Simulator;

beforeAll(async () => {
  const providers = [main.provider, hasty.provider, everything.provider, Listener];
  recibo = await TestRecibo.start({ providers, databaseUrl: await createMigratedForEffects() });
  mp = recibo.simulator;
});
afterAll(() => recibo.stop());

const effectsOf = (handler: string, { id }: { id: string }) => effects(recibo.databaseUrl, handler, id);
const deliveriesOf = async (handler: string, { id }: { id: string }) =>
  (await recibo.list(`handlers/${handler}/deliveries`, { resourceId: id })).reverse();
const post = (route: string, body?: object) => recibo.request(`handlers/${route}`, { method: 'POST', body });

describe('a delivery', () => {
  test('that fails twice has its effect once, and its resource keeps its order', async () => {
    const payment = mp.createPayment().refund('10');
    main.behaviours.set(payment.id, ({ type }, { attempt }) => type === APPROVED && attempt < 3 && fail());
    await recibo.deliver(payment);
    const classes = main.callsFor(payment.id).map((event) => event.constructor);
    expect(classes).toEqual([PaymentApproved, PaymentApproved, PaymentApproved, PaymentRefunded]);
    expect(await effectsOf('main', payment)).toEqual([APPROVED, REFUNDED]);
    expect(await deliveriesOf('main', payment)).toMatchObject([{ status: 'delivered', attempts: 3 }, { attempts: 1 }]);
  });

  test('that times out commits nothing, neither from before nor from after', async () => {
    const payment = mp.createPayment();
    const late = gate();
    let lateWrite: Promise<unknown> | undefined;
    let atAbort: Promise<unknown> | undefined;
    hasty.behaviours.set(payment.id, (_event, { manager, signal }) => {
      const write = () =>
        manager.query(`INSERT INTO effects (handler, id) VALUES ('hasty', $1)`, [payment.id]).catch(() => 'refused');
      signal.addEventListener('abort', () => void (atAbort = write().then(write)));
      return (lateWrite = late.wait().then(write));
    });
    await recibo.deliver(payment);
    late.open();
    expect([await atAbort, await lateWrite]).toEqual(['refused', 'refused']);
    expect(await effectsOf('hasty', payment)).toEqual([]);
    expect(await deliveriesOf('hasty', payment)).toMatchObject([{ status: 'dead', reason: 'Timed out after 1500 ms' }]);
  });

  test.each(['RESET ALL', 'SET statement_timeout = 0'])(
    'that runs %s leaves the next one its limits',
    async (statement) => {
      const [first, second] = [mp.createPayment(), mp.createPayment()];
      const seen = new Set<string>();
      const show = 'SELECT current_setting($1) AS limit';
      for (const { behaviours } of [main, hasty, everything]) {
        behaviours.set(first.id, (_event, { manager }) => manager.query(statement));
        behaviours.set(second.id, async (_event, { manager }) => {
          for (const name of ['statement_timeout', 'idle_in_transaction_session_timeout']) {
            seen.add((await manager.query(show, [name]))[0].limit);
          }
        });
      }
      for (const payment of [first, second]) await recibo.deliver(payment);
      expect(seen).toEqual(new Set(['30s', '1500ms', '14s']));
    },
  );

  test('that leaves a cursor open times out, and commits nothing', async () => {
    const payment = mp.createPayment();
    const openCursor = { submit: () => undefined, handleError: () => undefined };
    hasty.behaviours.set(payment.id, (_event, { client }) => void client.query(openCursor));
    await recibo.deliver(payment);
    expect(await deliveriesOf('hasty', payment)).toMatchObject([{ status: 'dead', reason: 'Timed out after 1500 ms' }]);
    expect(await effectsOf('hasty', payment)).toEqual([]);
    await post(`hasty/deliveries/${(await deliveriesOf('hasty', payment))[0].id}/skip`);
  });

  test('that times out waiting for a lock leaves no session behind', async () => {
    const holder = new pg.Client(recibo.databaseUrl);
    await holder.connect();
    await holder.query('SELECT pg_advisory_lock(7)');
    const payment = mp.createPayment();
    hasty.behaviours.set(payment.id, (_event, { manager }) => manager.query('SELECT pg_advisory_xact_lock(7)'));
    await recibo.deliver(payment);
    const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`;
    await until(async () => (await recibo.sql(waiting)).length === 0, 10).finally(() => holder.end());
    expect(await deliveriesOf('hasty', payment)).toMatchObject([{ status: 'dead' }]);
  });

  test('that swallows an SQL error fails, unless the statement had a savepoint', async () => {
    const [bare, nested] = [mp.createPayment(), mp.createPayment()];
    main.behaviours.set(bare.id, (_event, { manager }) => manager.query('SELECT 1 / 0').catch(() => undefined));
    main.behaviours.set(nested.id, (_event, { manager }) =>
      manager.transaction((inner) => inner.query('SELECT 1 / 0')).catch(() => undefined),
    );
    await recibo.deliver(bare);
    await recibo.deliver(nested);
    const reason = expect.stringContaining('caught an SQL error');
    expect(await deliveriesOf('main', bare)).toMatchObject([{ status: 'dead', reason }]);
    expect([await effectsOf('main', bare), await effectsOf('main', nested)]).toEqual([[], [APPROVED]]);
  });

  test.each([
    ['from before the cut-over', { at: new Date('2020-01-01') }],
    ['of the other mode', { liveMode: false }],
  ])('%s goes only to a handler that asks, and not to the EventBus', async (_name, options) => {
    const [withheld, usual] = [mp.createPayment(options), mp.createPayment()];
    await recibo.deliver(withheld);
    await recibo.deliver(usual);
    expect([await effectsOf('main', withheld), await effectsOf('everything', withheld)]).toEqual([[], [APPROVED]]);
    expect(onBus.filter((id) => id === withheld.id || id === usual.id)).toEqual([usual.id]);
  });
});

describe('a busy handler', () => {
  test('delays no other nor the ledger, counts as pending, and takes a fraud alert ahead of its backlog', async () => {
    const [slow, suspect] = [mp.createPayment(), mp.createPayment()];
    const backlog = Array.from({ length: 5 }, () => mp.createPayment());
    const hold = gate();
    main.behaviours.set(slow.id, hold.wait);
    await mp.notify(slow);
    await until(() => main.callsFor(slow.id).length > 0);
    for (const payment of backlog) await mp.notify(payment);
    await until(() => backlog.every(({ id }) => everything.callsFor(id).length > 0));
    await mp.notify(mp.fraudAlert(suspect));
    await until(() => everything.callsFor(suspect.id).length > 0);
    await until(async () => (await recibo.admin('status')).pending === 7);
    expect(await recibo.balances(backlog[4]!.id)).toMatchObject({ 'income:sales': '-100.00' });

    main.calls.length = 0;
    hold.open();
    await recibo.settle();
    expect(main.calls[0]).toMatchObject({ type: 'payment.fraud_alert', resource: { id: suspect.id } });
    expect(main.calls).toHaveLength(7);
  });

  test('is not called for an event that was skipped while it worked on the one before', async () => {
    const payment = mp.createPayment().refund();
    const hold = gate();
    main.behaviours.set(payment.id, hold.wait);
    await mp.notify(payment);
    await until(() => main.callsFor(payment.id).length > 0);
    await post(`main/deliveries/${(await deliveriesOf('main', payment))[1].id}/skip`);
    hold.open();
    await recibo.settle();
    expect(main.callsFor(payment.id)).toHaveLength(1);
  });
});

describe('an operator', () => {
  // A stall would exceed its time limit, and add to the count of dead deliveries.
  beforeAll(() => post('hasty/pause'));

  async function killDelivery() {
    const payment = mp.createPayment();
    main.behaviours.set(payment.id, ({ type }) => type === APPROVED && fail());
    await recibo.deliver(payment);
    await recibo.deliver(payment.refund());
    return { payment, id: (await deliveriesOf('main', payment))[0].id };
  }

  test('sees a dead delivery hold back only its handler and resource, until it is replayed', async () => {
    const { dead } = await recibo.admin('status');
    const { payment, id } = await killDelivery();
    const other = mp.createPayment();
    await recibo.deliver(other);
    expect(await deliveriesOf('main', payment)).toMatchObject([
      { status: 'dead', attempts: 3, reason: 'The warehouse is closed' },
      { status: 'pending', attempts: 0 },
    ]);
    expect(await recibo.admin('status')).toMatchObject({ pending: 0, dead: dead + 1 });
    expect(await effectsOf('everything', payment)).toEqual([APPROVED, REFUNDED]);
    expect(await effectsOf('main', other)).toEqual([APPROVED]);

    main.behaviours.delete(payment.id);
    expect((await post(`main/deliveries/${id}/replay`)).status).toBe(202);
    await recibo.settle();
    expect(await effectsOf('main', payment)).toEqual([APPROVED, REFUNDED]);
    expect(await recibo.admin('status')).toMatchObject({ dead });
  });

  test('skips a dead delivery, which lets the later ones through', async () => {
    const { payment, id } = await killDelivery();
    expect(await (await post(`main/deliveries/${id}/skip`)).json()).toMatchObject({ status: 'skipped' });
    await recibo.settle();
    expect(await effectsOf('main', payment)).toEqual([REFUNDED]);
  });

  test("replays all of a handler's dead deliveries at once", async () => {
    const { payment } = await killDelivery();
    const dead = await recibo.list('handlers/main/deliveries', { status: 'dead' });
    main.behaviours.clear();
    expect(await (await post('main/replay')).json()).toEqual({ replayed: dead.length });
    await recibo.settle();
    expect(await effectsOf('main', payment)).toEqual([APPROVED, REFUNDED]);
  });

  test('needs force to run a delivered event again, and cannot skip it', async () => {
    const payment = mp.createPayment();
    await recibo.deliver(payment);
    const route = `main/deliveries/${(await deliveriesOf('main', payment))[0].id}`;
    expect([(await post(`${route}/replay`)).status, (await post(`${route}/skip`)).status]).toEqual([409, 409]);
    expect((await post(`${route}/replay`, { force: true })).status).toBe(202);
    await recibo.settle();
    expect(await effectsOf('main', payment)).toEqual([APPROVED, APPROVED]);
  });

  test('pauses a handler, whose deliveries wait until it is resumed', async () => {
    await post('main/pause');
    const payment = mp.createPayment().refund();
    await recibo.deliver(payment);
    expect(main.callsFor(payment.id)).toEqual([]);
    expect(await recibo.list('handlers')).toContainEqual(
      expect.objectContaining({ name: 'main', paused: true, backlog: 2 }),
    );
    await post('main/resume');
    await recibo.settle();
    expect(await effectsOf('main', payment)).toEqual([APPROVED, REFUNDED]);
  });

  test.each([
    ['nobody/pause', undefined, 404],
    ['nobody/replay', undefined, 404],
    ['main/deliveries/999999/skip', undefined, 404],
    ['main/deliveries/first/replay', undefined, 400],
    ['main/deliveries/1/replay', { force: 'yes' }, 400],
    ['main/replay', { from: 'yesterday' }, 400],
  ])('is refused %s with %j', async (route, body, status) => {
    expect((await post(route, body)).status).toBe(status);
  });
});
