import { Simulator } from '../../src/testing/simulator/index.js';
import { Cli } from '../support/recibo-process.js';
import { runCli } from '../support/run-cli.js';
import { until } from '../support/until.js';

async function chargeThrough(options: string[] = [], fields = {}) {
  const cli = new Cli(['simulate', '--port', '0', '--json', ...options], {});
  try {
    const { url, settings } = JSON.parse(await until(() => (cli.stdout.endsWith('\n') ? cli.stdout : undefined)));
    const headers = { authorization: `Bearer ${settings.MP_ACCESS_TOKEN}`, 'x-idempotency-key': 'a' };
    const response = await fetch(`${url}/v1/payments`, {
      method: 'POST',
      headers,
      body: JSON.stringify({ transaction_amount: 10, token: 'APRO', payer: { email: 'buyer@example.com' }, ...fields }),
    });
    const search = await (await fetch(`${url}/v1/payments/search`, { headers })).json();
    return { payment: await response.json(), search, log: await until(() => cli.stderr) };
  } finally {
    await cli.stop();
  }
}

it('notifies --webhook-url of a payment in --currency, and logs the result without the query', async () => {
  const receiver = await Simulator.start();
  receiver.intercept = () => ({ status: 200 });
  const options = ['--webhook-url', `${receiver.url}/hook?key=secret`, '--currency', 'ars'];
  const { payment, log } = await chargeThrough(options).finally(() => receiver.stop());
  expect(payment).toMatchObject({ currency_id: 'ARS' });
  expect(log).toContain(`webhook to ${receiver.url}/hook acknowledged`);
});

it('says so when it has nowhere to notify', async () => {
  expect((await chargeThrough()).log).toContain('Set --webhook-url');
});

it('keeps a new payment out of the search with --search-lag', async () => {
  expect((await chargeThrough()).search).toMatchObject({ paging: { total: 1 } });
  expect((await chargeThrough(['--search-lag', '86400'])).search).toMatchObject({ paging: { total: 0 } });
  expect(await runCli('simulate --port 0 --search-lag 1d')).toMatchObject({ code: 2 });
});

it('logs why it refused a request', async () => {
  expect((await chargeThrough([], { coupon_amount: 1 })).log).toContain('POST /v1/payments: 400. coupon_amount is not');
});

it('refuses a currency that no account has', async () => {
  const { code, stderr } = await runCli('simulate --port 0 --currency EUR');
  expect([code, stderr]).toEqual([2, expect.stringContaining('No account is in EUR')]);
});
