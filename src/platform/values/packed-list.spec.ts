import { PackedList } from './packed-list.js';

test.each([0, 1, 255, 256, 257, 1000])(
  'a list of %i items reads back as it was written, whole or in part',
  (length) => {
    const items = Array.from({ length }, (_, index) => ({ index, text: `ação 🧾 \ud800 ${index}` }));
    const list = new PackedList<(typeof items)[number]>();
    for (const item of items) list.push(item);
    expect([[...list], list.length, list.first, list.last]).toEqual([items, length, items[0], items.at(-1)]);
    for (const [start, end] of [
      [0, 0],
      [1, 256],
      [255, 513],
      [256, 999],
    ] as const) {
      const bounded = Math.min(end, length);
      expect([...list.between(start, bounded)]).toEqual(items.slice(start, bounded));
    }
  },
);
