import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import type { SimulatedNotification } from '../../src/testing/simulator/index.js';
import { fetchesOf } from '../support/api-calls.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

type Changes = { query?: string; body?: string | Buffer; type?: string };

let recibo: TestRecibo;

beforeAll(async () => {
  recibo = await TestRecibo.start({ retryBaseMs: 1 });
});
afterAll(() => recibo.stop());

const nested = (levels: number) => '['.repeat(levels) + ']'.repeat(levels);

async function deliver(clean: SimulatedNotification, changes: Changes) {
  const { query, body, type } = { ...clean, type: 'application/json', ...changes };
  const { 'content-type': _type, ...headers } = clean.headers;
  const response = await fetch(`${recibo.webhookUrl}?${query}`, {
    method: 'POST',
    headers: { ...headers, ...(type && { 'content-type': type }) },
    body: Buffer.from(body),
  });
  expect(response.status).toBe(200);
  await recibo.settle();
}

/** Sends the headers and the start of a longer body. */
async function begin({ query, headers, body }: SimulatedNotification, length: number, { webhookUrl } = recibo) {
  const { port, pathname } = new URL(webhookUrl);
  const socket = connect(Number(port), '127.0.0.1');
  await once(socket, 'connect');
  const lines = Object.entries({ ...headers, host: 'shop', 'content-length': length }).map((pair) => pair.join(': '));
  socket.write([`POST ${pathname}?${query} HTTP/1.1`, ...lines, '', body.slice(0, 40)].join('\r\n'));
  return socket;
}

const withNote = (body: string, note: string) => `{"note":"${note}",${body.slice(1)}`;

const READABLE: [string, (clean: SimulatedNotification) => Changes][] = [
  ['a byte-order mark', ({ body }) => ({ body: `\uFEFF${body}` })],
  ['Latin-1', ({ body }) => ({ body: Buffer.from(withNote(body, 'ação'), 'latin1') })],
  ['UTF-16', ({ body }) => ({ body: Buffer.from(`\uFEFF${body}`, 'utf16le') })],
  ['UTF-16 with no mark', ({ body }) => ({ body: Buffer.from(body, 'utf16le') })],
  ['no content type', () => ({ type: '' })],
  ["a form's content type", () => ({ type: 'application/x-www-form-urlencoded' })],
  ['a content type that is none', () => ({ type: ';;charset=klingon' })],
  ['an escaped NUL', ({ body }) => ({ body: withNote(body, '\\u0000') })],
  ['a raw NUL', ({ body }) => ({ body: `${withNote(body, '\0')}\0` })],
  ['its end cut off', ({ body }) => ({ body: body.slice(0, -8) })],
  [
    'a mark, and a cut in a letter',
    ({ body }) => ({ body: Buffer.from(`\uFEFF${body.slice(0, -1)},"é`).subarray(0, -1) }),
  ],
  ['endless nesting at its end', ({ body }) => ({ body: `${body.slice(0, -1)},"more":${nested(50_000)}}` })],
  ['its query twice', ({ query }) => ({ query: `${query}&${query}` })],
];

describe('an authentic notification has the effect of a clean one', () => {
  test.each<(typeof READABLE)[number]>([
    ...READABLE,
    ['null for a body', () => ({ body: 'null' })],
    ['null in its fields', () => ({ body: '{"type":null,"data":null,"user_id":null,"action":null}' })],
    ['NUL in its fields', () => ({ body: '{"type":"\\u0000","data":{"id":"\\u0000"},"user_id":"\\u0000"}' })],
    ['no body, and empty parameters first', ({ query }) => ({ query: `data.id=&type=&${query}`, body: '' })],
    ["no body, and the shop's own type first", ({ query }) => ({ query: `type=shop&${query}`, body: '' })],
  ])('about a payment, with %s', async (_name, change) => {
    const payment = recibo.simulator.createPayment();
    const clean = recibo.simulator.notificationFor(payment);
    await deliver(clean, change(clean));
    expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved']);
  });

  test.each(READABLE)('about a card, which only the body names, with %s', async (_name, change) => {
    const card = recibo.simulator.createCard();
    const clean = recibo.simulator.notificationFor(card);
    await deliver(clean, change(clean));
    expect(await recibo.eventTypes(card.id)).toEqual(['card.updated']);
  });

  test('when its connection ends in the middle of the body', async () => {
    const payment = recibo.simulator.createPayment();
    (await begin(recibo.simulator.notificationFor(payment), 500)).end().resume();
    await until(async () => (await recibo.events(payment.id)).length > 0);
    expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved']);
  });
});

