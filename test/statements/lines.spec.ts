import { TestRecibo } from '../support/recibo.js';
import { accountStatement, importFile, type Line, WITHDRAWAL } from '../support/statements.js';

const FIRST: Line[] = [
  [2, WITHDRAWAL, '900000000001', '-1234.50'],
  [2, 'Doação 100% de ÂNGELA', '900000000002', '1234.50'],
  [3, 'club_dues C:\\x', '900000000003', '-7.00'],
];

let recibo: TestRecibo;
beforeAll(async () => {
  recibo = await TestRecibo.start();
  await importFile(recibo, accountStatement('2000.00', FIRST));
  await importFile(recibo, accountStatement('2000.00', [...FIRST, [4, 'Club - dues', '900000000004', '-3.00']]));
  await importFile(recibo, accountStatement('1900.00', [[9, 'Clube', '900000000005', '-1.00']]));
  await importFile(recibo, accountStatement('1800.00', [[11, WITHDRAWAL, '900000000006', '-2.00']]));
  const wrong = await importFile(recibo, accountStatement('1.00', [[20, WITHDRAWAL, '900000000007', '-1.00']]));
  await recibo.admin(`statements/${wrong.id}`, { method: 'DELETE' });
});
afterAll(() => recibo.stop());

test.each<[Record<string, string>, string]>([
  [{ limit: '1' }, '123456'],
  [{ limit: '2', uncounted: 'true' }, '1212334567'],
  [{ from: '2026-03-03', to: '2026-03-09' }, '345'],
  [{ from: '2026-03-02', to: '2026-03-02', position: '2' }, '2'],
  [{ account: 'equity:transfers' }, '16'],
  [{ currency: 'ARS' }, ''],
  [{ q: 'angela' }, '2'],
  [{ q: ' DOAÇÃO ' }, '2'],
  [{ q: '900000000003' }, '3'],
  [{ q: '1.234,50' }, '12'],
  [{ q: '-R$1,234.50' }, '1'],
  [{ q: '+1234.5' }, '2'],
  [{ q: '%' }, '2'],
  [{ q: '_' }, '3'],
  [{ q: '\\' }, '3'],
  [{ q: "'" }, ''],
  [{ label: 'club' }, '34'],
  [{ label: 'Club dues' }, '3'],
  [{ label: 'club - dues' }, '4'],
  [{ label: 'dues' }, ''],
])('%j finds the lines %s', async (filters, ids) => {
  const lines = await recibo.list('statement-lines', filters);
  expect(lines.map(({ referenceId }) => referenceId.at(-1)).join('')).toBe(ids);
});

test("a withdrawn statement's line can still be found by its place", async () => {
  const place = { from: '2026-03-20', to: '2026-03-20', position: '1', uncounted: 'true' };
  expect(await recibo.list('statement-lines', place)).toMatchObject([{ counted: false, withdrawn: true }]);
});

test.each(['cursor=1', 'cursor=2026-02-30.1.1', 'from=2026-03-02&to=2026-03-01', 'position=x', 'q=%00'])(
  '%s is refused',
  async (query) => expect((await recibo.request(`statement-lines?${query}`)).status).toBe(400),
);

test('the item about gaps names their days', async () => {
  const { data } = await recibo.admin('attention');
  expect(data.find(({ kind }: { kind: string }) => kind === 'statement_gap')).toMatchObject({
    message: expect.stringContaining('covers: 2026-03-05 to 2026-03-08, 2026-03-10.'),
    details: {
      periods: [
        { from: '2026-03-05', to: '2026-03-08' },
        { from: '2026-03-10', to: '2026-03-10' },
      ],
    },
  });
});
