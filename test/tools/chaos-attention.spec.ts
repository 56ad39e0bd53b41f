import { SimulatedPayment } from '../../src/testing/simulator/payment.js';
import { AttentionRecord, type Item, SILENCE_LIMIT_SECONDS } from '../../tools/chaos/checks/attention-record.js';
import { findWaiting } from '../../tools/chaos/checks/waiting-purchases.js';
import type { Resource } from '../../tools/chaos/facts.js';

describe('a purchase that is paid in two halves', () => {
  const halves = ['approved', 'pending'].map((status) => {
    const payment = new SimulatedPayment('1', { amount: '50.00', reference: 'cart', status });
    return status === 'pending' ? [payment.body, payment.approve().body] : [payment.body];
  });
  const [first, second] = halves.map(([body]) => String(body!.id)) as [string, string];
  const resources = new Map<string, Resource>([
    [first, { kind: 'payment', sellerId: '1', versions: halves[0]! }],
    [second, { kind: 'payment', sellerId: '1', versions: halves[1]! }],
    ['ORD1', { kind: 'order', sellerId: '1', versions: [{ external_reference: 'cart' }] }],
  ]);
  const facts = { resources, purchases: [{ reference: 'cart', sellerId: '1', amount: '100.00', currency: 'BRL' }] };
  const waitingAfter = (heard: Record<string, string[]>, declared = ['cart']) =>
    findWaiting(facts, {
      heard: new Map(Object.entries(heard)),
      declared: new Set(declared),
      shipped: { orders: new Set(['cart']), forward: new Set() },
    });
  const waiting = [{ reference: 'cart', handler: 'forward', names: ['cart', first, second, 'ORD1'] }];

  test('waits for the handler that has not shipped it, once Recibo has heard of all its money', () => {
    expect(waitingAfter({ [first]: ['payment.created'], [second]: ['payment.updated'] })).toEqual(waiting);
    expect(waitingAfter({ ORD1: ['order.processed'] })).toEqual(waiting);
  });

  test('does not wait while Recibo cannot know that it is paid', () => {
    expect(waitingAfter({ [first]: ['payment.created'], [second]: ['payment.created'] })).toEqual([]);
    expect(waitingAfter({ ORD1: ['order.created'] })).toEqual([]);
    expect(waitingAfter({ ORD1: ['order.processed'] }, [])).toEqual([]);
  });
});

describe('the readings of the attention list', () => {
  const waiting = [{ reference: 'cart', handler: 'orders', names: ['cart', '77'] }];
  const stuck = (details: Item['details'], count = 1): Item => ({
    kind: 'stuck_order',
    count,
    message: 'Held',
    details,
  });
  const violationsOf = (record: AttentionRecord, itemsAtEnd: Item[] = []) =>
    record.check(itemsAtEnd).flatMap(({ violations }) => violations);
  const afterHealthyReading = (items: Item[] = []) => {
    const record = new AttentionRecord();
    record.add({ at: 0, items, waiting: [], isHealthy: true });
    return record;
  };
  /** The purchase waits for a second longer than the limit, twice over. */
  const waitWith = (itemsAt: (second: number) => Item[]) => {
    const record = afterHealthyReading();
    for (let second = 0; second <= 2 * (SILENCE_LIMIT_SECONDS + 1); second++) {
      record.add({ at: second * 1000, items: itemsAt(second), waiting, isHealthy: false });
    }
    return violationsOf(record);
  };

  test.each<[string, Item]>([
    ['its reference', stuck({ orders: ['cart'], handler: 'orders' })],
    ["its payment's id", stuck({ orders: ['77'] })],
    ['more orders than it can name', stuck({ orders: ['other'], handler: 'orders' }, 2)],
  ])('pass when an item has %s', (_what, item) => {
    expect(waitWith((second) => (second >= SILENCE_LIMIT_SECONDS ? [item] : []))).toEqual([]);
  });

  test.each<[string, (second: number) => Item[]]>([
    ['no item', () => []],
    ['an item about another order', () => [stuck({ orders: ['other'], handler: 'orders' })]],
    ['an item about another handler', () => [stuck({ orders: ['cart'], handler: 'forward' })]],
    ['an item of another kind', () => [{ ...stuck({ orders: ['cart'] }), kind: 'underpaid_order' }]],
    ['an item that comes late', (second) => (second > SILENCE_LIMIT_SECONDS + 1 ? [stuck({ orders: ['cart'] })] : [])],
    ['an item that goes early', (second) => (second < 5 ? [stuck({ orders: ['cart'] })] : [])],
  ])('fail with %s', (_what, itemsAt) => {
    expect(waitWith(itemsAt)).toEqual([expect.stringMatching(/^cart, for orders: not shipped and not listed/)]);
  });

  test('fail on a false alarm', () => {
    expect(violationsOf(afterHealthyReading([stuck({})]))).toEqual(['stuck_order: Held']);
    expect(violationsOf(afterHealthyReading(), [stuck({})])).toEqual(['stuck_order stays at the end: Held']);
  });

  test('fail when the list could not be read', () => {
    const record = afterHealthyReading();
    record.add({ at: 60_000, items: [], waiting: [], isHealthy: false });
    expect(violationsOf(record)).toEqual(['the list was not read for 60.0 s']);
    expect(violationsOf(new AttentionRecord())).toEqual([expect.stringMatching(/never read/)]);
  });
});
