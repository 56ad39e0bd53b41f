import { type Service, startService } from '../../src/cli/service/index.js';
import { parseEnvFile } from '../../src/platform/settings/environment.js';
import { TopicRegistry } from '../../src/sync/index.js';
import { findScenario, SCENARIOS, requestPlay } from '../../src/testing/scenarios/index.js';
import { ADMIN_TOKEN, AdminClient } from '../support/admin-client.js';
import { createMigratedDatabase } from '../support/migrated-database.js';
import { freePort } from '../support/free-port.js';
import { Cli } from '../support/recibo-process.js';
import { runCli } from '../support/run-cli.js';
import { until } from '../support/until.js';

let simulate: Cli;
let settings: Record<string, string | undefined>;
let service: Service;
let recibo: AdminClient;

/** The receiver gets the simulator's output for its .env, and nothing else about Mercado Pago. */
beforeAll(async () => {
  simulate = new Cli(['simulate', '--port', '0'], {});
  await until(() => simulate.stdout.includes('recibo trigger'));
  settings = parseEnvFile(Buffer.from(simulate.stdout));
  if (!settings.MP_API_URL?.startsWith('http://127.0.0.1:')) throw new Error('It printed no address on loopback');
  const options = { port: 0, logLevel: 'silent', adminToken: ADMIN_TOKEN, apiRps: 0, sweepSeconds: 0 } as const;
  service = await startService(settings, { ...options, databaseUrl: await createMigratedDatabase() });
  recibo = new AdminClient(service.url);
});
afterAll(async () => {
  await service.stop();
  await simulate.stop();
});

const trigger = (...args: string[]) =>
  runCli(['trigger', '--simulator', settings.MP_API_URL!, '--url', recibo.webhookUrl, ...args]);

async function play(scenario: string) {
  const steps = await requestPlay(settings.MP_API_URL!, { scenario, url: recibo.webhookUrl });
  await recibo.settle();
  expect(steps.filter(({ answer, fetched }) => answer !== 200 || fetched === false)).toEqual([]);
  return steps;
}

const EVENTS = {
  payment: 'payment.approved',
  'pix-pending': 'payment.pending',
  'pix-paid': 'payment.pending payment.approved',
  'pix-expired': 'payment.pending payment.cancelled',
  'boleto-pending': 'payment.pending',
  'boleto-paid': 'payment.pending payment.approved',
  capture: 'payment.authorized payment.approved',
  release: 'payment.approved payment.released',
  refund: 'payment.approved payment.refunded',
  'dispute-won': 'payment.approved payment.dispute_opened payment.dispute_won',
  'dispute-lost': 'payment.approved payment.dispute_opened payment.dispute_lost payment.refunded',
  'fraud-alert': 'payment.approved payment.fraud_alert',
  order: 'order.processed',
  'merchant-order': 'merchant_order.paid',
  'preapproval-plan': 'plan.created',
  preapproval: 'subscription.authorized',
  'authorized-payment': 'invoice.paid',
  plan: 'plan.created',
  subscription: 'subscription.authorized',
  invoice: 'invoice.paid',
  chargeback: 'chargeback.opened chargeback.documentation_required',
  claim: 'claim.opened',
  point: 'point_intent.paid',
  delivery: 'delivery.created delivery.delivered',
  'wallet-connect': 'agreement.confirmed',
  'card-update': 'card.updated',
};

