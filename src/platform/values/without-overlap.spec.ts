import { setImmediate as nextTurn } from 'node:timers/promises';
import { withoutOverlap } from './without-overlap.js';

test('a task starts again only after it has ended', async () => {
  const ends: (() => void)[] = [];
  const tick = withoutOverlap(() => new Promise<void>((end) => ends.push(end)));
  tick();
  tick();
  expect(ends).toHaveLength(1);
  ends[0]!();
  await nextTurn();
  tick();
  expect(ends).toHaveLength(2);
});
