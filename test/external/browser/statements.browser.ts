import type { Page } from 'playwright-core';
import { ADMIN_TOKEN } from '../../support/admin-client.js';
import { HOSTILE, playMarch } from '../../support/march-statement.js';
import { TestRecibo } from '../../support/recibo.js';
import { accountStatement, importFile, RELEASE } from '../../support/statements.js';
import { readWorkbook } from '../../support/workbook.js';
import { download, expectColumn, settled, tabTo, textWith, useChromium, visit } from './chromium.js';

const READ_TOKEN = 'read-token-of-the-tests';
const MARCH = /Mar 1\s–\s31, 2024/;

const open = useChromium();
let recibo: TestRecibo;
let march: Awaited<ReturnType<typeof playMarch>>;

beforeEach(async () => {
  recibo = await TestRecibo.start({ adminReadToken: READ_TOKEN });
  march = await playMarch(recibo);
});
afterEach(() => recibo.stop());

const signedIn = (options?: Parameters<typeof open>[1], token = ADMIN_TOKEN) =>
  open(`${recibo.url}/admin/#token=${token}`, options);

const fileOf = (name: string, text: string) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(text) });

async function choose(page: Page, ...files: ReturnType<typeof fileOf>[]) {
  // Playwright turns its interception on in the background, so it must be asked before the key is pressed.
  const chooser = page.waitForEvent('filechooser');
  await tabTo(page, page.locator('.drop button'));
  await page.keyboard.press('Enter');
  await (await chooser).setFiles(files);
}

async function withMarchImported(options?: Parameters<typeof open>[1]) {
  const page = await signedIn(options);
  await page.locator('nav a[href="#/statements"]').click();
  await choose(page, fileOf('march.csv', march.csv));
  for (const id of [march.shortId, march.unknownId]) await page.locator(`a[href*="paymentId=${id}"]`).waitFor();
  return page;
}

test('a dropped file is shown as a bridge, whose bars open their lines and downloads', async () => {
  const page = await signedIn();
  await visit(page, 'Statements');
  const dataTransfer = await page.evaluateHandle(`{
    const transfer = new DataTransfer();
    transfer.items.add(new File([${JSON.stringify(march.csv)}], 'march.csv'));
    transfer;
  }`);
  await page.getByText('Drop files here').dispatchEvent('drop', { dataTransfer });
  await page.getByRole('heading', { level: 1, name: MARCH }).waitFor();
  await page.getByRole('link', { name: march.unknownId }).nth(1).waitFor();
  const bars = await page.getByRole('region', { name: 'From opening' }).getByRole('listitem').allInnerTexts();
  expect(bars.map((bar) => bar.replace(/\s+/g, ' '))).toEqual([
    'Opening balance R$500.00',
    'Sales on statements 4 lines +R$2,017.71',
    'Unrecognized lines 1 line -R$1,234.50',
    'Withdrawals and transfers 2 lines -R$300.00',
    'Closing balance R$983.21',
  ]);

  await tabTo(page, page.getByRole('button', { name: /^Unrecognized lines/ }));
  await page.keyboard.press('Enter');
  await expectColumn(page.getByRole('region', { name: 'Lines: Unrecognized lines' }), 'Description', [HOSTILE]);
  await page.keyboard.press('Tab');
  expect(await page.locator(':focus').innerText()).toBe('Show all lines');
  const [, ...rows] = await readWorkbook((await download(page, 'Download lines', 'XLSX')).content);
  expect(rows.map((row) => row[3])).toEqual([HOSTILE]);

  await page.getByLabel('Kind').selectOption('Not in the ledger');
  await expectColumn(page, 'Payment', [march.unknownId]);
  const csv = (await download(page, 'Download discrepancies', 'CSV')).content.toString();
  expect([csv.includes(march.unknownId), csv.includes(march.shortId)]).toEqual([true, false]);
});

