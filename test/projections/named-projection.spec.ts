import 'reflect-metadata';
import { PaymentApproved, Projection, type ReciboEvent, type Transaction } from '../../src/index.js';
import { createMigratedForEffects, effects, gate } from '../support/handlers.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let interfere: ((tx: Transaction) => unknown) | undefined;

@Projection('sales')
class Sales {
  async project(events: readonly ReciboEvent[], tx: Transaction) {
    for (const event of events.filter((one) => one instanceof PaymentApproved)) {
      await tx.query(`INSERT INTO effects (handler, id, type) VALUES ('sales', $1, $2)`, [
        event.resource.id,
        event.type,
      ]);
    }
    await interfere?.(tx);
  }

  async reset(tx: Transaction) {
    await tx.query('DELETE FROM effects');
  }
}

@Projection('no-reset')
class NoReset {
  async project() {}
}

let old: TestRecibo;
const started: TestRecibo[] = [];

beforeEach(async () => {
  interfere = undefined;
  old = await TestRecibo.start({ databaseUrl: await createMigratedForEffects(), stuckSeconds: 1 });
});
afterEach(() => Promise.all([...started.splice(0), old].map((recibo) => recibo.stop())));

async function deploy(providers: Parameters<typeof TestRecibo.start>[0] & object = { providers: [Sales, NoReset] }) {
  started.push(await TestRecibo.start({ simulator: old.simulator, databaseUrl: old.databaseUrl, ...providers }));
}

async function sell() {
  const payment = old.simulator.createPayment();
  await old.deliver(payment, { url: old.webhookUrl });
  return payment.id;
}

const statusOf = async (name = 'sales') =>
  (await old.admin('projections')).data.find((one: { name: string }) => one.name === name);
const caughtUp = () => until(async () => (await statusOf()).lag === 0);
const rowsOf = (id: string) => effects(old.databaseUrl, 'sales', id);
const rebuild = async (name: string) => (await old.request(`projections/${name}/rebuild`, { method: 'POST' })).status;

test('it starts from the beginning, and two processes give it each event once, also those of a process that lacks it', async () => {
  const before = await sell();
  await deploy();
  await deploy();
  const after = await sell();
  await caughtUp();
  expect([await rowsOf(before), await rowsOf(after)]).toEqual([['payment.approved'], ['payment.approved']]);
});

test('while it hangs, payments are recorded, and it shows its lag', async () => {
  const { open, wait } = gate();
  let isHanging = false;
  interfere = () => {
    isHanging = true;
    return wait();
  };
  await deploy();
  await sell();
  await until(async () => isHanging && (await statusOf()).hasWorker);
  const second = await sell();
  expect([await old.eventTypes(second), await statusOf()]).toMatchObject([
    ['payment.approved'],
    { lag: 2, hasWorker: true },
  ]);
  open();
  await caughtUp();
});

test('a failure is rolled back, shown and retried', async () => {
  interfere = () => Promise.reject(new Error('No such shop'));
  await deploy();
  const id = await sell();
  // Until its worker is noted, it is also shown as stuck, with another cause.
  await until(async () =>
    (await old.list('attention')).some(
      ({ kind, message }) => kind === 'stuck_projection' && message.includes('No such shop'),
    ),
  );
  expect([await statusOf(), await rowsOf(id)]).toMatchObject([{ failure: 'No such shop', lag: 1 }, []]);
  interfere = undefined;
  await caughtUp();
  expect([await statusOf(), await rowsOf(id)]).toMatchObject([{ failure: null }, ['payment.approved']]);
});

test('a lock that it cannot get is shown as its failure', async () => {
  interfere = (tx) => tx.query(`DO $$ BEGIN RAISE lock_not_available USING MESSAGE = 'The table is locked'; END $$`);
  await deploy();
  await sell();
  expect(await until(async () => (await statusOf()).failure)).toContain('The table is locked');
});

test('what it still writes after its failure is not committed', async () => {
  const late: Promise<unknown>[] = [];
  interfere = async (tx) => {
    interfere = undefined;
    const write = () => tx.query(`INSERT INTO effects (handler, id, type) VALUES ('sales', 'late', 'late')`);
    late.push(
      tx
        .query('SELECT pg_sleep(0.1)')
        .then(write)
        .catch(() => undefined),
    );
    throw new Error('One branch failed');
  };
  await deploy();
  await sell();
  await caughtUp();
  await Promise.all(late);
  expect([late.length, await rowsOf('late')]).toEqual([1, []]);
});

test("Recibo's own are listed only while their feature is on", async () => {
  expect([await statusOf('recibo.commissions'), await statusOf('recibo.refunds')]).toEqual([undefined, undefined]);
});

test('it is rebuilt through any process, if it has a reset', async () => {
  await deploy();
  const id = await sell();
  await caughtUp();
  await old.sql(`UPDATE effects SET type = 'wrong'`);
  expect([
    await rebuild('sales'),
    await rebuild('no-reset'),
    await rebuild('recibo.releases'),
    await rebuild('unknown'),
  ]).toEqual([202, 409, 409, 404]);
  await caughtUp();
  expect(await rowsOf(id)).toEqual(['payment.approved']);
});

test('one whose code is gone needs attention until it is deleted', async () => {
  await deploy({ providers: [Sales], role: 'web' });
  await sell();
  await until(async () => (await old.list('attention')).some(({ subject }) => subject === 'sales'));
  await old.admin('projections/sales', { method: 'DELETE' });
  expect(await statusOf()).toBeUndefined();
});

test('two with one name stop the startup', async () => {
  @Projection('sales')
  class Twin extends NoReset {}
  await expect(deploy({ providers: [Sales, Twin] })).rejects.toThrow(
    'Two projections are named "sales": Sales and Twin',
  );
});
