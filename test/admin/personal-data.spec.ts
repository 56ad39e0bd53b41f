import { responseOf } from '../../src/sync/storage/packed-response.js';
import pg from 'pg';
import { answerNext, fetchesOf } from '../support/api-calls.js';
import { EMAIL, NAME, notifyWithDetails, paymentOf, purchasesOf, rowsWithDetails } from '../support/buyer.js';
import { createMigratedForEffects, probe } from '../support/handlers.js';
import { TestRecibo, type TestOptions } from '../support/recibo.js';
import { until } from '../support/until.js';

const PAYER_ID = '700100200';
const receipts = probe('send-receipt', { maxAttempts: 1 });

let recibo: TestRecibo;

afterEach(() => recibo.stop());

async function start(options: TestOptions = {}) {
  const databaseUrl = await createMigratedForEffects();
  recibo = await TestRecibo.start({ databaseUrl, providers: [receipts.provider], retryBaseMs: 1, ...options });
  const bought = purchasesOf(recibo.simulator, PAYER_ID);
  receipts.behaviours.set(bought.payment.id, () => Promise.reject(new Error(`No mailbox ${EMAIL}`)));
  for (const resource of [bought.payment, ...bought.ofPayment, ...bought.ofPayer]) {
    expect(await notifyWithDetails(recibo, resource)).toBe(200);
  }
  await notifyWithDetails(recibo, bought.payment, { cut: 5 });
  await notifyWithDetails(recibo, bought.payment, { signed: false });
  await until(async () => (await recibo.list('notifications', { status: 'rejected' })).length > 0);
  return bought;
}

/** Leaves a dead job whose error quotes the buyer. */
async function failToFetch(id: string) {
  const refusal = { status: 400, body: { error: 'bad_request', message: `${NAME} <${EMAIL}> is blocked` } };
  answerNext(recibo.simulator, id, ...Array(10).fill(refusal));
  await recibo.deliver({ type: 'payment', id });
}

const erase = (body: object) => recibo.admin('erasures', { method: 'POST', body });
const history = async () => [await recibo.list('events'), await recibo.list('ledger/entries')];

describe('RECIBO_PERSONAL_DATA=omit', () => {
  test('stores no details anywhere, and books, emits and replays as before', async () => {
    const { payment } = await start({ personalData: 'omit' });
    await failToFetch('404');
    expect(await rowsWithDetails(recibo)).toEqual([]);
    expect((await recibo.list('work', { state: 'dead' }))[0].reason).toContain('400 (bad_request)');
    expect(await recibo.admin(`payments/${payment.id}`)).toMatchObject({
      payerId: PAYER_ID,
      externalReference: `order-of-${PAYER_ID}`,
      answer: { payer: { id: PAYER_ID, email: null }, additional_info: { items: [{ title: 'Lamp' }] } },
    });
    expect(await recibo.eventTypes(payment.id)).toContain('payment.approved');
    expect(await recibo.balances(payment.id)).toMatchObject({ 'income:sales': '-100.00' });

    const before = await history();
    const processed = await recibo.list('notifications', { status: 'processed' });
    expect(await recibo.admin('notifications/replay', { method: 'POST', body: { status: 'processed' } })).toEqual({
      replayed: 11,
    });
    await recibo.settle();
    expect(await recibo.list('notifications', { status: 'processed' })).toEqual(processed);
    expect(await history()).toEqual(before);
    expect(await recibo.list('anomalies')).toEqual([]);
  });

  test('a sweep does not take a stored payment for a changed one, and a changed card still emits its event', async () => {
    recibo = await TestRecibo.start({ personalData: 'omit' });
    const payment = paymentOf(recibo.simulator, PAYER_ID);
    const card = recibo.simulator.createCard();
    for (const resource of [payment, card, card]) await recibo.deliver(resource);
    await recibo.deliver(card.update({ lastFour: '9999' }));
    await recibo.admin('sweeps', { method: 'POST' });
    await until(async () => (await recibo.list('sweeps'))[0]?.lastSuccessAt);
    await recibo.settle();
    expect(fetchesOf(recibo.simulator, payment.id)).toBe(1);
    expect(await recibo.eventTypes(card.id)).toEqual(['card.updated', 'card.updated']);
  });
});

