import { countOnce } from './count-once.js';
import type { PaidOrder } from './paid-order.js';
import type { Sale } from './sale.js';
import { tallyOf } from './tally.js';

const at = (second: number) => `2026-01-01T10:00:${String(second).padStart(2, '0')}.000Z`;
const cause = (second: number) => ({ app: 'default', occurredAt: at(second), historical: false });
const book = { sellerId: '1', mode: 'live', reference: 'cart', currency: 'BRL' } as const;
const money = { gross: '100.00', kept: '100.00' };

function order(orderId: string, created: number, paid: number): PaidOrder {
  const transactions = [{ id: `PAY-${orderId}`, paymentId: null, ...money, seenAt: at(paid) }];
  return { ...book, orderId, createdAt: at(created), transactions, approval: cause(paid), change: cause(paid) };
}

test("of twin orders, the newer's payment counts once when the older is from before `since`", () => {
  // Both orders were open when the payment was approved, and the older was seen paid first.
  const twins = [order('older', 0, 30), order('newer', 20, 40)];
  const times = { createdAt: at(25), approval: cause(25), change: cause(25) };
  const payment: Sale = { ...book, ...money, ...times, paymentId: '7', orderId: null, fraudAlert: false };
  const terms = { ...book, amount: '100.00', since: at(10), expiresAt: null, cancelledAt: null };

  for (const orders of [twins, twins.toReversed()]) {
    expect(tallyOf(terms, countOnce(terms, orders, [payment]), undefined)).toMatchObject({
      paidAmount: '100.00',
      counted: [{ paymentId: '7', orderId: 'newer' }],
    });
  }
});

test("an order's loss counts for its payment, also when that payment is dated by a later update", () => {
  const lost = order('lost', 0, 0);
  lost.transactions[0]!.kept = '0.00';
  const times = { createdAt: at(0), approval: cause(5), change: cause(5) };
  const stale: Sale = { ...book, ...money, ...times, paymentId: '7', orderId: null, fraudAlert: false };
  expect(countOnce({ ...book, since: null }, [lost], [stale])).toMatchObject([{ paymentId: '7', kept: '0.00' }]);
});
