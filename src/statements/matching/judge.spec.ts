import type { Gap } from '../books/coverage.js';
import { type Evidence, judge, misdatedRelease } from './judge.js';

type Move = [day: string, amount: string, role?: 'release' | 'hold'];

interface Case {
  lines?: Move[];
  released?: Move[];
  pending?: Move[];
  payment?: Partial<Evidence['payment']>;
  gap?: [from: string, to: string, before: string, after: string];
}

const movements = (moves: Move[] = []) =>
  moves.map(([day, amount, role]) => ({ day: `2026-${day}`, amount, role: role ?? null, link: null }));

function statusOf({ lines, released, pending, payment, gap }: Case) {
  const gaps: Gap[] = gap
    ? [{ from: `2026-${gap[0]}`, to: `2026-${gap[1]}`, balanceBefore: gap[2], balanceAfter: gap[3] }]
    : [];
  const evidence = {
    lines: movements(lines),
    released: movements(released),
    pending: movements(pending),
    payment: payment === null ? null : { status: 'approved', startDay: '2026-03-02', updatedDay: null, ...payment },
  };
  return judge(evidence, { from: '2026-03-01', to: '2026-03-31', gaps })?.status ?? 'matched';
}

const LINE: Move = ['03-10', '95.00', 'release'];
const SHORT: Move = ['03-10', '90.00', 'release'];
const OLD = { startDay: '2026-02-10' };

// prettier-ignore
test.each<[string, string, Case]>([
  ['a line on another day than the release', 'matched', { lines: [LINE], released: [['04-09', '95.00']] }],
  ['a refund after the last day', 'matched', { lines: [LINE], released: [LINE, ['04-20', '-95.00']] }],
  ['a later refund that hides the release', 'matched', { lines: [LINE], pending: [['03-02', '95.00'], ['04-20', '-95.00']] }],
  ['an unknown id whose lines cancel out', 'matched', { lines: [LINE, ['03-11', '-95.00']], payment: null }],
  ['money for a payment that is still pending', 'amount_differs', { lines: [LINE], pending: [['03-02', '95.00']] }],
  ['a release three days before the end', 'timing', { released: [['03-28', '95.00']] }],
  ['a release four days before the end', 'missing_in_statement', { released: [['03-27', '95.00']] }],
  ['a hold on the last day', 'timing', { lines: [LINE, ['03-31', '-95.00', 'hold']], released: [LINE] }],
  ['two different amounts on the last day', 'amount_differs', { lines: [['03-31', '90.00']], released: [['03-31', '95.00']] }],
  ['an unknown id on the last day', 'missing_in_ledger', { lines: [['03-31', '90.00']], payment: null }],
  ['a hold that was won later, unseen', 'timing', { lines: [LINE, ['03-12', '-95.00', 'hold']], released: [LINE], payment: { updatedDay: '2026-04-20' } }],
  ['a hold that the payment never had', 'amount_differs', { lines: [LINE, ['03-12', '-95.00', 'hold']], released: [LINE] }],
  ['the refund of an older release', 'before_opening', { lines: [['03-10', '-95.00']], payment: OLD }],
  ['an older sale whose release is here', 'amount_differs', { lines: [SHORT], released: [LINE], payment: OLD }],
  ['an older sale whose release is missing', 'missing_in_statement', { released: [LINE], payment: OLD }],
  ['a sale that spans a gap', 'before_opening', { lines: [SHORT], released: [LINE, ['03-25', '-1.00']], gap: ['03-15', '03-20', '1.00', '2.00'] }],
  ['a sale that ended before a gap', 'amount_differs', { lines: [SHORT], released: [LINE], gap: ['03-15', '03-20', '1.00', '2.00'] }],
  ['a release just before a gap', 'before_opening', { released: [['03-14', '95.00']], gap: ['03-15', '03-20', '1.00', '2.00'] }],
  ['a release after a gap', 'missing_in_statement', { released: [['03-22', '95.00']], gap: ['03-15', '03-20', '1.00', '2.00'] }],
  ['a hold that was won in a gap, unseen', 'before_opening', { lines: [LINE, ['03-10', '-95.00', 'hold']], released: [LINE], payment: { updatedDay: '2026-03-18' }, gap: ['03-15', '03-20', '1.00', '2.00'] }],
  ['a sale that spans days with no change', 'amount_differs', { lines: [SHORT], released: [LINE, ['03-25', '-1.00']], gap: ['03-15', '03-20', '1.00', '1.00'] }],
  ['a release in a gap with no change', 'before_opening', { released: [['03-16', '95.00']], gap: ['03-15', '03-20', '0.00', '0.00'] }],
])('%s is %s', (_name, status, evidence) => {
  expect(statusOf(evidence)).toBe(status);
});

test('an early release is misdated only when the lines tell the whole story', () => {
  const released = movements([
    ['02-10', '95.00'],
    ['04-20', '-95.00'],
  ]);
  const misdated = (...lines: Move[]) =>
    misdatedRelease(
      { lines: movements(lines), released, pending: [], payment: null },
      { from: '2026-03-01', to: '2026-03-31' },
    );
  expect(misdated(LINE)).toBe('95.00');
  expect(misdated(['03-10', '-95.00', 'hold'], ['03-12', '95.00', 'hold'])).toBe('0.00');
});
