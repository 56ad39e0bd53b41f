import { TestRecibo } from '../support/recibo.js';
import { accountStatement, importFile, REFUND, RELEASE, releasedSale } from '../support/statements.js';

let recibo: TestRecibo;
let id: string;

beforeEach(async () => {
  recibo = await TestRecibo.start();
  id = releasedSale(recibo, 2).id;
  const file = accountStatement('0.00', [
    [2, RELEASE, id, '95.01'],
    [3, REFUND, id, '-12.34'],
  ]);
  await importFile(recibo, file, 'from=2026-03-01&to=2026-03-10');
});
afterEach(() => recibo.stop());

const addLine = (amount: string) =>
  importFile(recibo, accountStatement('82.67', [[11, RELEASE, id, amount]]), 'to=2026-03-20');
const explain = async (body: object) =>
  (await recibo.request(`discrepancies/${id}/explanation`, { method: 'PUT', body })).status;
const earlierNotes = async () => (await recibo.admin(`discrepancies/${id}/earlier-notes`)).data;
const shown = async () => ({
  ...(await recibo.admin(`discrepancies/${id}`)),
  earlierNotes: await earlierNotes(),
});

test('a note for a difference that has changed is refused, and silences nothing', async () => {
  await addLine('190.02');
  expect(await explain({ note: 'Freight', difference: '-12.34' })).toBe(409);
  for (const difference of [177.68, '177,68', null]) expect(await explain({ note: 'Freight', difference })).toBe(400);
  expect(await shown()).toMatchObject({ difference: '177.68', alarm: true, explanation: null, earlierNotes: [] });
  expect(await explain({ note: 'Paid twice', difference: '177.680' })).toBe(200);
});

test('earlier notes stay, with their amount and time, and a repeated request adds none', async () => {
  await explain({ note: 'Freight' });
  await explain({ note: 'Freight' });
  const first = { note: 'Freight', difference: '-12.34', currency: 'BRL', at: (await shown()).explanation.at };
  await addLine('190.02');
  await recibo.admin(`discrepancies/${id}/explanation`, { method: 'DELETE' });
  expect(await shown()).toMatchObject({ alarm: true, explanation: null, earlierNotes: [first] });
  await explain({ note: 'Asked support' });
  await explain({ note: 'Paid twice' });
  expect(await shown()).toMatchObject({
    explanation: { note: 'Paid twice' },
    earlierNotes: [{ note: 'Asked support', difference: '177.68' }, first],
  });
});

test('notes outlast their discrepancy', async () => {
  await explain({ note: 'Freight' });
  await addLine('12.34');
  expect(await recibo.list('discrepancies')).toEqual([]);
  expect(await earlierNotes()).toMatchObject([{ note: 'Freight' }]);
});

test('an erasure removes the text of every note, and raises no alarm', async () => {
  await explain({ note: 'Zuleica called' });
  await explain({ note: 'Zuleica called again' });
  const erase = async () => (await recibo.admin('erasures', { method: 'POST', body: { paymentId: id } })).changed.notes;
  expect([await erase(), await erase()]).toEqual([2, 0]);
  expect(await shown()).toMatchObject({ alarm: false, earlierNotes: [{ difference: '-12.34' }] });
  expect(JSON.stringify([await shown(), await recibo.list('audit')])).not.toContain('Zuleica');
});
