import { setImmediate as nextTurn } from 'node:timers/promises';
import { BUDGETED_CONNECTIONS, ConnectionBudget, type ShareName } from './connection-budget.js';

const NAMES: ShareName[] = ['general', 'heavy', 'lookups', 'checkouts', 'workers'];

/** Asks for ten connections for each kind of work, in this order, and keeps those that it gets. */
async function exhaust(names: ShareName[]) {
  const budget = new ConnectionBudget();
  const held: { name: ShareName; release: () => void }[] = [];
  const asked = names.flatMap((name) =>
    Array.from({ length: 10 }, () =>
      budget.spend(name, () => new Promise<void>((release) => held.push({ name, release }))),
    ),
  );
  await nextTurn();
  const counts = () => Object.fromEntries(NAMES.map((name) => [name, held.filter((one) => one.name === name).length]));
  return { budget, held, asked, counts };
}

test.each([
  [NAMES, { general: 3, heavy: 1, lookups: 1, checkouts: 1, workers: 3 }],
  [NAMES.toReversed(), { general: 1, heavy: 1, lookups: 1, checkouts: 1, workers: 5 }],
])('work that asks in the order %j keeps its reserve, and all of it gets its turn', async (names, expected) => {
  const { held, asked, counts } = await exhaust(names);
  expect(counts()).toEqual(expected);
  while (held.length > 0) {
    expect(held.length).toBeLessThanOrEqual(BUDGETED_CONNECTIONS);
    held.shift()!.release();
    await nextTurn();
  }
  expect(await Promise.all(asked)).toHaveLength(50);
});

test('general work is refused while its queue is full, and accepted again afterwards', async () => {
  const budget = new ConnectionBudget();
  const ask = () => budget.spend('general', () => nextTurn('done')).catch((error: { status: number }) => error.status);
  const outcomes = await Promise.all(Array.from({ length: 505 }, ask));
  expect(outcomes).toEqual([...Array<string>(503).fill('done'), 429, 429]);
  expect(await ask()).toBe('done');
});
