import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { DAY, MINUTE } from '../../src/platform/values/time.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { createMigratedDatabase } from '../support/migrated-database.js';
import { concernKinds } from '../support/deployments.js';
import { ReciboProcess, type Variables, variablesFor } from '../support/recibo-process.js';
import { runCli } from '../support/run-cli.js';
import { until } from '../support/until.js';

let simulator: Simulator;
let recibo: ReciboProcess;
let folder: string;

beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), 'recibo-setup-'));
});
afterEach(async () => {
  await simulator.stop();
  await recibo.cli.stop();
  await rm(folder, { recursive: true, force: true });
});

async function doctor(variables: Variables) {
  const { code, stdout } = await runCli('doctor', { ...variablesFor(simulator), ...variables });
  expect(code).toBe(0);
  return stdout;
}

async function sweepTwice() {
  for (let runs = 0; runs < 2; runs++) {
    const before = (await recibo.list('sweeps'))[0]?.lastSuccessAt ?? null;
    await until(async () => ((await recibo.list('sweeps'))[0]?.lastSuccessAt ?? null) !== before);
  }
}

test('with risky settings it starts, and the log, doctor and the dashboard say the same', async () => {
  simulator = await Simulator.start({ testUser: true });
  const variables = {
    NODE_ENV: 'production',
    RECIBO_DATA_DIR: folder,
    RECIBO_POSTGRES_BIN: process.env.RECIBO_POSTGRES_BIN,
    RECIBO_CUTOVER: new Date(Date.now() + DAY).toISOString(),
    RECIBO_ADMIN_READ_TOKEN: 'a',
  };
  recibo = await ReciboProcess.start(simulator, variables);
  await until(() => recibo.cli.stdout.includes('test credentials'));
  expect(await concernKinds(recibo)).toEqual([
    'future_cutover',
    'test_credentials',
    'embedded_database',
    'sweeps_off',
    'short_secret',
  ]);
  const report = await doctor(variables);
  for (const { message } of (await recibo.admin('attention')).data) {
    expect(report).toContain(message);
    expect(recibo.cli.stdout).toContain(JSON.stringify(message));
  }
});

test('with a clock that is 20 minutes fast, sweeps find a sale and doctor names the skew', async () => {
  simulator = await Simulator.start();
  const variables = {
    DATABASE_URL: await createMigratedDatabase(),
    RECIBO_SWEEP_SECONDS: '1',
    NODE_OPTIONS: `--require ${JSON.stringify(resolve('test/support/fast-clock.cjs'))}`,
  };
  recibo = await ReciboProcess.start(simulator, variables);
  await sweepTwice();
  const payment = simulator.createPayment();
  expect(await until(async () => (await recibo.events(payment.id))[0])).toMatchObject({ historical: false });
  expect(await concernKinds(recibo)).toEqual(['clock_skew']);
  expect(await doctor(variables)).toMatch(
    /warning +clock .*20 minutes ahead of the database's and 20 minutes ahead of Mer/,
  );
});

test("sweeps follow Mercado Pago's clock when the database's is fast too", async () => {
  simulator = await Simulator.start();
  const remoteNow = () => new Date(Date.now() - 20 * MINUTE);
  simulator.intercept = ({ path }) =>
    path === '/v1/payments/search'
      ? { status: 200, headers: { date: remoteNow().toUTCString() }, body: { results: [], paging: { total: 0 } } }
      : undefined;
  recibo = await ReciboProcess.start(simulator, {
    DATABASE_URL: await createMigratedDatabase(),
    RECIBO_SWEEP_SECONDS: '1',
  });
  await sweepTwice();
  expect(Date.parse((await recibo.list('sweeps'))[0].cursor)).toBeLessThanOrEqual(remoteNow().getTime());
});