test('a refusal is shown in full and stops the queue, which goes on with other options', async () => {
  const page = await signedIn();
  await visit(page, 'Statements');
  const refused = page.waitForResponse((response) => response.status() === 422);
  await choose(page, fileOf('edited.csv', march.csv.replace(';-7,50;', ';-8,50;')));
  const { detail } = await (await refused).json();
  expect(await textWith(page, 'edited.csv was refused')).toContain(detail);

  await page.getByLabel('Seller', { exact: true }).fill('404');
  await choose(page, fileOf('march.csv', march.csv), fileOf('copy.csv', march.csv));
  expect(await textWith(page, 'march.csv was refused')).toMatch(/404.*1 more file was not sent/);
  expect(await recibo.list('statements')).toEqual([]);

  await page.getByLabel('Seller', { exact: true }).fill(recibo.simulator.sellerId);
  await page.getByLabel('Currency').fill('brl');
  await page.getByLabel('Last day').fill('2024-04-02');
  await page.getByRole('button', { name: 'Import again' }).click();
  await page.getByRole('heading', { level: 1, name: /Mar 1\s–\sApr 2, 2024/ }).waitFor();

  await visit(page, 'Statements');
  await choose(page, fileOf('march.csv', march.csv));
  await page.getByText('Nothing new was booked').waitFor();
});

test('by keyboard alone, a discrepancy is opened from the attention list, explained, and brought back', async () => {
  const page = await withMarchImported();
  const press = async (role: 'link' | 'button', name: string) => {
    await tabTo(page, page.getByRole(role, { name }));
    await page.keyboard.press('Enter');
  };
  await visit(page, 'Overview');
  await press('link', 'Review: Unrecognized statement lines add up to -R$1,234.50');
  await expectColumn(page.getByRole('region', { name: 'Unrecognized lines' }), 'Label', [HOSTILE]);
  await press('link', '1 line');
  await expectColumn(page, 'Description', [HOSTILE]);
  await visit(page, 'Overview');
  await press('link', 'Review: 2 sales do not match the statements');
  await page.getByRole('heading', { level: 1, name: 'Statements' }).waitFor();
  await press('link', march.shortId);
  await expectColumn(page.getByRole('region', { name: 'Statement lines' }), 'Amount', ['R$95.01', '-R$7.50']);
  const text = await textWith(page, 'payment.released');
  expect(text).toContain('On statements R$87.51 In the ledger R$95.01 Difference -R$7.50');
  expect(text).toContain('assets:released R$95.01');
  expect(text).not.toContain('assets:cleared');

  await tabTo(page, page.getByLabel('Note'));
  await page.keyboard.type(HOSTILE);
  await press('button', 'Mark as explained');
  expect(await page.locator('blockquote p').innerText()).toBe(HOSTILE);

  const reader = await signedIn({}, READ_TOKEN);
  await visit(reader, 'Statements');
  await expectColumn(reader.getByRole('region', { name: 'To review' }), 'Payment', [march.unknownId]);
  await expectColumn(reader.getByRole('region', { name: 'Expected or explained' }), 'Payment', [march.shortId]);
  expect(await reader.locator('main').getByRole('button').allInnerTexts()).toEqual(['XLSX', 'CSV']);
  await reader.getByRole('link', { name: march.shortId }).click();
  await textWith(reader, HOSTILE);
  expect(await reader.locator('main').getByRole('button').count()).toBe(0);

  expect(await page.locator(':focus').innerText()).toBe('Remove explanation');
  await settled(page);
  await page.keyboard.press('Enter');
  await page.getByLabel('Note').waitFor();
  expect(await recibo.list('discrepancies', { alarm: 'true' })).toHaveLength(2);
});

