import { setImmediate as nextTurn } from 'node:timers/promises';
import { Batcher } from './batcher.js';

function doubling({ maxSize = 10, affectsAll = false } = {}) {
  const batches: number[][] = [];
  const run = async (items: number[]) => {
    batches.push(items);
    await nextTurn();
    if (items.includes(13)) throw new Error('odd one');
    return items.map((item) => 2 * item);
  };
  const batcher = new Batcher({ run, maxSize, affectsAll: () => affectsAll });
  const add = (...items: number[]) => Promise.all(items.map((item) => batcher.add(item).catch(() => 'failed')));
  return { batches, add };
}

test('what arrives during a batch shares the next, up to its size', async () => {
  const { batches, add } = doubling({ maxSize: 2 });
  const first = add(1);
  await nextTurn();
  expect(await Promise.all([first, add(2, 3, 4)])).toEqual([[2], [4, 6, 8]]);
  expect(batches).toEqual([[1], [2, 3], [4]]);
});

test('batches overlap up to their number, and only for enough items', async () => {
  const batches: number[][] = [];
  const ends: (() => void)[] = [];
  const run = (items: number[]) => {
    batches.push(items);
    return new Promise<void>((end) => ends.push(end));
  };
  const batcher = new Batcher({ run, maxSize: 10, overlap: { batches: 2, fromSize: 2 }, affectsAll: () => false });
  for (const item of [1, 2, 3, 4, 5]) {
    void batcher.add(item);
    await nextTurn();
  }
  expect(batches).toEqual([[1], [2, 3]]);
  ends[1]!();
  await nextTurn();
  expect(batches).toEqual([[1], [2, 3], [4, 5]]);
});

test('enough items start a batch without waiting for the rest of their turn', () => {
  const batches: number[][] = [];
  const run = (items: number[]) => Promise.resolve(void batches.push(items));
  const batcher = new Batcher({ run, maxSize: 10, overlap: { batches: 2, fromSize: 2 }, affectsAll: () => false });
  for (const item of [1, 2, 3, 4, 5]) void batcher.add(item);
  expect(batches).toEqual([
    [1, 2],
    [3, 4],
  ]);
});

test('an item that fails its batch fails alone', async () => {
  expect(await doubling().add(1, 13, 3)).toEqual([2, 'failed', 6]);
});

test('a failure that affects all is not tried again one by one', async () => {
  const { batches, add } = doubling({ affectsAll: true });
  expect(await add(1, 13)).toEqual(['failed', 'failed']);
  expect(batches).toEqual([[1, 13]]);
});
