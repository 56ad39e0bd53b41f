import fc from 'fast-check';
import type { Sale } from './sale.js';
import { settle, type Settlement } from './settlement.js';

const EXPECTED_CENTS = 6;
const toAmount = (cents: number) => `0.${String(cents).padStart(2, '0')}`;
const expected = { reference: 'cart', amount: toAmount(EXPECTED_CENTS), currency: 'BRL' };

/** Each step says how much one of four sales now keeps. The last is in another currency; the first two are old. */
const histories = fc.array(fc.record({ index: fc.nat(3), cents: fc.nat(8) }), { minLength: 1, maxLength: 12 });

function toSale([index, cents]: [number, number]): Sale {
  const approval = { app: 'default', occurredAt: `202${index}-01-01T00:00:00.000Z`, historical: index < 2 };
  const change = { app: 'default', occurredAt: '2030-01-01T00:00:00.000Z', historical: false };
  const money = { currency: index === 3 ? 'ARS' : 'BRL', gross: toAmount(8), kept: toAmount(cents) };
  const facts = { createdAt: approval.occurredAt, fraudAlert: false, approval, change };
  return {
    paymentId: String(index),
    orderId: null,
    sellerId: '1',
    mode: 'live',
    reference: 'cart',
    ...money,
    ...facts,
  };
}

function afterEachStep(
  check: (step: { now: Settlement; sales: Sale[]; totals: number[]; kept: Map<number, number> }) => void,
) {
  const property = fc.property(histories, (history) => {
    const kept = new Map<number, number>();
    const totals: number[] = [];
    let now: Settlement | undefined;
    for (const { index, cents } of history) {
      kept.set(index, cents);
      totals.push([0, 1, 2].reduce((total, counted) => total + (kept.get(counted) ?? 0), 0));
      const sales = [...kept].map(toSale);
      now = settle(now, sales, { type: 'declare', declaration: expected, now: '2030-01-01T00:00:00.000Z' })!;
      check({ now, sales, totals, kept });
    }
  });
  fc.assert(property, { seed: 20_261, numRuns: 300 });
}

const eventOf = ({ events }: Settlement, type: string) => events.find(({ event }) => event.type === type);

test('the status follows the exact sum in the expected currency', () => {
  afterEachStep(({ now: { state }, totals }) => {
    const total = totals.at(-1)!;
    expect(state.paidAmount).toBe(toAmount(total));
    expect([state.status === 'paid', state.status === 'overpaid']).toEqual([
      total === EXPECTED_CENTS,
      total > EXPECTED_CENTS,
    ]);
  });
});

test('`paid` comes only when the amount is first reached, and is historical unless a new sale holds money', () => {
  afterEachStep(({ now, totals, kept }) => {
    const isFirst = totals.findIndex((total) => total >= EXPECTED_CENTS) === totals.length - 1;
    expect(eventOf(now, 'receivable.paid')?.cause?.historical).toBe(isFirst ? !kept.get(2) : undefined);
  });
});

test('once it was paid, being short is `reversed`, and each further loss is announced', () => {
  afterEachStep(({ now, totals }) => {
    if (Math.max(...totals) < EXPECTED_CENTS) return;
    const [total, before = 0] = totals.toReversed();
    expect(now.state.status === 'reversed').toBe(total < EXPECTED_CENTS);
    expect(eventOf(now, 'receivable.reversed') !== undefined).toBe(total < Math.min(before, EXPECTED_CENTS));
  });
});

test('adding the same sales up again changes nothing and announces nothing', () => {
  afterEachStep(({ now, sales }) => expect(settle(now, sales)).toEqual({ ...now, events: [] }));
});
