import { createHmac } from 'node:crypto';
import fc from 'fast-check';
import { TopicRegistry } from '../../src/sync/index.js';
import { findRefusal } from '../../src/webhooks/verify/authenticity.js';
import { readNotice, toWire } from '../../src/webhooks/read/notice.js';
import { TestRecibo, URL_KEY } from '../support/recibo.js';
import { until } from '../support/until.js';

const SEED = { seed: 20_260_101 };

/** Every endpoint that a notification about something unknown may lead to. */
const ENDPOINT = new RegExp(
  '^/(users/me|authorized_payments/search|(v1/(payments|orders|chargebacks|plans|subscriptions|invoices)|' +
    'merchant_orders|preapproval(_plan)?|authorized_payments|post-purchase/v1/claims|v1/customers/[\\w-]+/cards|' +
    'point/integration-api/payment-intents|proximity-integration/v1/orders|v2/wallet_connect/agreements)/[\\w-]+)$',
);

let recibo: TestRecibo;
let topics: TopicRegistry;

beforeAll(async () => {
  recibo = await TestRecibo.start({ retryBaseMs: 3_600_000 });
  topics = recibo.service.app.get(TopicRegistry);
});
afterAll(() => recibo.stop());

const read = (query: string, body: Buffer) => readNotice(toWire(query, body), (name) => topics.find(name));

const pieces = fc.constantFrom(
  '1',
  '42',
  'ORD01A',
  'ab',
  '/',
  '..',
  '.',
  '%2e',
  '%2F',
  '?',
  '#',
  '\\',
  '\n',
  '\0',
  '@',
);
const ids = fc.oneof(
  fc.stringMatching(/^[1-9]\d{0,18}$/),
  fc.string({ unit: pieces, maxLength: 5 }),
  fc.string({ unit: 'binary' }),
  fc.uuid(),
  fc.constantFrom('search', '../../users/me', 'http://127.0.0.1:1/1', '__proto__', '\ud800', '9'.repeat(200)),
);
const values = fc.oneof({ arbitrary: ids, weight: 4 }, { arbitrary: fc.jsonValue({ maxDepth: 2 }), weight: 1 });
const someOf = (names: string, more = {}) =>
  fc.record({ ...Object.fromEntries(names.split(' ').map((name) => [name, values])), ...more }, { requiredKeys: [] });

function requests() {
  const names = fc.constantFrom('constructor', ...topics.all().flatMap(({ name, aliases = [] }) => [name, ...aliases]));
  const data = someOf('id resource payment_id customer_id new_card_id old_card_id status');
  const json = someOf('id resource user_id action actions version live_mode state date', { type: names, data });
  const whole = json.map((body) => Buffer.from(JSON.stringify(body)));
  const cut = fc.tuple(whole, fc.nat(200)).map(([bytes, length]) => bytes.subarray(0, length));
  const noise = fc.uint8Array().map((bytes) => Buffer.from(bytes));
  const pair = fc.oneof(
    fc.tuple(fc.constantFrom('type', 'topic'), names),
    fc.tuple(fc.constantFrom('data.id', 'id', 'id', 'seller'), ids),
  );
  const query = fc
    .tuple(fc.array(pair, { maxLength: 5 }), fc.constantFrom('', '', '&%', '&%ff=%00', '&=&&', '&data[id]=1'))
    .map(([pairs, rest]) => new URLSearchParams(pairs).toString() + rest);
  return fc.record({ query, body: fc.oneof(whole, whole, cut, noise) });
}

const headerText = fc.stringMatching(/^[ -~\xa1-\xff]*$/);
const signatures = fc.oneof(
  headerText,
  fc.string({ unit: fc.constantFrom('ts=', 'v1=', ',', '=', ' ', '1700000000', 'ab'.repeat(32), 'é'.repeat(64)) }),
  fc.stringMatching(/^ts=\d{1,18},v1=[\da-f]{62,66}$/),
);

