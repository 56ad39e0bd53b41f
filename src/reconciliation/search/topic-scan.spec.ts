import { Fields } from '../../platform/values/fields.js';
import { DAY, MINUTE } from '../../platform/values/time.js';
import type { Query, TopicSearch } from '../../sync/index.js';
import { planScan, scanWindow } from './topic-scan.js';

const NOW = Date.parse('2026-06-01T00:00:00Z');
const PERIOD = { begin: NOW - 40 * DAY, end: NOW };
const SEARCH: TopicSearch = {
  path: '/things',
  list: 'results',
  updatedField: 'updated',
  filters: [{ field: 'updated', query: ({ begin, end }) => ({ begin: String(begin), end: String(end) }) }],
};

type Thing = { id: string; updated: string };
const things = (count: number, timeOf: (index: number) => number): Thing[] =>
  Array.from({ length: count }, (_none, index) => ({
    id: String(index),
    updated: new Date(timeOf(index)).toISOString(),
  }));

const inPeriod = (all: Thing[], { begin, end }: Query) =>
  all.filter(({ updated }) => Date.parse(updated) >= Number(begin) && Date.parse(updated) <= Number(end));

function pageOf(found: Thing[], { offset, limit }: Query) {
  return { results: found.slice(Number(offset), Number(offset) + Number(limit)), paging: { total: found.length } };
}

async function scan(respond: (query: Query) => object, search = SEARCH) {
  const [ids, queries] = [new Set<string | null>(), [] as Query[]];
  const get = (query: Query) => Promise.resolve(new Fields(respond(queries[queries.push(query) - 1]!)));
  const { windows } = planScan(search, PERIOD, true, NOW);
  for (let window; (window = windows.shift());) {
    const { results, next } = await scanWindow(search, get, window, NOW);
    for (const result of results) ids.add(result.text('id'));
    windows.unshift(...next);
  }
  return { found: ids.size, queries };
}

test('a period with many results is split, and no page is deep', async () => {
  const all = things(3000, (index) => NOW - index * MINUTE);
  const { found, queries } = await scan((query) => pageOf(inPeriod(all, query), query));
  expect(found).toBe(3000);
  expect(Math.max(...queries.map(({ offset }) => Number(offset)))).toBeLessThan(1000);
});

test('a search that ignores the period is paged, and not split', async () => {
  const all = things(1200, (index) => NOW - (index % 2) * 100 * DAY);
  const { found, queries } = await scan((query) => pageOf(all, query));
  expect([found, queries.length]).toEqual([600, 24]);
});

test('a list with the latest change first is read only as far as the period', async () => {
  const all = things(1200, (index) => NOW - index * DAY);
  const { found, queries } = await scan((query) => pageOf(all, query), {
    ...SEARCH,
    sortsNewestFirst: { sort: 'desc' },
  });
  expect([found, queries.length]).toEqual([41, 1]);
});

test.each<[string, (query: Query) => object, string]>([
  [
    'has more than it can list',
    (query) =>
      pageOf(
        things(10_050, () => NOW - 100 * DAY),
        query,
      ),
    'more results',
  ],
  [
    'ignores its paging',
    (query) =>
      pageOf(
        things(60, () => NOW),
        { ...query, offset: '0' },
      ),
    'same page',
  ],
  ['counts results that it does not list', () => ({ results: [], paging: { total: 3 } }), 'counted 3'],
  ['returns no list', () => ({}), 'no list'],
])('a search that %s fails', async (_how, respond, reason) => {
  await expect(scan(respond)).rejects.toThrow(reason);
});

test('an empty search may have null for its list', async () => {
  expect((await scan(() => ({ results: null, total: 0 }))).found).toBe(0);
});
