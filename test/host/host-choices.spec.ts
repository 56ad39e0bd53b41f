import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { EventBus } from '@nestjs/cqrs';
import { Projection, type Projector, Receivables, type ReciboEvent } from '../../src/index.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { createDatabase, sql } from '../support/database.js';
import { declare } from '../support/deployments.js';
import { createMigratedForEffects } from '../support/handlers.js';
import { variablesFor } from '../support/recibo-process.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

test("a projection's afterCommit that throws or rejects is logged, and changes nothing else", async () => {
  @Projection()
  class Careless implements Projector {
    async project(...[, tx]: Parameters<Projector['project']>) {
      tx.afterCommit(() => {
        throw new Error(`It threw, with ${simulator.accessToken}`);
      });
      // oxlint-disable-next-line typescript/no-misused-promises -- this is the mistake under test
      tx.afterCommit(() => Promise.reject(new Error('It rejected')));
    }
  }
  const simulator = await Simulator.start();
  const recibo = await TestRecibo.start({ simulator, providers: [Careless] });
  const { app } = recibo.service;
  const [published, errors]: [string[], string[]] = [[], []];
  app.useLogger({ log() {}, warn() {}, error: (message: string) => errors.push(message) });
  await recibo.deliver(simulator.createPayment({ reference: 'order-1' }));
  app.get(EventBus).subscribe((event) => published.push((event as ReciboEvent).type));

  const { status } = await app.get(Receivables).declare('order-1', { amount: '100.00', currency: 'BRL' });
  await until(() => published.includes('receivable.paid'));
  await recibo.stop();
  await simulator.stop();
  expect(status).toBe('paid');
  expect(new Set(errors)).toEqual(
    new Set(['It threw, with [hidden]', 'It rejected'].map((reason) => `An afterCommit action failed: ${reason}`)),
  );
});

test('an installed pg-native is not used', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'recibo-native-'));
  await mkdir(join(folder, 'pg-native'));
  await writeFile(
    join(folder, 'pg-native/index.js'),
    `module.exports = function () { throw new Error('pg-native was used'); };`,
  );
  const simulator = await Simulator.start();
  const env = { ...variablesFor(simulator), NODE_PATH: folder, DATABASE_URL: await createMigratedForEffects() };
  const host = fork('test/support/hanging-handler-host.js', { env, execArgv: [] });
  try {
    const [url] = await Promise.race([once(host, 'message'), once(host, 'exit')]);
    const written = once(host, 'message');
    expect(await simulator.notify(simulator.createPayment(), { url: `${url}/webhooks/mercadopago` })).toBe(200);
    await written;
  } finally {
    host.kill('SIGKILL');
    await simulator.stop();
    await rm(folder, { recursive: true });
  }
});

test('Recibo installs and works under a publication of all tables, and each table has a replica identity', async () => {
  const databaseUrl = await createDatabase();
  await sql(databaseUrl, 'CREATE PUBLICATION everything FOR ALL TABLES');
  const recibo = await TestRecibo.start({ databaseUrl });
  await declare(recibo, 'order-1');
  await recibo.deliver(recibo.simulator.createPayment({ reference: 'order-1' }));
  expect(await recibo.eventTypes('order-1')).toEqual(['receivable.paid']);
  await recibo.stop();
  const withoutIdentity = `
    SELECT relname FROM pg_class WHERE relnamespace = 'recibo'::regnamespace AND relkind = 'r' AND relreplident <> 'f'
      AND NOT EXISTS (SELECT FROM pg_index WHERE indrelid = pg_class.oid AND indisprimary AND indimmediate)`;
  expect(await sql(databaseUrl, withoutIdentity)).toEqual([]);
});
