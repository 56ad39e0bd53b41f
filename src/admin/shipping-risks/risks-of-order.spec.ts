import { type Order, type Risk, risksOf } from './risks-of-order.js';

const paid = { status: 'paid', fraudAlert: false } as const;

test.each<[string, Partial<Order>, Risk[]]>([
  ['an approved payment', { history: ['payment.approved'] }, []],
  ['a refunded payment', { history: ['payment.approved', 'payment.refunded'] }, ['refunded']],
  ['a dispute that was won', { history: ['payment.dispute_opened', 'payment.dispute_won'] }, []],
  ['a dispute that was lost', { history: ['payment.dispute_opened', 'payment.dispute_lost'] }, ['reversed']],
  ['a payment of a cancelled order', { history: [], receivable: { ...paid, status: 'cancelled' } }, ['cancelled']],
  ['an order with a cancelled attempt', { history: [], payments: [['payment.cancelled']] }, []],
  ['an order with a flagged payment', { history: [], payments: [['payment.fraud_alert']] }, ['fraud_alert']],
  ['a receivable whose excess was refunded', { receivable: paid, payments: [['payment.refunded']] }, []],
  ['a receivable in dispute', { receivable: paid, payments: [['payment.dispute_opened']] }, ['disputed']],
  ['a flagged reversal', { receivable: { status: 'reversed', fraudAlert: true } }, ['fraud_alert', 'reversed']],
])('%s', (_name, order, risks) => {
  expect(risksOf({ history: null, payments: [], receivable: undefined, ...order })).toEqual(risks);
});