describe('POST erasures', () => {
  test("a payer's erasure covers everything but events, lasts, is audited and can be repeated", async () => {
    const { payment, ofPayment, ofPayer } = await start();
    await failToFetch(payment.id);
    expect(new Set(await rowsWithDetails(recibo))).toEqual(
      new Set(['deliveries', 'events', 'notifications', 'stored_resources', 'work']),
    );
    const before = await history();

    const changed = { responses: 10, notifications: 12, errors: 2, statementLines: 0, notes: 0 };
    expect(await erase({ payerId: PAYER_ID })).toEqual({ resources: 10, changed });
    // The event card.updated has the card's last digits.
    expect(await rowsWithDetails(recibo)).toEqual(['events']);
    expect(await erase({ payerId: Number(PAYER_ID) })).toMatchObject({
      changed: { responses: 0, notifications: 0, errors: 0, statementLines: 0, notes: 0 },
    });
    expect((await recibo.list('audit'))[0]).toMatchObject({ input: { payerId: PAYER_ID }, status: 200 });

    for (const resource of [payment, ...ofPayment, ...ofPayer]) await notifyWithDetails(recibo, resource);
    expect(await history()).toEqual(before);
    await notifyWithDetails(recibo, payment.refund('10'));
    await notifyWithDetails(recibo, paymentOf(recibo.simulator, PAYER_ID));
    expect(await recibo.eventTypes(payment.id)).toContain('payment.refunded');
    expect(await rowsWithDetails(recibo)).toEqual(['events']);
  });

  test("a payment's erasure covers what concerns it, and leaves the buyer's other resources", async () => {
    const { payment, ofPayment, ofPayer } = await start();
    const other = paymentOf(recibo.simulator, PAYER_ID);
    await recibo.deliver(other);
    expect(await erase({ paymentId: payment.id })).toMatchObject({ resources: 6 });
    for (const resource of [payment.refund('10'), ...ofPayment]) await recibo.deliver(resource.patch({}));
    const rows = await recibo.sql('SELECT id, answer, packed_answer AS "packedAnswer" FROM recibo.resources');
    const kept = rows.filter((row) => /zuleica/i.test(JSON.stringify(responseOf(row))));
    expect(new Set(kept.map(({ id }) => id))).toEqual(new Set([other, ...ofPayer].map(({ id }) => id)));
  });

  test('it holds for a payment that is being recorded, or is not stored yet', async () => {
    recibo = await TestRecibo.start();
    const late = paymentOf(recibo.simulator, '1');
    expect(await erase({ paymentId: late.id })).toMatchObject({ resources: 0 });
    await recibo.deliver(late);

    const client = new pg.Client(recibo.databaseUrl);
    await client.connect();
    // pg_locks covers the whole server, and this table has the same oid in every spec's database.
    const writers = `
      SELECT FROM pg_locks JOIN pg_database ON oid = database
      WHERE NOT granted AND relation = 'recibo.ledger_entries'::regclass AND datname = current_database()`;
    await client.query('BEGIN; LOCK recibo.ledger_entries IN SHARE MODE');
    await recibo.simulator.notify(paymentOf(recibo.simulator, PAYER_ID));
    await until(async () => (await recibo.sql(writers)).length);
    const erasure = erase({ payerId: PAYER_ID });
    await until(async () => (await recibo.sql(`SELECT FROM recibo.erasures WHERE subject LIKE 'payer/%'`)).length);
    await client.end();
    expect(await erasure).toMatchObject({ resources: 1 });
    expect(await rowsWithDetails(recibo)).toEqual([]);
  });

  test('it refuses anything but one id, and keeps no details that were sent by mistake', async () => {
    recibo = await TestRecibo.start({ role: 'web' });
    for (const body of [
      {},
      { payerId: '1', paymentId: '2' },
      { payerId: EMAIL },
      { paymentId: null },
      { email: EMAIL },
    ]) {
      await expect(erase(body)).rejects.toThrow('answered 400');
    }
    expect(await rowsWithDetails(recibo)).toEqual([]);
  });
});