describe('past a limit', () => {
  test('a body that trickles in gets 408, and its connection is closed', async () => {
    const hasty = await TestRecibo.start({ role: 'web', timings: { bodyMs: 200 } });
    const socket = await begin(hasty.simulator.notificationFor(hasty.simulator.createPayment()), 500, hasty);
    const response = await text(socket).finally(() => hasty.stop());
    expect(response).toMatch(/^HTTP\/1.1 408 .*connection: close.*more than 5 seconds/s);
  });

  test('a body that is declared too large gets 413 before it is sent', async () => {
    const socket = await begin(recibo.simulator.notificationFor(recibo.simulator.createPayment()), 10 ** 9);
    const [answer] = await once(socket, 'data');
    socket.destroy();
    expect(String(answer)).toMatch(/^HTTP\/1.1 413 /);
  });

  test.each([
    ['nested too deep', `{"more":${nested(65)}}`, /nested deeper than 64 levels/],
    ['cut off in its id', '{"type":"payment","data":{"id":123', /names no resource. Its body is cut off/],
    ['about a very long id', `{"type":"payment","data":{"id":"${'1'.repeat(9000)}"}}`, /longer than 128 characters/],
  ])('a notification that is %s, with nothing in its query, is listed with that reason', async (_name, body, why) => {
    const calls = recibo.simulator.calls.length;
    await deliver(recibo.simulator.notificationFor({ announce: () => ({ query: {} }) }), { body });
    const [ignored] = await recibo.list('notifications', { status: 'ignored' });
    expect(ignored.reason).toMatch(why);
    expect(recibo.simulator.calls).toHaveLength(calls);
  });

  test.each([
    ['too large', { padding: 'x'.repeat(8 * 1024 * 1024) }, /more than 8 MiB/],
    ['nested too deep', { metadata: JSON.parse(nested(65)) }, /nested deeper than 64 levels/],
    ['no amount', { transaction_amount: '1e999999999' }, /transaction_amount is not an amount/],
  ])('a payment whose answer is %s dies alone, with that reason', async (_name, poison, why) => {
    const { simulator } = recibo;
    const [bad, ...good] = Array.from({ length: 10 }, () => simulator.createPayment());
    simulator.put(`/v1/payments/${bad!.id}`, JSON.stringify({ ...bad!.body, ...poison }));
    await Promise.all([bad!, ...good].map((payment) => simulator.notify(payment)));
    await recibo.settle();
    expect(await recibo.list('notifications', { resourceId: bad!.id })).toMatchObject([
      { status: 'dead', reason: expect.stringMatching(why) },
    ]);
    for (const { id } of good) {
      expect([await recibo.eventTypes(id), fetchesOf(simulator, id)]).toEqual([['payment.approved'], 1]);
    }
  });
});

test.each([
  ['a payout', {}, { id: 'TOP01', status: 'processed', payout: { id: 'POP01' } }, 'about a payout'],
  ['a transaction intent', { type: 'transaction_intent' }, { data: { id: 'TI01' } }, 'No module handles'],
  ['a payment profile', { type: 'payment_profile' }, { data: { id: 'PP01' } }, 'No module handles'],
])('the notification of %s is ignored, with a true reason', async (_kind, query, body, reason) => {
  await recibo.deliver({ announce: () => ({ query, body }) });
  const [newest] = await recibo.list('notifications');
  expect(newest).toMatchObject({ status: 'ignored', reason: expect.stringContaining(reason) });
});