describe('the scenarios', () => {
  test.each(Object.entries(EVENTS))('%s leads to %s', async (name, types) => {
    const { resourceId } = (await play(name)).findLast((step) => step.resourceId)!;
    expect(await recibo.eventTypes(resourceId!)).toEqual(expect.arrayContaining(types.split(' ')));
  });

  test.each([
    ['mp-connect', 'mp_connect', 'processed'],
    ['test', 'test', 'ignored'],
  ])('%s, which has no event, is listed', async (name, topic, status) => {
    await play(name);
    expect(await recibo.list('notifications', { topic })).toMatchObject([{ status }]);
  });

  test('every topic has one of its name', () => {
    const topics = service.app.get(TopicRegistry).all();
    expect(topics.map(({ name }) => name).filter((name) => !findScenario(name))).toEqual([]);
  });

  test('each test cardholder name has an outcome of its own', async () => {
    const rejected = 'OTHE CALL FUND SECU EXPI FORM CARD INST DUPL LOCK CTNA ATTE BLAC UNSU'.split(' ');
    const payments = await Promise.all(
      ['APRO', 'CONT', ...rejected].map(async (name) => (await recibo.events((await play(name))[0]!.resourceId!))[0]),
    );
    const types = ['payment.approved', 'payment.pending', ...rejected.map(() => 'payment.rejected')];
    expect(payments.map(({ type }) => type)).toEqual(types);
    const details = payments.map(({ data }) => data.payment.statusDetail);
    expect(new Set(details).size).toBe(16);
    expect(details[4]).toBe('cc_rejected_insufficient_amount');
  });
});

describe('recibo trigger', () => {
  test('plays a sale of the given amount, currency and reference, into a test book', async () => {
    const sale = ['--amount', '1250.90', '--currency', 'ars', '--reference', 'pedido "7" & más'];
    const { code, json } = await trigger('apro', ...sale, '--ipn', '--json');
    expect([code, json()]).toMatchObject([0, { ok: true, scenario: 'APRO', steps: [{ answer: 200, fetched: true }] }]);
    await recibo.settle();
    const payment = { amount: '1250.90', currency: 'ARS', externalReference: 'pedido "7" & más' };
    expect(await recibo.events(json().steps[0].resourceId)).toMatchObject([{ mode: 'test', data: { payment } }]);
  });

  test('lists every scenario in its help', async () => {
    const { code, stdout } = await trigger('--help');
    expect([code, SCENARIOS.filter(({ name }) => !stdout.includes(`\n  ${name} `))]).toEqual([0, []]);
  });

  test('exits with 1, and says what to change, when the receiver refuses or is away', async () => {
    const refused = await trigger('refund', '--url', `${recibo.webhookUrl}/other`);
    expect(refused).toMatchObject({ code: 1, stdout: expect.stringMatching(/responded 401.*MP_WEBHOOK_SECRET/) });
    const away = await trigger('refund', '--url', `http://127.0.0.1:${await freePort()}/`);
    expect(away).toMatchObject({ code: 1, stdout: expect.stringMatching(/did not respond .*ECONNREFUSED/) });
  });

  test('says how to start a simulator when what it finds is none', async () => {
    const { code, stderr } = await trigger('payment', '--simulator', recibo.url);
    expect([code, stderr]).toEqual([2, expect.stringContaining('Run "recibo simulate"')]);
  });

  test.each([
    ['paymnet', /no such scenario/],
    ['payment --amount 1,50', /decimal point/],
    ['payment --amount 10.5 --currency CLP', /more decimals/],
  ])('refuses "%s" with the cause', async (args, cause) => {
    expect(await trigger(...args.split(' '))).toMatchObject({ code: 2, stderr: expect.stringMatching(cause) });
  });
});

describe('recibo simulate', () => {
  test('has the same credentials at every start, and exits with 0 when stopped', async () => {
    const second = new Cli(['simulate', '--port', '0', '--json'], {});
    const printed = JSON.parse(await until(() => second.stdout));
    expect(await second.stop()).toBe(0);
    expect(printed.settings).toEqual({
      ...settings,
      MP_API_URL: printed.url,
      MP_AUTHORIZATION_URL: `${printed.url}/authorization`,
    });
  });

  test('says when its port is taken', async () => {
    const { code, stderr } = await runCli(`simulate --port ${new URL(recibo.url).port}`);
    expect([code, stderr]).toEqual([2, expect.stringContaining('is in use')]);
  });

  test('takes no order from a web page', async () => {
    const body = JSON.stringify({ scenario: 'payment', url: recibo.webhookUrl });
    const request = { method: 'POST', headers: { origin: 'https://example.com' }, body };
    expect((await fetch(`${settings.MP_API_URL}/recibo-simulator/play`, request)).status).toBe(403);
  });
});
