import { SimulatedPayment } from '../../src/testing/simulator/payment.js';
import type { Evidence, StoredEvent } from '../../tools/chaos/checks/evidence.js';
import { checkFaults, checkRecovery, countTiedMediations } from '../../tools/chaos/checks/faults.js';
import { checkOutcome, type RunRecord } from '../../tools/chaos/checks/outcome.js';
import type { Purchase, Resource } from '../../tools/chaos/facts.js';
import { explainMissingPrograms } from '../../tools/chaos/stage/postgres-programs.js';

const sellerId = '1';
const paidAt = new Date('2026-03-01T12:00:00Z');

type Outcome = Evidence & { record: RunRecord; purchase: Purchase; sale: Resource };

/** A purchase of 100.00 with a rejected attempt and a sale, beside an order, a subscription and an invoice. */
function rightOutcome(): Outcome {
  const terms = { amount: '100.00', reference: 'cart', at: paidAt };
  const paid = new SimulatedPayment(sellerId, terms);
  const failed = new SimulatedPayment(sellerId, { ...terms, status: 'rejected' });
  const purchase = { reference: 'cart', sellerId, amount: '100.00', currency: 'BRL' };
  const sale: Resource = { kind: 'payment', sellerId, versions: [paid.body] };
  const withStatuses = (kind: Resource['kind'], ...statuses: string[]): [string, Resource] => [
    kind,
    { kind, sellerId, versions: statuses.map((status) => ({ status })) },
  ];
  const resources = new Map<string, Resource>([
    [paid.id, sale],
    [failed.id, { kind: 'payment', sellerId, versions: [failed.body] }],
    withStatuses('order', 'created', 'processed'),
    withStatuses('subscription', 'authorized', 'paused', 'authorized'),
    withStatuses('invoice', 'scheduled', 'processed'),
  ]);
  const events = [
    event('payment.approved', paid.id),
    event('payment.rejected', failed.id),
    event('receivable.paid', 'cart'),
    event('order.processed', 'order'),
    event('subscription.authorized', 'subscription'),
    event('subscription.paused', 'subscription'),
    event('subscription.resumed', 'subscription'),
    event('invoice.paid', 'invoice'),
  ];
  const balances = Object.entries({
    'income:sales': '-100',
    'expenses:fee:mercadopago_fee': '4.99',
    'assets:pending': '95.01',
  }).map(([account, balance]) => ({ currency: 'BRL', account, balance }));
  const notification = { requestId: 'request', resourceId: paid.id, body: '{}', status: 'processed' };
  const shipment = { sellerId, reference: 'cart', at: paidAt.getTime() + 500 };
  return {
    record: {
      facts: { resources, purchases: [purchase] },
      acknowledged: new Map(['request', 'undone'].map((id) => [id, '{}'])),
      undone: [{ ...notification, requestId: 'undone', status: 'pending' }],
      deployedAt: 0,
    },
    purchase,
    sale,
    refunds: [],
    refundedByPayment: {},
    notifications: [notification],
    events,
    effects: events.map(({ id }) => id),
    read: events.map(({ id }) => id),
    states: [...resources].map(([id, { versions }]) => ({ id, sellerId, status: String(versions.at(-1)!.status) })),
    paymentBalances: balances.map((row) => ({ ...row, payment: paid.id })),
    totals: balances.map((row) => ({ ...row, sellerId, mode: 'live' })),
    receivables: [{ reference: 'cart', status: 'paid', paidAmount: '100.00' }],
    handled: [
      { eventId: 'receivable.paid', type: 'receivable.paid', release: 'old' },
      { eventId: 'payment.rejected', type: 'payment.rejected', release: 'new' },
    ],
    shippedByHandler: [{ ...shipment }],
    shippedByWarehouse: [{ ...shipment }],
    dead: [],
    anomalies: [],
    failedDeliveries: 0,
    hungDeliveries: 0,
  };
}

function event(name: string, resourceId: string): StoredEvent {
  return { id: name, position: 1, kind: name.split('.')[0]!, resourceId, name, content: name };
}

const violationsOf = (outcome: Outcome) => checkOutcome(outcome.record, outcome).flatMap((check) => check.violations);
const without = (name: string) => (outcome: Outcome) =>
  (outcome.events = outcome.events.filter((one) => one.name !== name));
const changeSale =
  (fields: object) =>
  ({ sale }: Outcome) =>
    Object.assign(sale.versions[0]!, fields);

const refund =
  (made: string[], status = 'succeeded') =>
  (outcome: Outcome) => {
    outcome.purchase.refund = { kind: 'part', amount: '1.00' };
    outcome.refundedByPayment[String(outcome.sale.versions[0]!.id)] = made;
    outcome.refunds.push({ key: 'cart', status });
  };

test('the right outcome passes', () => {
  expect(violationsOf(rightOutcome())).toEqual([]);
});

