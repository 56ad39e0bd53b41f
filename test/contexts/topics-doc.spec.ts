import { readFileSync } from 'node:fs';
import * as exported from '../../src/index.js';
import { TopicRegistry } from '../../src/sync/index.js';
import { TestRecibo } from '../support/recibo.js';

const PAGE = readFileSync('docs/events.md', 'utf8');

/** The rows of every table whose first heading is this. Each cell is the list of its `code` spans. */
function rowsUnder(heading: string): string[][][] {
  const tables = PAGE.split('\n\n').filter((block) => new RegExp(`^\\| ${heading} +\\|`).test(block));
  const spans = (cell: string) => [...cell.matchAll(/`([^`]+)`/g)].map((match) => match[1]!);
  return tables.flatMap((table) => table.trim().split('\n').slice(2)).map((row) => row.split('|').slice(1).map(spans));
}

let recibo: TestRecibo;

beforeAll(async () => {
  recibo = await TestRecibo.start({ role: 'web' });
});
afterAll(() => recibo.stop());

it('the reference lists exactly the topics and aliases that are handled', () => {
  const handled = recibo.service.app
    .get(TopicRegistry)
    .all()
    .map(({ name, aliases = [] }) => [name, ...aliases].join(' '));
  const listed = rowsUnder('Topic').map((cells) => cells.slice(0, 2).flat().join(' '));
  expect(listed.sort()).toEqual(handled.sort());
});

it('every list that the reference names is served', async () => {
  const routes = rowsUnder('Topic').flatMap((cells) => cells[2]!);
  expect(routes).toContain('payments');
  for (const route of routes) expect(await recibo.list(route)).toEqual([]);
});

it('the reference lists exactly the event classes that are exported, and each is named after its type', () => {
  const classes = Object.entries(exported).flatMap(([name, value]) =>
    typeof value === 'function' && 'type' in value ? [`${String(value.type)} ${name}`] : [],
  );
  const classOf = (type: string) => type.replace(/(?:^|[._])(\w)/g, (_all, letter: string) => letter.toUpperCase());
  const listed = [...PAGE.matchAll(/^- `(\w+\.\w+)`:/gm)].map(([, type]) => `${type} ${classOf(type!)}`);
  expect(listed.sort()).toEqual(classes.sort());
});