test('a statement is withdrawn only after a confirmation, and is then listed only on request', async () => {
  const page = await withMarchImported();
  const discrepancy = await page.locator(`a[href*="paymentId=${march.shortId}"]`).getAttribute('href');
  let question = '';
  page.once('dialog', (dialog) => {
    question = dialog.message();
    void dialog.dismiss();
  });
  await page.getByRole('button', { name: 'Withdraw statement' }).click();
  expect(question).toContain('The sales that it fetched from Mercado Pago stay in the ledger.');
  expect(await recibo.list('statements')).toHaveLength(1);
  page.once('dialog', (dialog) => void dialog.accept());
  await page.getByRole('button', { name: 'Withdraw statement' }).click();
  await textWith(page, 'It no longer counts');

  await visit(page, 'Statements');
  await textWith(page, 'No statements to show');
  await page.getByLabel('Show withdrawn').click();
  await page.getByRole('link', { name: MARCH }).waitFor();
  await page.goto(`${recibo.url}/admin/${discrepancy}`);
  await textWith(page, 'This payment has no discrepancy now');
});

test.each([
  ['pt-BR', 'Saldo final R$ 983,21', 'Lançamentos do razão', 'Houve movimento de -R$ 10,00 em dias sem extrato'],
  ['es-AR', 'Saldo final BRL 983,21', 'Asientos del libro mayor', 'Se movieron -BRL 10,00 en días sin extracto'],
])('on a phone in %s, each page has its words and needs no scrolling sideways', async (locale, ...words) => {
  const page = await withMarchImported({ locale, viewport: { width: 360, height: 740 } });
  const expectFitting = async (shown: string) => {
    await textWith(page, shown);
    expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  };
  await expectFitting('Saldo final');
  expect(await textWith(page, 'Saldo final')).toContain(words[0]);
  await page.locator(`a[href*="paymentId=${march.shortId}"]`).click();
  await expectFitting(words[1]);
  await page.locator('nav a[href="#/statements"]').click();
  await page.locator('summary').click();
  await expectFitting('Mostrar anulados');

  const account = recibo.simulator.account();
  for (const day of ['04-15', '05-15']) account.withdraw('10.00', { at: new Date(`2024-${day}T15:00:00Z`) });
  await choose(page, fileOf('may.csv', account.statement({ from: '2024-05-01' })));
  await page.locator('.bridge').waitFor();
  await page.locator('nav a[href="#/overview"]').click();
  await expectFitting(words[2]);
  expect(await textWith(page, words[2])).toMatch(/ falta[mn]: 1 (de )?abr.*14 (de )?ma[iy]/);
});

const SUSPENSE = accountStatement('983.21', [
  ['2024-04-01', 'Mensalidade do clube 1/12', '900000000001', '-9.90'],
  ['2024-04-02', 'Mensalidade do clube 2/12', '900000000002', '-9.90'],
  ['2024-04-02', 'Doação de Ana Lima', '900000000003', '5.00'],
  ['2024-04-03', 'Doação de Rui', '900000000004', '7.00'],
]);

async function withBothImported(hash: string, options?: Parameters<typeof open>[1], token?: string) {
  for (const file of [march.csv, SUSPENSE]) await importFile(recibo, file);
  const page = await signedIn(options, token);
  await page.locator('nav').waitFor();
  await page.goto(`${recibo.url}/admin/#/${hash}`);
  return page;
}

test('a bookkeeper gives labels a usual account and a new one, and changes one', async () => {
  const page = await withBothImported('labels');
  const [unknown, given] = ['Unrecognized lines', 'Your labels'].map((name) => page.getByRole('region', { name }));
  const save = () => page.getByRole('button', { name: 'Save and move' }).click();
  await expectColumn(unknown!, 'Amount', ['R$12.00', '-R$19.80', '-R$1,234.50']);
  await page.getByRole('button', { name: 'Choose account: Mensalidade do clube' }).click();
  await page.getByRole('combobox', { name: 'Account' }).selectOption('New account…');
  await page.getByLabel('Name of the new account').fill('club');
  await save();
  await textWith(page, 'Start with assets');
  await page.getByLabel('Name of the new account').fill('expenses:club');
  await page.getByLabel('Lines that start with').fill('Mensalidade');
  await save();
  await expectColumn(unknown!, 'Label', ['Doação de', HOSTILE]);
  await expectColumn(given!, 'Account', ['expenses:club']);

  await page.getByRole('button', { name: 'Change account: mensalidade' }).click();
  await page.getByRole('combobox', { name: 'Account' }).selectOption('Purchases');
  await save();
  await expectColumn(given!, 'Account', ['Purchases']);
  await given!.getByRole('link', { name: 'mensalidade' }).click();
  await expectColumn(page, 'Account', ['Purchases', 'Purchases']);

  const reader = await withBothImported('labels', {}, READ_TOKEN);
  await textWith(reader, 'mensalidade');
  expect(await reader.locator('main').getByRole('button').count()).toBe(0);
});

