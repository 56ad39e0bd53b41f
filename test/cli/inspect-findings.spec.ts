import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import { blocksOf } from '../support/code-blocks.js';
import { dayOf, daysAgo, Inspection } from '../support/inspection.js';

let shop: Inspection;

beforeEach(async () => {
  shop = await Inspection.start();
});
afterEach(() => shop.stop());

const finding = (kind: string, reference: string | null, amount: string, ...payments: { id: string }[]) => ({
  kind,
  reference,
  paymentIds: payments.map(({ id }) => id).sort(),
  amount,
  currency: 'BRL',
});

test('each kind of finding is found with its amount, and no sound order is', async () => {
  const { simulator } = shop;
  const unshipped = shop.sell('unshipped', 20, { amount: '80', shipping: '20' });
  shop.sell('unpaid', 20, { status: 'rejected' });
  const short = shop.sell('short', 20, { amount: '60' });
  const twice = [shop.sell('twice', 20), shop.sell('twice', 19, { method: 'pix' })];
  const refunded = shop.sell('refunded', 20).at(daysAgo(10)).refund('30');
  const lost = shop.sell('lost', 20).at(daysAgo(10)).chargeBack().at(daysAgo(5)).loseDispute();
  const [stray, nameless] = [shop.sell('stray', 20, { amount: '45.50' }), shop.sell(undefined, 20, { amount: '7' })];

  shop.sell('fine', 30);
  shop.sell('retried', 20, { status: 'rejected' });
  shop.sell('retried', 20);
  for (const amount of ['50', '50']) shop.sell('two-cards', 20, { amount });
  shop.sell('twice-and-returned', 20);
  shop.sell('twice-and-returned', 20).at(daysAgo(18)).refund();
  shop.sell('cancelled', 20).at(daysAgo(19)).refund();
  shop.sell('stray-and-returned', 20).at(daysAgo(19)).refund();
  shop.sell('won', 20).at(daysAgo(10)).chargeBack().at(daysAgo(5)).winDispute();
  for (const days of [50, 20]) shop.sell('member', days, { operationType: 'recurring_payment' });
  shop.sell('sandbox', 20, { liveMode: false });
  shop.sell('top-up', 20, { operationType: 'account_fund' });
  shop.sell('000123', 20);
  simulator.createOrder({ type: 'online', payments: [shop.sell('by-order', 20)], at: daysAgo(20) });

  const shipped = [
    'unpaid',
    'short',
    'twice',
    'refunded',
    'lost',
    'fine',
    'retried',
    'two-cards',
    'twice-and-returned',
    'won',
    'member',
    '123',
    'by-order',
  ];
  const rows = [
    ...shipped.map((one) => `${one},100.00,yes`),
    ...['unshipped', 'cancelled', 'abandoned'].map((one) => `${one},100.00,no`),
  ];
  const report = await shop.report(shop.orders(...rows));
  expect(report.findings).toEqual([
    finding('paid_not_shipped', 'unshipped', '100.00', unshipped),
    finding('shipped_not_paid', 'unpaid', '100.00'),
    finding('underpaid', 'short', '40.00', short),
    finding('paid_twice', 'twice', '100.00', ...twice),
    finding('refunded_after_shipping', 'lost', '100.00', lost),
    finding('refunded_after_shipping', 'refunded', '30.00', refunded),
    finding('unknown_order', 'stray', '45.50', stray),
    finding('unknown_order', null, '7.00', nameless),
  ]);
  expect(report).toMatchObject({ code: 1, complete: true, orders: rows.length });
  expect(report.notes).toEqual({ other_mode: 1, overpaid: 1, loose_reference: 1 });
});

test("orders at the period's edges raise no finding", async () => {
  const [from, to] = [dayOf(40), dayOf(10)];
  shop.sell('before', 200);
  shop.sell('before-unshipped', 41);
  shop.sell('after', 9);
  shop.sell('after-unknown', 9);
  shop.sell('first-day-unknown', 40);
  shop.sell('last-day-unknown', 10);
  shop.sell('released-in-period', 60).at(daysAgo(30)).release();
  for (const [reference, days] of [
    ['split-start', [41, 39]],
    ['split-end', [11, 9]],
  ] as const) {
    for (const day of days) shop.sell(reference, day, { amount: '50' });
  }
  shop.sell('repeat-returned', 41);
  shop.sell('repeat-returned', 39).at(daysAgo(38)).refund();
  const shipped = ['before', 'after', 'split-start', 'split-end', 'repeat-returned'].map((one) => `${one},100.00,yes`);
  const report = await shop.report([
    ...shop.orders(...shipped, 'before-unshipped,100.00,no'),
    '--from',
    from,
    '--to',
    to,
  ]);
  expect(report).toMatchObject({ code: 0, findings: [], from, to });
  expect(report.notes).toEqual({ outside_period: 2, at_edge: 2 });
});

