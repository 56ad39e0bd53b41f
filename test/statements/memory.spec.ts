import { workbook } from '../../src/statements/reading/xlsx/workbook.spec-support.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { createMigratedDatabase } from '../support/migrated-database.js';
import { ReciboProcess } from '../support/recibo-process.js';
import { accountStatement, HOLD, HOLD_RETURN, type Line, upload } from '../support/statements.js';

const SLOW_MS = 600_000;

let simulator: Simulator;
let recibo: ReciboProcess;

beforeEach(async () => {
  simulator = await Simulator.start();
  const variables = { NODE_OPTIONS: '--max-old-space-size=256', RECIBO_ROLE: 'web' };
  recibo = await ReciboProcess.start(simulator, { ...variables, DATABASE_URL: await createMigratedDatabase() });
});
afterEach(async () => {
  await recibo.cli.stop('SIGKILL');
  await simulator.stop();
});

/** One day's credits of 1.00. */
function rowsOf(count: number, lineOf: (index: number) => [label: string, id: number]) {
  const lines = Array.from({ length: count }, (_, index) => {
    const [label, id] = lineOf(index);
    return ['2026-03-01', label, String(id), '1,00', `${index + 1},00`];
  });
  return [
    ['INITIAL_BALANCE', 'CREDITS', 'DEBITS', 'FINAL_BALANCE'],
    ['0,00', `${count},00`, '0,00', `${count},00`],
    ['RELEASE_DATE', 'TRANSACTION_TYPE', 'REFERENCE_ID', 'TRANSACTION_NET_AMOUNT', 'PARTIAL_BALANCE'],
  ].concat(lines);
}

const csvOf = (rows: string[][]) => rows.map((cells) => `${cells.join(';')}\n`).join('');

test(
  'a CSV of 490,000 lines is imported under a heap of 256 MiB, and is then compared with itself',
  async () => {
    const file = csvOf(rowsOf(490_000, (index) => [`Rendimentos ${index}`, 900_000_000_001 + index]));
    expect(await upload(recibo, file)).toMatchObject({ status: 201, body: { lines: 490_000, closing: '490000.00' } });
    expect((await upload(recibo, file)).status).toBe(200);
  },
  SLOW_MS,
);

test(
  'so is an XLSX with nearly as much text as the limit allows',
  async () => {
    const text = (index: number) =>
      `Rendimentos € ${Array.from({ length: 120 }, (_, word) => (index * 7919 + word * 104_729) % 1e7).join(' ')}`;
    const file = await workbook([rowsOf(60_000, (index) => [text(index), 1 + index])], { sharedStrings: true });
    expect(await upload(recibo, file)).toMatchObject({ status: 201, body: { lines: 60_000 } });
  },
  SLOW_MS,
);

test.each<[string, Parameters<typeof rowsOf>[1]]>([
  ['with the id 777', () => ['Rendimentos', 777]],
  ['of holds and return freight', (index) => [HOLD, 1 + index]],
])(
  'too many lines %s are refused with that limit, and nothing is stored',
  async (what, lineOf) => {
    const { status, body } = await upload(recibo, csvOf(rowsOf(100_001, lineOf)));
    expect([status, body.detail]).toEqual([413, expect.stringContaining(`more than 100,000 lines ${what}`)]);
    expect(await recibo.list('statements')).toEqual([]);
  },
  SLOW_MS,
);

test(
  '6,000 equal holds that all return under other ids are paired',
  async () => {
    const many = (lineOf: (index: number) => Line) => Array.from({ length: 6000 }, (_, index) => lineOf(index));
    const holds = many((index) => [1, HOLD, String(500_000_000_001 + index), '-10.00']);
    const returns = many((index) => [2, HOLD_RETURN, String(1_000_000_001 + index), '10.00']);
    const { status, body } = await upload(recibo, accountStatement('60000.00', [...holds, ...returns]));
    expect(status).toBe(201);
    expect(await recibo.list(`statements/${body.id}/lines`, { paymentId: '500000006000' })).toHaveLength(2);
  },
  SLOW_MS,
);
