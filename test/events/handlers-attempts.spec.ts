import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Simulator } from '../../src/testing/simulator/index.js';
import { createMigratedForEffects, effects, gate, probe } from '../support/handlers.js';
import { variablesFor } from '../support/recibo-process.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

test.concurrent(
  'a handler that ends its process ends dead, and one that shared the process does not',
  async () => {
    const web = await TestRecibo.start({ role: 'web' });
    const env = { ...variablesFor(web.simulator), DATABASE_URL: web.databaseUrl };
    const startHost = () => fork('test/support/crashing-handler-host.js', { env, execArgv: [], stdio: 'ignore' });
    const deliveryOf = async (handler: string) => (await web.list(`handlers/${handler}/deliveries`))[0];
    await web.simulator.notify(web.simulator.createPayment());
    let host = startHost();
    try {
      for (let deaths = 0; deaths < 3; deaths += 1) {
        await once(host, 'exit');
        await web.sql('UPDATE recibo.deliveries SET leased_until = now()');
        host = startHost();
      }
      await web.settle();
      const reason = expect.stringContaining('The process ended during the attempt');
      expect(await deliveryOf('crash')).toMatchObject({ status: 'dead', attempts: 3, reason });
      expect(await deliveryOf('bystander')).toMatchObject({ status: 'delivered' });
      expect(await web.list('attention')).toContainEqual(
        expect.objectContaining({ kind: 'dead_deliveries', subject: 'crash' }),
      );
      expect(host.exitCode).toBeNull();
    } finally {
      host.kill('SIGKILL');
      await web.stop();
    }
  },
  180_000,
);

test.concurrent('a graceful stop uses up no attempt', async () => {
  const [simulator, databaseUrl] = await Promise.all([Simulator.start(), createMigratedForEffects()]);
  const slow = probe('slow', { maxAttempts: 1 });
  const stopping = await TestRecibo.start({
    simulator,
    databaseUrl,
    providers: [slow.provider],
    timings: { drainMs: 100 },
  });
  const payment = simulator.createPayment();
  slow.behaviours.set(payment.id, gate().wait);
  await simulator.notify(payment);
  await until(() => slow.calls.length === 1);
  expect(await stopping.list('handlers/slow/deliveries')).toMatchObject([{ attempts: 1 }]);
  await stopping.stop();
  await simulator.stop();
  const stored = await stopping.sql('SELECT status, attempts, begun_by FROM recibo.deliveries');
  expect(stored).toEqual([{ status: 'pending', attempts: 0, begun_by: null }]);
});

test.concurrent('a lost connection uses up no attempt, during a statement or between two', async () => {
  const ship = probe('ship', { maxAttempts: 1 });
  const databaseUrl = await createMigratedForEffects();
  const recibo = await TestRecibo.start({ providers: [ship.provider], databaseUrl, timings: { pollMs: 100 } });
  try {
    const payment = recibo.simulator.createPayment();
    ship.behaviours.set(payment.id, async (_event, { manager }) => {
      if (ship.calls.length > 2) return;
      const [{ pid }] = await manager.query('SELECT pg_backend_pid() AS pid');
      const disconnect = () => recibo.sql('SELECT pg_terminate_backend($1, 5000)', [pid]);
      if (ship.calls.length === 1) await Promise.all([manager.query('SELECT pg_sleep(30)'), disconnect()]);
      else await disconnect().then(() => manager.query('SELECT 1'));
    });
    await recibo.deliver(payment);
    expect(ship.calls).toHaveLength(3);
    expect(await recibo.list('handlers/ship/deliveries')).toMatchObject([{ status: 'delivered', attempts: 1 }]);
    expect(await effects(recibo.databaseUrl, 'ship', payment.id)).toEqual(['payment.approved']);
  } finally {
    await recibo.stop();
  }
});
