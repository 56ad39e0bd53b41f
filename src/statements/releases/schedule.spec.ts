import { LocalDays } from '../../platform/values/local-days.js';
import { instalmentDays, lessReceived, spread } from './schedule.js';

const brazil = LocalDays.of({ currency: 'BRL' });
const daysOf = (
  installments: number | null,
  approvedAt: string,
  releaseAt: string | null,
  methodType = 'credit_card',
) => instalmentDays({ installments, approvedAt, releaseAt, methodType }, brazil)?.join(' ');

// prettier-ignore
test.each<[string, Parameters<typeof daysOf>, string | undefined]>([
  ['one a month', [3, '2026-08-12T15:00Z', '2026-11-12T15:01Z'], '2026-09-12 2026-10-12 2026-11-12'],
  ['a month that is too short', [2, '2026-01-31T15:00Z', '2026-03-31T15:01Z'], '2026-02-28 2026-03-31'],
  ['a last instalment three days late', [2, '2026-08-12T15:00Z', '2026-10-15T15:01Z'], '2026-09-12 2026-10-15'],
  ["an approval on the seller's next day", [2, '2026-03-01T03:30Z', '2026-04-29T03:31Z'], '2026-03-29 2026-04-29'],
  ['a single instalment', [1, '2026-08-12T15:00Z', '2026-09-12T15:01Z'], '2026-09-12'],
  ['instalments that are released at once', [6, '2026-08-12T15:00Z', '2026-09-11T15:00Z'], undefined],
  ['a release after 30 days', [1, '2026-08-12T15:00Z', '2026-09-11T15:00Z'], undefined],
  ['a Pix', [1, '2026-08-12T15:00Z', '2026-09-12T15:01Z', 'bank_transfer'], undefined],
  ['no release date', [6, '2026-08-12T15:00Z', null], undefined],
  ['an absurd count', [1e9, '2026-08-12T15:00Z', '2026-09-12T15:01Z'], undefined],
])('the days of %s', (_case, terms, days) => {
  expect(daysOf(...terms)).toBe(days);
});

test('each part is rounded down, the last takes the remainder, and what was received goes from the first', () => {
  const schedule = spread('200.00', ['a', 'b', 'c']);
  const amounts = (received: string) => lessReceived(schedule, received).map(({ day, amount }) => `${day} ${amount}`);
  expect(amounts('-5.00')).toEqual(['a 66.66', 'b 66.66', 'c 66.68']);
  expect(amounts('100.00')).toEqual(['b 33.32', 'c 66.68']);
  expect(amounts('200.01')).toEqual([]);
});
