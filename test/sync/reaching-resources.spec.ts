import { pack } from '../../src/sync/storage/packed-response.js';
import { DAY } from '../../src/platform/values/time.js';
import type { Simulator } from '../../src/testing/simulator/index.js';
import { sql } from '../support/database.js';
import { TestRecibo, URL_KEY } from '../support/recibo.js';
import { runCli } from '../support/run-cli.js';
import { until } from '../support/until.js';
import { UpgradedInstallation } from '../upgrade/upgraded-installation.js';

let recibo: TestRecibo;
let mp: Simulator;

beforeAll(async () => {
  recibo = await TestRecibo.start({ sweepSeconds: 1 });
  mp = recibo.simulator;
});
afterEach(() => (mp.intercept = undefined));
afterAll(() => recibo.stop());

const longAgo = () => new Date(Date.now() - 30 * DAY);
const sync = (body: object) => recibo.request('syncs', { method: 'POST', body });

describe('a manual sync', () => {
  test.each<[string, (at: Date) => { id: string }]>([
    ['preapproval', (at) => mp.createSubscription({ at })],
    ['subscription_preapproval', (at) => mp.createSubscription({ at })],
    ['preapproval_plan', (at) => mp.createPlan({ at })],
    ['authorized_payment', (at) => mp.createInvoice({ at })],
    ['subscription', (at) => mp.createSubscription({ at, retired: true })],
    ['topic_merchant_order_wh', (at) => mp.createMerchantOrder({ at })],
    ['chargebacks', (at) => mp.createChargeback({ at })],
    ['claim', (at) => mp.createClaim({ at })],
    ['point_intent', () => mp.createPointIntent({ status: 'CANCELED' })],
    ['delivery', (at) => mp.createDeliveryOrder({ at })],
    ['wallet_connect', (at) => mp.createAgreement({ at })],
  ])('takes the topic %s', async (topic, create) => {
    const { id } = create(longAgo());
    expect((await sync({ topic, id })).status).toBe(202);
    await recibo.settle();
    expect(await recibo.events(id)).toMatchObject([{ origin: 'admin' }]);
  });

  test('of a card needs its customer only until it is stored', async () => {
    const { id, body } = mp.createCard();
    const refused = await sync({ topic: 'card_update', id });
    expect([refused.status, (await refused.json()).detail]).toEqual([400, expect.stringContaining('parentId')]);
    await sync({ topic: 'card_update', id, parentId: body.customer_id });
    await recibo.settle();
    expect(await recibo.eventTypes(id)).toEqual(['card.updated']);
    expect((await sync({ topic: 'card', id })).status).toBe(202);
  });

  test('runs from the command line', async () => {
    const { id } = mp.createSubscription({ at: longAgo() });
    const settings = { DATABASE_URL: recibo.databaseUrl, MP_API_URL: mp.url, MP_ACCESS_TOKEN: mp.accessToken };
    expect(await runCli(`sync preapproval ${id}`, settings)).toMatchObject({ code: 0 });
    await recibo.settle();
    expect(await recibo.eventTypes(id)).toEqual(['subscription.authorized']);
  });
});

test.each(['in_review', 'unheard_of'])('an order that is %s is fetched again until it is paid', async (status) => {
  const order = mp.createOrder({ status, at: longAgo() });
  await recibo.deliver(order);
  order.update({ status: 'processed' });
  await until(async () => (await recibo.eventTypes(order.id)).includes('order.processed'));
  expect(await recibo.admin(`orders/${order.id}`)).toMatchObject({ status: 'processed' });
});

test('an invoice whose payment returns 401 is stored, and its outcome follows', async () => {
  const payment = mp.createPayment();
  const invoice = mp.createInvoice({ payment });
  mp.intercept = ({ path }) => (path === `/v1/payments/${payment.id}` ? { status: 401, body: {} } : undefined);
  await mp.notify(invoice);
  await until(async () => (await recibo.request(`invoices/${invoice.id}`)).ok);
  expect(await recibo.eventTypes(invoice.id)).not.toContain('invoice.paid');
  mp.intercept = undefined;
  await until(async () => (await recibo.eventTypes(invoice.id)).includes('invoice.paid'));
});