describe('the signature reader', () => {
  const app = { name: 'a', accessToken: undefined, webhookSecrets: ['secret'], urlKey: URL_KEY, oauth: undefined };
  const refusalOf = (signature: string, requestId: string, id: string) => {
    const headers = { 'x-signature': signature, 'x-request-id': requestId };
    return findRefusal(app, { headers, query: new URLSearchParams({ 'data.id': id }), resourceId: null }, 0);
  };

  test('refuses whatever was made without the secret', () => {
    const refuses = (...request: [string, string, string]) => expect(refusalOf(...request)).toBeDefined();
    fc.assert(fc.property(signatures, headerText, ids, refuses), { ...SEED, numRuns: 1000 });
  });

  test('accepts what was signed, and no longer once a signed part has changed', () => {
    const property = fc.property(ids.filter(Boolean), fc.uuid(), fc.nat(), (id, requestId, ts) => {
      const v1 = createHmac('sha256', 'secret').update(`id:${id};request-id:${requestId};ts:${ts};`).digest('hex');
      expect(refusalOf(`ts=${ts},v1=${v1}`, requestId, id)).toBeUndefined();
      expect(refusalOf(`ts=${ts + 1},v1=${v1}`, requestId, id)).toBeDefined();
      expect(refusalOf(`ts=${ts},v1=${v1}`, `${requestId}0`, id)).toBeDefined();
      expect(refusalOf(`ts=${ts},v1=${v1}`, requestId, `${id}0`)).toBeDefined();
    });
    fc.assert(property, { ...SEED, numRuns: 300 });
  });
});

describe('the notification reader', () => {
  test('gives a reason, or an id that is one short segment of a path', () => {
    const property = fc.property(requests(), ({ query, body }) => {
      const notice = read(query, body);
      const outcome = notice.sync ? `id ${notice.sync.id}` : `because ${notice.ignoredBecause}`;
      expect(outcome).toMatch(/^id [\w-][\w.-]{0,127}$|^because \w/);
      expect(JSON.stringify(notice)).not.toMatch(/(?<!\\)\\u(0000|d[89a-f])/);
    });
    fc.assert(property, { ...SEED, numRuns: 1500 });
  });

  test('takes no NUL for a seller', () => {
    expect(read('seller=7', Buffer.from('{"user_id":"\\u0000"}')).sellerId).toBe('7');
  });

  test('wherever a body is cut, names what the whole body or the query alone does, and keeps what it has found', () => {
    const { simulator } = recibo;
    const payment = simulator.createPayment();
    const chargeback = simulator.createChargeback({ payments: [payment] });
    const subjects = [payment, chargeback, simulator.createOrder().update({ chargeback }), simulator.createCard()];
    const others = [simulator.createClaim(), simulator.createDeliveryOrder(), simulator.createMerchantOrder()];
    for (const subject of [...subjects, ...others, simulator.createPointIntent(), simulator.fraudAlert(payment)]) {
      const { query, body } = simulator.notificationFor(subject);
      const cuts = Array.from({ length: body.length + 1 }, (_, end) => read(query, Buffer.from(body.slice(0, end))));
      const named = cuts.map(({ sync }) => sync && `${sync.topic.name} ${sync.id}`);
      const changes = named.filter((name, index) => index === 0 || name !== named[index - 1]);
      expect(changes).toEqual([...new Set([named[0], named.at(-1)])]);
      expect(named.at(-2)).toBe(named.at(-1));
      expect([null, simulator.sellerId]).toEqual(expect.arrayContaining(cuts.map(({ sellerId }) => sellerId)));
    }
  });
});

test("over HTTP, the key gets 200 and a forgery 401, and nothing but the topics' endpoints is fetched", async () => {
  const headers = fc.record({ 'x-signature': signatures, 'x-request-id': headerText, 'content-type': headerText });
  const property = fc.asyncProperty(requests(), headers, async ({ query, body }, sent) => {
    const post = async (key: string) => {
      const response = await fetch(`${recibo.webhookUrl}?key=${key}&${query}`, { method: 'POST', headers: sent, body });
      await response.arrayBuffer();
      return response.status;
    };
    expect(await Promise.all([post(URL_KEY), post('wrong')])).toEqual([200, 401]);
  });
  await fc.assert(property, { ...SEED, numRuns: 250 });

  const untried = "SELECT FROM recibo.notification_statuses WHERE status = 'pending' AND reason IS NULL";
  await until(async () => (await recibo.sql(untried)).length === 0);
  const paths = recibo.simulator.calls.map(({ path }) => path);
  expect(new Set(paths).size).toBeGreaterThan(20);
  expect(paths.filter((path) => !ENDPOINT.test(path))).toEqual([]);
});