test("an entry's address shows its line, from which the day and the other statements can be searched", async () => {
  const book = `sellerId=${recibo.simulator.sellerId}&mode=live&currency=BRL`;
  const page = await withBothImported(`lines?${book}&day=2024-04-02&position=2`);
  await expectColumn(page, 'Description', ['Doação de Ana Lima']);
  await page.getByRole('link', { name: 'Show the whole day' }).click();
  await expectColumn(page, 'Amount', ['-R$9.90', 'R$5.00']);
  await page.getByLabel('From').fill('2024-03-01');
  await page.getByLabel('Text, id or amount').fill('1.234,50');
  await page.keyboard.press('Enter');
  await expectColumn(page, 'Description', [HOSTILE]);
  const { name, content } = await download(page, 'Download lines', 'XLSX');
  expect(name).toMatch(/^statement-lines-\d+-live-BRL-1-234-50-2024-03-01-to-2024-04-02.xlsx$/);
  expect(await readWorkbook(content)).toHaveLength(2);
  await page.goBack();
  await page.goBack();
  await expectColumn(page, 'Amount', ['-R$9.90', 'R$5.00']);
  expect(await page.getByLabel('From').inputValue()).toBe('2024-04-02');

  await page.goto(`${recibo.url}/admin/#/lines?${book}&day=2024-03-01&position=0`);
  await textWith(page, 'That entry has no line');
});

test("a note is refused when the amount changes while it is typed, and earlier notes have the seller's time", async () => {
  const page = await withBothImported(`discrepancy?paymentId=${march.shortId}`, { timezoneId: 'UTC' });
  const mark = () => page.getByRole('button', { name: 'Mark as explained' }).click();
  const change = async (opening: string, day: string, amount: string, shown: string) => {
    await importFile(recibo, accountStatement(opening, [[day, RELEASE, march.shortId, amount]]));
    await page.evaluate("document.dispatchEvent(new Event('visibilitychange'))");
    await textWith(page, shown);
  };
  await page.getByLabel('Note').fill('Freight');
  await change('975.41', '2024-04-04', '185.18', 'R$177.68');
  await mark();
  await textWith(page, 'the difference is no longer -R$7.50');
  expect(await recibo.list('discrepancies', { alarm: 'true' })).toHaveLength(2);
  await mark();
  await page.getByRole('button', { name: 'Remove explanation' }).waitFor();

  await recibo.sql("UPDATE recibo.discrepancy_notes SET noted_at = '2024-12-01T02:30:00Z'");
  await change('1160.59', '2024-04-05', '1.00', 'Earlier notes');
  const text = await textWith(page, 'Earlier notes');
  expect(text).toContain('Freight For a difference of R$177.68 · Nov 30, 2024, 11:30:00 PM');
  expect(text).toContain('time zone: America/Sao Paulo');
  await change('1161.59', '2024-04-06', '-178.68', 'no discrepancy now');
  await textWith(page, 'For a difference of R$177.68');
});

test.each([
  ['pt-BR', 'Escolher conta', 'Buscar movimentações'],
  ['es-AR', 'Elegir cuenta', 'Buscar movimientos'],
])('on a phone in %s, labels and lines need no scrolling sideways', async (locale, choice, search) => {
  const page = await withBothImported('labels', { locale, viewport: { width: 360, height: 740 } });
  await page.getByRole('button', { name: `${choice}: Doação de` }).click();
  await page.locator('.label-form select').selectOption('new');
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  await page.getByRole('link', { name: '2 mov.' }).first().click();
  expect(await textWith(page, search)).toContain('Doação de Rui');
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
});