test("a sandbox order that is a moment late is not taken for the panel's test", async () => {
  const { id, path } = mp.createOrder({ status: 'processed', at: longAgo() });
  const late = [{ status: 404, body: {} }];
  mp.intercept = (call) => (call.path === path ? late.shift() : undefined);
  await recibo.deliver({ announce: () => ({ query: { 'data.id': id, type: 'order' }, body: { live_mode: false } }) });
  expect(await recibo.eventTypes(id)).toEqual(['order.processed']);
});

test.each([
  ['an IPN URL', '123456', (url: string) => fetch(`${url}?key=${URL_KEY}&topic=merchant_order&id=123456`)],
  [
    'an id that was typed in',
    '31',
    () => mp.notify({ announce: () => ({ query: { 'data.id': '31', type: 'payment' }, body: { live_mode: false } }) }),
  ],
])("the panel's test of %s is ignored", async (_what, resourceId, send) => {
  await send(recibo.webhookUrl);
  await recibo.settle();
  expect(await recibo.list('notifications', { resourceId })).toMatchObject([{ status: 'ignored' }]);
});

describe('secrets', () => {
  const withSecrets = (accessToken: string) => ({
    documentation: [{ url: 'https://files.example/1?access_token=a-secret-of-unknown-form&page=1' }],
    payment_method: { token: 'a-card-token-0123456789' },
    note: `Sent with ${accessToken} and ${mp.webhookSecret}`,
    metadata: { token: 'not a secret' },
  });
  const CLEANED = {
    documentation: [{ url: 'https://files.example/1?access_token=[hidden]&page=1' }],
    payment_method: {},
    note: 'Sent with [hidden] and [hidden]',
    metadata: { token: 'not a secret' },
  };
  const storedFields = async (running: TestRecibo, id: string) => {
    const { documentation, payment_method, note, metadata } = (await running.admin(`chargebacks/${id}`)).answer;
    return { documentation, payment_method, note, metadata };
  };

  test('are stored from no field of a response', async () => {
    const chargeback = mp.createChargeback().patch(withSecrets(mp.addSeller().accessToken));
    await recibo.deliver(chargeback);
    expect(await storedFields(recibo, chargeback.id)).toEqual(CLEANED);
  });

  test('that were packed before their removal are removed too', async () => {
    const payment = mp.createPayment();
    await recibo.deliver(payment);
    const packed = pack({ ...payment.body, note: `Sent with ${mp.webhookSecret}` });
    await recibo.sql('UPDATE recibo.stored_resources SET packed_answer = $2 WHERE id = $1', [payment.id, packed]);
    await recibo.sql(`INSERT INTO recibo.scrub_progress VALUES ('')`);
    const restarted = await TestRecibo.start({ simulator: mp, databaseUrl: recibo.databaseUrl });
    await until(async () => (await recibo.sql('SELECT FROM recibo.scrub_progress')).length === 0);
    await restarted.stop();
    mp.webhookUrl = recibo.webhookUrl;
    expect(await recibo.admin(`payments/${payment.id}`)).toMatchObject({
      amount: '100.00',
      answer: { note: 'Sent with [hidden]' },
    });
  });

  test('that the first release stored are removed once', async () => {
    const installation = await UpgradedInstallation.load('c1391ef');
    try {
      const stored = {
        ...withSecrets(installation.fixture.seller.accessToken),
        note: `Sent with ${installation.fixture.seller.accessToken} and ${installation.simulator.webhookSecret}`,
      };
      const [{ id }] = await sql(
        installation.databaseUrl,
        `UPDATE recibo.resources SET answer = answer || $1 WHERE kind = 'chargeback' RETURNING id`,
        [stored],
      );
      installation.simulator.intercept = () => ({ status: 503, body: {} });
      const upgraded = await installation.start();
      await until(async () => (await upgraded.sql('SELECT FROM recibo.scrub_progress')).length === 0);
      expect(await storedFields(upgraded, id)).toEqual(CLEANED);
    } finally {
      await installation.stop();
    }
  });
});