test('a sale that is too recent for the file is not judged', async () => {
  const old = shop.sell('old', 8);
  shop.sell('being-packed', 5.5);
  shop.sell('after-the-export', 3);
  const args = shop.orders('old,100.00,no', 'being-packed,100.00,no');
  utimesSync(join(shop.folder, 'orders.csv'), daysAgo(5), daysAgo(5));
  expect(await shop.report(args)).toMatchObject({
    findings: [finding('paid_not_shipped', 'old', '100.00', old)],
    notes: { at_edge: 2 },
  });
});

test('a file of a whole year costs no call for each order', async () => {
  const references = Array.from({ length: 400 }, (_, index) => `old-${index}`);
  references.forEach((reference, index) => shop.sell(reference, 100 + index / 2));
  const report = await shop.report(shop.orders(...[...references, 'unpaid'].map((one) => `${one},100.00,yes`)));
  expect(report).toMatchObject({
    findings: [finding('shipped_not_paid', 'unpaid', '100.00')],
    notes: { outside_period: 400 },
    totals: [],
  });
  expect(shop.simulator.calls.length).toBeLessThan(100);
});

test('an order whose payments cannot be searched is not called unpaid', async () => {
  shop.sell('before', 200);
  shop.simulator.intercept = ({ query }) => (query.external_reference ? { status: 500, body: {} } : undefined);
  expect(await shop.report(shop.orders('before,100.00,yes'))).toMatchObject({
    code: 2,
    complete: false,
    findings: [],
    notes: { not_judged: 1 },
    gaps: [{ kind: 'lookups', detail: expect.stringContaining('500') }],
  });
});

test('with no file, double payments are found, and references that are meant to repeat are not', async () => {
  const twice = [shop.sell('twice', 20), shop.sell('twice', 17)];
  for (const amount of ['60', '40']) shop.sell('two-cards', 20, { amount });
  for (const days of [50, 20]) shop.sell('customer-7', days);
  for (const days of [21, 20]) shop.sell('member', days, { operationType: 'recurring_payment' });
  for (let count = 0; count < 6; count++) shop.sell('payment-link', 20);
  for (let count = 0; count < 2; count++) shop.sell(undefined, 20);
  shop.sell('returned', 20);
  shop.sell('returned', 20).at(daysAgo(19)).refund();
  expect(await shop.report()).toMatchObject({
    code: 1,
    orders: null,
    findings: [finding('paid_twice', 'twice', '100.00', ...twice)],
    notes: { shared_reference: 1 },
  });
});

test('an ambiguous file ends the run with its cause, before any payment is read', async () => {
  const { code, stdout, stderr } = await shop.run(shop.orders('a,1.250,yes'));
  expect([code, stdout, stderr]).toEqual([2, '', expect.stringContaining('Row 2 has the amount 1.250')]);
  expect(new Set(shop.simulator.calls.map(({ path }) => path))).toEqual(new Set(['/users/me']));
});

test("the README's output is real", async () => {
  shop.sell('order-1001', 30, { amount: '59.90' });
  const payments = [
    shop.sell('order-1042', 20, { amount: '149.90' }),
    shop.sell('order-1077', 12, { amount: '89.00' }),
    shop.sell('order-1077', 12, { amount: '89.00', method: 'pix' }),
  ];
  const { stdout } = await shop.run(
    shop.orders('order-1001,59.90,yes', 'order-1042,149.90,no', 'order-1077,89.00,yes'),
  );
  const shown = blocksOf('README.md').find(({ code }) => code.startsWith('WHAT WENT WRONG'))?.code ?? '';
  const withoutIds = (text: string) => text.replace(/\d{12}/g, 'ID');
  expect(stdout).toContain(payments[0]!.id);
  expect([shown.length > 0, withoutIds(stdout)]).toEqual([true, expect.stringContaining(withoutIds(shown))]);
});

test('what the search alone would get wrong is no finding', async () => {
  const [HOUR, { simulator }] = [3_600_000, shop];
  shop.sell('0041', 120);
  shop.sell('0042', 10);
  shop.sell('new-kind', 10, { operationType: 'future_payment' });
  const older = shop.sell('older', 120).at(daysAgo(5)).refund();
  const refundedToday = shop.sell('refunded-today', 10);
  simulator.searchLagMs = HOUR;
  for (const version of simulator.world.store.list('/v1/payments/', simulator.sellerId)) {
    for (const one of simulator.payment(String(version.id)).versions) one.since -= 2 * HOUR;
  }
  refundedToday.at(new Date()).refund();
  const rows = [
    '41,100.00,yes',
    '42,100.00,yes',
    'new-kind,100.00,yes',
    'older,100.00,yes',
    'refunded-today,100.00,no',
  ];
  const { findings, notes } = await shop.report(shop.orders(...rows));
  expect(findings).toEqual([finding('refunded_after_shipping', 'older', '100.00', older)]);
  expect(notes).toMatchObject({ not_judged: 1, outside_period: 1 });
});