test.each<[string, (outcome: Outcome) => unknown, RegExp]>([
  ['a second shipment', ({ shippedByHandler: all }) => all.push(all[0]!), /cart shipped 2 times/],
  ['a second shipment by the warehouse', ({ shippedByWarehouse: all }) => all.push(all[0]!), /cart shipped 2 times/],
  ['a paid purchase that never shipped', ({ shippedByHandler }) => shippedByHandler.pop(), /paid and did not ship/],
  ['a shipment for another seller', ({ shippedByHandler }) => (shippedByHandler[0]!.sellerId = '2'), /nobody ordered/],
  ['a shipment before the payment', ({ shippedByHandler }) => (shippedByHandler[0]!.at -= 1000), /without its money/],
  ['a shipment that is a cent short', ({ purchase }) => (purchase.amount = '100.01'), /without its money/],
  ['a shipment for another currency', changeSale({ currency_id: 'ARS' }), /without its money/],
  ['a shipment for a test payment', changeSale({ live_mode: false }), /without its money/],
  ["a shipment for another seller's payment", changeSale({ collector_id: 2 }), /without its money/],
  ['a cancelled purchase that shipped', ({ purchase }) => (purchase.isCancelled = true), /after it was cancelled/],
  ['an expired purchase that shipped', ({ purchase }) => (purchase.expiresAt = '2026-03-01T11:00Z'), /had expired/],
  ['late money with no event', ({ purchase }) => (purchase.isCancelled = true), /lacks receivable.paid_late/],
  ['a lost receivable', ({ receivables }) => receivables.pop(), /cart is not declared/],
  ['a wrong paid amount', ({ receivables }) => (receivables[0]!.paidAmount = '99.99'), /9999 cents, not 10000/],
  ['a wrong status of a receivable', ({ receivables }) => (receivables[0]!.status = 'open'), /ends as open/],
  ['a false reversal', ({ events }) => events.push(event('receivable.reversed', 'cart')), /no money went back/],
  ['a second refund', refund(['1', '1']), /asked for 1.00, and got \[1, 1\]/],
  ['a refund of another amount', refund(['1.01']), /got \[1.01\]/],
  ['a refund that stays unsure', refund(['1'], 'unsure'), /request of cart is unsure/],
  ['an undeclared type', ({ handled }) => (handled[1]!.release = 'old'), /old release was given payment.rejected/],
  ['a type that the new release missed', ({ handled }) => handled.pop(), /was handled 0 times/],
  ['a lost notification', ({ notifications }) => notifications.pop(), /got 200 and is not stored/],
  ['an unprocessed notification', ({ notifications }) => (notifications[0]!.status = 'pending'), /request is pending/],
  ['a refusal that got 200', ({ notifications }) => (notifications[0]!.status = 'rejected'), /request is rejected/],
  ['a dead job', ({ dead }) => dead.push({ key: 'k', reason: '404' }), /has stopped: 404/],
  ['a stale state', ({ states }) => (states[2]!.status = 'created'), /order is created, not processed/],
  ['an unresolved anomaly', ({ anomalies }) => anomalies.push({ id: '7' }), /anomaly is unresolved/],
  ['a cent too few', ({ paymentBalances }) => (paymentBalances[2]!.balance = '95'), /9500 cents, not 9501/],
  ["a total in another seller's books", ({ totals }) => (totals[0]!.sellerId = '2'), /seller 2 live/],
  ['a missing refund', changeSale({ refunds: [{ id: 9 }] }), /payment.refunded 9 0 times/],
  ['a second approval', ({ events }) => events.push({ ...events[0]!, id: 'c', content: '3' }), /approved 2 times/],
  ['an event of no fact', ({ events }) => (events[0]!.name = 'payment.non_sale'), /non_sale 1 times/],
  ['an event of no resource', ({ events }) => events.push(event('order.created', 'ghost')), /ghost does not exist/],
  ["an order's missing event", without('order.processed'), /order.processed 0 times/],
  ["a subscription's missing event", without('subscription.resumed'), /subscription.resumed 0 times/],
  ["an invoice's missing event", without('invoice.paid'), /invoice.paid 0 times/],
  ['a repeated effect', ({ effects }) => effects.push(effects[0]!), /took effect 2 times/],
  ['effects out of order', ({ effects }) => effects.reverse(), /out of order/],
  ['a gap in the feed', ({ read }) => read.shift(), /was read 0 times/],
])('the chaos run names %s', (_what, spoil, message) => {
  const outcome = rightOutcome();
  spoil(outcome);
  expect(violationsOf(outcome)).toContainEqual(expect.stringMatching(message));
});

test('a fault that did not happen fails the run, and so does a slow recovery', () => {
  expect(checkFaults({ lost: 1, hang: 0, kill: 2 }, { kill: 3 }).violations).toEqual([
    'hang: 0 times',
    'kill: 2 times',
  ]);
  expect(checkRecovery('It resumed', [20, 30.5]).violations).toEqual(['it took 30.5 s']);
});

test('a mediation counts as tied only if Recibo saw it open, and it was won in the same second', () => {
  const outcome = rightOutcome();
  const count = () => countTiedMediations(outcome.record.facts, outcome);
  const [approved] = outcome.sale.versions;
  outcome.sale.versions.push({ ...approved, status: 'in_mediation' }, { ...approved });
  expect(count()).toBe(0);
  outcome.events.push(event('payment.dispute_opened', String(approved!.id)));
  expect(count()).toBe(1);
  outcome.sale.versions[2]!.date_last_updated = '2026-03-01T12:00:01Z';
  expect(count()).toBe(0);
});

test("without PostgreSQL's programs, the run says what to install", () => {
  expect(explainMissingPrograms('')).toMatch(/RECIBO_POSTGRES_BIN is not set[^]*apt-get install postgresql/);
  expect(explainMissingPrograms('test')).toMatch(/pg_basebackup, pg_dump, psql, which test lacks/);
});
