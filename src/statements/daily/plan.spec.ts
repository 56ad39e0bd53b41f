import { ReportDays } from './report-days.js';
import { lastClosedDay, nextClosingTime, nextPiece, planDaily, restAfter, withShorterReports } from './plan.js';

const brazil = new ReportDays('America/Sao_Paulo');

test('a day closes six hours after its local midnight', () => {
  expect(lastClosedDay(brazil, Date.parse('2026-03-10T08:59:59Z'))).toBe('2026-03-08');
  expect(nextClosingTime(brazil, '2026-03-08')).toBe(Date.parse('2026-03-10T09:00:00Z'));
  expect(lastClosedDay(brazil, Date.parse('2026-03-10T09:00:00Z'))).toBe('2026-03-09');
});

test.each([
  ['America/Sao_Paulo', '2026-03-09', '2026-03-09T03:00:00Z', '2026-03-10T02:59:59Z', 'GMT-03'],
  ['America/Mexico_City', '2026-03-09', '2026-03-09T06:00:00Z', '2026-03-10T05:59:59Z', 'GMT-06'],
  ['America/Santiago', '2025-09-07', '2025-09-07T04:00:00Z', '2025-09-08T02:59:59Z', 'GMT-04'],
  ['America/Santiago', '2025-04-05', '2025-04-05T03:00:00Z', '2025-04-06T03:59:59Z', 'GMT-03'],
])('in %s, %s runs from %s to %s', (zone, day, begin, end, offset) => {
  const days = new ReportDays(zone);
  expect(days.datesOf({ from: day, to: day })).toEqual({ begin, end });
  expect([days.daysOf({ begin, end }), days.offsetOn(day)]).toEqual([{ from: day, to: day }, offset]);
});

test.each([
  [[null, null], '2026-03-02'],
  [['2026-03-20', '2026-03-25'], '2026-03-26'],
  [['2026-03-30', null], '2026-03-31'],
  [[null, '2026-03-31'], undefined],
  [['2026-04-01', '2026-03-01'], undefined],
])('after %j, the plan up to 31 March starts on %s', (done, from) => {
  expect(planDaily(done, '2026-03-31')?.from).toBe(from);
});

test('a long plan is cut into reports that leave no day out', () => {
  const pieces = [];
  for (let plan = planDaily(['2025-12-31'], '2026-03-02'); plan; plan = restAfter(plan, nextPiece(plan).to)) {
    pieces.push(Object.values(nextPiece(plan)).join(' '));
  }
  expect(pieces).toEqual(['2026-01-01 2026-01-30', '2026-01-31 2026-03-01', '2026-03-02 2026-03-02']);
});

test('reports can be halved until they have one day', () => {
  const shorter = withShorterReports(planDaily(['2026-03-01'], '2026-03-04')!)!;
  expect([nextPiece(shorter), withShorterReports(shorter)]).toEqual([{ from: '2026-03-02', to: '2026-03-02' }, null]);
});
