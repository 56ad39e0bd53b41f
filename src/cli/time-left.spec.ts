import { TimeLeft } from './time-left.js';

test('the estimate follows the pace, and work that is found later does not count as done', () => {
  const timeLeft = new TimeLeft();
  const readings = [
    [0, 0],
    [100, 5000],
    [90, 15_000],
    [600, 15_000],
    [0, 20_000],
  ] as const;
  expect(readings.map(([left, now]) => timeLeft.describe(left, now))).toEqual([
    undefined,
    undefined,
    'about 90 s left',
    'about 10 min left',
    undefined,
  ]);
});
