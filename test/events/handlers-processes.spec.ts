import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Simulator } from '../../src/testing/simulator/index.js';
import { createMigratedForEffects, effects, probe } from '../support/handlers.js';
import { variablesFor } from '../support/recibo-process.js';
import { TestRecibo } from '../support/recibo.js';

// Both have to outlast a lease, so they run side by side.

test.concurrent('after kill -9 in the middle of a handler, another process has the effect once', async () => {
  const [simulator, databaseUrl] = await Promise.all([Simulator.start(), createMigratedForEffects()]);
  const env = { ...variablesFor(simulator), DATABASE_URL: databaseUrl };
  const child = fork('test/support/hanging-handler-host.js', { env, execArgv: [] });
  let recibo: TestRecibo | undefined;
  try {
    const [url] = await once(child, 'message');
    const written = once(child, 'message');
    const payment = simulator.createPayment();
    await simulator.notify(payment, { url: `${url}/webhooks/mercadopago` });
    await written;
    child.kill('SIGKILL');

    recibo = await TestRecibo.start({ simulator, databaseUrl, providers: [probe('ship').provider] });
    await recibo.settle();
    expect(await effects(databaseUrl, 'ship', payment.id)).toEqual(['payment.approved']);
  } finally {
    child.kill('SIGKILL');
    await recibo?.stop();
    await simulator.stop();
  }
});

test.concurrent('a handler that outlasts the idle limit and the lease keeps its transaction', async () => {
  const slow = probe('slow', { timeoutMs: 50_000 });
  // A stall of half the lease would reach the idle limit.
  const timings = { leaseMs: 8000, pollMs: 100 };
  const databaseUrl = await createMigratedForEffects();
  const recibo = await TestRecibo.start({ providers: [slow.provider], databaseUrl, timings });
  try {
    const payment = recibo.simulator.createPayment();
    slow.behaviours.set(payment.id, () => sleep(1.2 * timings.leaseMs));
    await recibo.deliver(payment);
    expect(slow.calls).toHaveLength(1);
    expect(await effects(recibo.databaseUrl, 'slow', payment.id)).toEqual(['payment.approved']);
  } finally {
    await recibo.stop();
  }
});
