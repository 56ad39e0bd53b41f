import type { Page } from 'playwright-core';
import { addDays, startOfDay, today } from '../../../dashboard/ui/days.js';
import { ADMIN_TOKEN } from '../../support/admin-client.js';
import { playMarch } from '../../support/march-statement.js';
import { TestRecibo } from '../../support/recibo.js';
import { readWorkbook } from '../../support/workbook.js';
import { download, expectColumn, search, tabTo, textWith, useChromium } from './chromium.js';

const READ_TOKEN = 'read-token-of-the-tests';
const ACCOUNTS = {
  'income:sales': { code: '3.1.01', name: 'Receita de vendas' },
  'expenses:fee': { code: '4.2.01', name: 'Tarifas de cartão' },
  assets: { code: '1.1.02', name: 'Mercado Pago' },
};

const open = useChromium();
let recibo: TestRecibo;
let ids: Record<'october' | 'early' | 'late' | 'december', string>;

async function sell(amount: string, at: string, reference?: string) {
  const payment = recibo.simulator.createPayment({ amount, at: new Date(at), reference });
  await recibo.deliver(payment);
  return payment;
}

beforeEach(async () => {
  recibo = await TestRecibo.start({ adminReadToken: READ_TOKEN, accounts: ACCOUNTS });
  const october = await sell('400.00', '2024-10-10T12:00:00-03:00');
  const early = await sell('1000.00', '2024-11-05T12:00:00-03:00', '000123');
  await recibo.deliver(early.at(new Date('2024-11-12T12:00:00-03:00')).refund('100.00'));
  // In UTC, this is 1 December.
  const late = await sell('200.00', '2024-11-30T23:30:00-03:00');
  const december = await sell('50.00', '2024-12-01T00:30:00-03:00');
  ids = { october: october.id, early: early.id, late: late.id, december: december.id };
});
afterEach(() => recibo.stop());

async function at(route: string, options: Parameters<typeof open>[1] = {}, token = ADMIN_TOKEN) {
  const page = await open(`${recibo.url}/admin/#token=${token}`, { timezoneId: 'UTC', ...options });
  await page.getByRole('heading', { level: 1 }).waitFor();
  await goTo(page, route);
  return page;
}

const goTo = (page: Page, route: string) => page.goto(`${recibo.url}/admin/#/${route}`);

async function importMarch() {
  const { csv } = await playMarch(recibo);
  const headers = { authorization: `Bearer ${ADMIN_TOKEN}`, 'content-type': 'application/octet-stream' };
  const response = await fetch(`${recibo.url}/admin/v1/statements`, { method: 'POST', headers, body: csv });
  expect(response.status).toBe(201);
  await recibo.settle();
}

test("a day starts when the zone's clocks say so", () => {
  // Chile skips midnight on the first of these days, and repeats the hour before it on the second.
  expect(['2024-09-08', '2024-04-07'].map((day) => startOfDay(day, 'America/Santiago').toJSON())).toEqual([
    '2024-09-08T04:00:00.000Z',
    '2024-04-07T04:00:00.000Z',
  ]);
});

test("a month is on one screen, in the seller's days, beside the month before", async () => {
  const page = await at('money');
  // Only the last ten years are offered.
  await page.clock.setFixedTime('2025-06-15T15:00:00Z');
  await page.reload();
  await page.getByLabel('Year').selectOption('2024');
  await page.getByRole('heading', { name: /2024/ }).waitFor();
  await page.getByLabel('Month', { exact: true }).selectOption('November');
  const text = await textWith(page, 'Compared with October 2024');
  expect(text).toContain('Time zone: America/Sao Paulo');
  expect(text).toContain('Sales R$1,200.00 Before: R$400.00 Refunds R$100.00 Before: R$0.00');
  expect(text).toContain('Fees R$54.89 Before: R$19.96');
  expect(text).toContain('Net R$1,045.11 Before: R$380.04');
  expect(text).toContain('3.1.01 Receita de vendas income:sales -R$400.00 -R$1,200.00 -R$1,600.00');
  expect(text).toContain('1 account is not in your chart of accounts: income:refunds');

  const chart = page.getByRole('region', { name: 'by day' });
  await chart.getByText('Show as a table').click();
  expect(await chart.getByRole('row').count()).toBe(31);
  expect(await chart.getByRole('row', { name: 'Nov 30' }).innerText()).toContain('R$200.00');

  await page.getByRole('button', { name: 'Next month' }).click();
  expect(await textWith(page, 'Compared with November 2024')).toContain('Sales R$50.00 Before: R$1,200.00');
});

test('any two days are a period, and Back restores the dates', async () => {
  const page = await at('money?month=2024-11');
  await page.getByLabel('Period').selectOption('Choose dates');
  const from = page.getByLabel('From', { exact: true });
  await from.pressSequentially('11302024');
  await textWith(page, 'Compared with Nov 29, 2024');
  await page.getByLabel('To', { exact: true }).fill('2024-11-01');
  await textWith(page, 'The period ends before it starts');
  await page.goBack();
  expect(await textWith(page, 'Compared with Nov 29, 2024')).toContain('Sales R$200.00');
  expect(await page.getByLabel('To', { exact: true }).inputValue()).toBe('2024-11-30');

  await page.getByLabel('Period').selectOption('Any time');
  expect(await textWith(page, 'refunds by month')).toContain('Sales R$1,650.00 Refunds');
});

test("a sale late on 30 November is in November in the lists and the timeline, in any browser's zone", async () => {
  const page = await at('sales?period=custom&from=2024-11-30&to=2024-11-30', { timezoneId: 'Asia/Tokyo' });
  await expectColumn(page, 'Id', [ids.late]);
  expect(await textWith(page, 'Time zone: America/Sao Paulo')).toContain('Nov 30, 2024, 11:30:00 PM');
  await search(page, ids.late);
  await textWith(page, 'Time zone: America/Sao Paulo');
  const times = await page
    .locator('.timeline time')
    .evaluateAll((all) => all.map((one) => [one.getAttribute('datetime')!, one.textContent!]));
  const inSaoPaulo = new Intl.DateTimeFormat('en-US', {
    dateStyle: 'medium',
    timeStyle: 'medium',
    timeZone: 'America/Sao_Paulo',
  });
  expect(times.length).toBeGreaterThan(0);
  for (const [instant, shown] of times) {
    expect(shown!.replace(/\s/g, ' ')).toBe(inSaoPaulo.format(new Date(instant!)).replace(/\s/g, ' '));
  }
});

test("each book has its own country's days", async () => {
  // It is already 1 December in São Paulo.
  const soldAt = new Date('2024-11-30T23:30:00-06:00');
  await recibo.deliver(recibo.simulator.createPayment({ amount: '900.00', currency: 'MXN', at: soldAt }));
  const page = await at('money?month=2024-11');
  await page.getByLabel('Book').selectOption({ index: 1 });
  const text = await textWith(page, 'MX$900.00');
  expect(text).toContain('Time zone: America/Mexico City');
  expect(text).toContain('Sales MX$900.00');

  await goTo(page, 'sales');
  await textWith(page, 'Each row is in its seller’s time zone');
  expect(await page.getByRole('row', { name: 'MX$900.00' }).innerText()).toContain('Nov 30, 2024, 11:30:00');
});

test('by keyboard alone, a figure leads to its entries, whose download is what the page shows', async () => {
  const page = await at('money?month=2024-11');
  await tabTo(page, page.getByRole('region', { name: 'November 2024' }).getByRole('link', { name: 'Sales' }));
  await page.keyboard.press('Enter');
  await expectColumn(page, 'Payment', [ids.early, ids.late]);
  const text = await textWith(page, 'Nov 30, 2024, 11:30:00');
  expect(text).toContain('Opening -R$400.00 Total of the period -R$1,200.00 Closing -R$1,600.00');
  expect(text).toContain('a spreadsheet turns a CSV’s reference 000123 into 123');

  const file = await download(page, 'Download entries', 'XLSX');
  const [header, ...rows] = await readWorkbook(file.content);
  const cells = rows.map((row) => ['externalReference', 'account', 'amount'].map((name) => row[header!.indexOf(name)]));
  expect([file.name, ...cells]).toEqual([
    'sales-2024-11.xlsx',
    ['000123', 'income:sales', -1000],
    [null, 'income:sales', -200],
  ]);
  await page.getByRole('link', { name: 'Back to the report' }).click();
  await textWith(page, 'Compared with October 2024');
});

test("the report, the journal and the ledger are downloaded for the page's period", async () => {
  const page = await at('money?month=2024-11');
  const report = await download(page, 'Balances by account', 'CSV');
  expect(report.name).toBe('report-2024-11.csv');
  expect(report.content.toString()).toContain('income:sales,3.1.01,Receita de vendas,BRL,-400.00,-1200.00,-1600.00');
  const journal = await download(page, 'Summary journal', 'CSV');
  expect(journal.content.toString()).toContain('2024-11-30,3.1.01,Receita de vendas,0.00,200.00');

  const sold = async () => {
    const ledger = (await download(page, 'Ledger, with every posting', 'CSV')).content.toString();
    return Object.values(ids).filter((id) => ledger.includes(id));
  };
  expect(await sold()).toEqual([ids.early, ids.late]);
  await goTo(page, 'money?period=custom&from=2024-11-30&to=2024-12-01');
  await textWith(page, 'R$250.00');
  expect(await sold()).toEqual([ids.late, ids.december]);
});

test('addresses from earlier releases show the same periods', async () => {
  const recent = await sell('70.00', new Date().toISOString());
  const page = await at('money?period=week');
  expect(await textWith(page, 'Compared with')).toContain('Sales R$70.00');
  expect(await page.getByLabel('Period').inputValue()).toBe('week');

  const book = `sellerId=${recibo.simulator.sellerId}&mode=live&currency=BRL`;
  await goTo(page, `entries?${book}&account=income%3Asales`);
  await expectColumn(page, 'Payment', [...Object.values(ids), recent.id]);
  await goTo(page, `entries?${book}&account=income%3Asales&period=custom&to=2024-10-31`);
  await expectColumn(page, 'Payment', [ids.october]);
  await goTo(page, 'entries?period=day');
  await expectColumn(page, 'Payment', [recent.id]);
});

test('a month is closed after a question, a late sale becomes an adjustment, and reopening returns it', async () => {
  const page = await at('money?month=2024-11');
  const dialog = page.getByRole('dialog', { name: 'Close November 2024?' });
  await tabTo(page, page.getByRole('button', { name: 'Close month…' }));
  await page.keyboard.press('Enter');
  await dialog.getByRole('button', { name: 'Cancel' }).click();
  expect((await recibo.admin('ledger/closings/2024-11')).closed).toBe(false);
  await page.keyboard.press('Enter');
  expect(await dialog.innerText()).toContain('also closes every earlier month');
  expect(await dialog.getByRole('checkbox').count()).toBe(0);
  await dialog.getByRole('button', { name: 'Close month' }).click();
  await page.getByText('November 2024 is closed.').waitFor();
  await page.locator(':focus', { hasText: /^Closed$/ }).waitFor();

  await sell('30.00', '2024-11-20T12:00:00-03:00');
  await page.reload();
  expect(await textWith(page, 'Closed on')).toContain('Sales R$1,200.00');
  await page.getByRole('button', { name: 'Previous month' }).click();
  await textWith(page, 'Only the latest closed month can be reopened');
  await goTo(page, 'money?month=2024-12');
  expect(await textWith(page, 'Of which adjustments')).toContain(
    'income:sales -R$1,600.00 -R$80.00 -R$30.00 -R$1,680.00',
  );
  await page.getByRole('link', { name: 'Receita de vendas' }).click();
  await expectColumn(page, 'Date and time', [
    'Nov 20, 2024, 12:00:00 PM Adjustment Reported on Dec 1, 2024',
    'Dec 1, 2024, 12:30:00 AM',
  ]);

  await goTo(page, 'money?month=2024-11');
  page.once('dialog', (question) => void question.accept());
  await page.getByRole('button', { name: 'Reopen month' }).click();
  expect(await textWith(page, 'R$1,230.00')).toContain('Sales R$1,230.00');
});

test("what blocks a closing is told in the user's language, and passed only by choice", async () => {
  await importMarch();
  const page = await at('money?month=2024-03', { locale: 'pt-BR' });
  await page.getByRole('button', { name: 'Fechar mês…' }).click();
  const dialog = page.getByRole('dialog', { name: 'Fechar março de 2024?' });
  expect(await dialog.innerText()).toMatch(/vendas divergem dos extratos[^]*Impede o fechamento/);
  expect(await dialog.locator('[lang=en]').count()).toBe(0);
  const confirm = dialog.getByRole('button', { name: 'Fechar mês' });
  await confirm.click();
  expect(await dialog.locator('input:invalid').count()).toBe(1);
  expect((await recibo.admin('ledger/closings/2024-03')).closed).toBe(false);
  await dialog.getByLabel('Fechar mesmo assim').check();
  await confirm.click();
  await textWith(page, 'Reabrir mês');
});

test('a closing that became blocked while the question was open is refused, and says why', async () => {
  const page = await at('money?month=2024-11');
  await page.getByRole('button', { name: 'Close month…' }).click();
  await importMarch();
  const dialog = page.getByRole('dialog');
  await dialog.evaluate((element) =>
    element.querySelector('form')!.dispatchEvent(new Event('submit', { cancelable: true })),
  );
  expect(await dialog.getByRole('alert').innerText()).toContain('The month was not closed');
  expect(await dialog.getByLabel('Close it anyway').isChecked()).toBe(false);
});

test('the current month cannot be closed, and the read-only token can neither close nor reopen', async () => {
  const page = await at('money');
  expect(await textWith(page, 'The month has not ended')).not.toContain('Close month');

  await recibo.admin('ledger/closings', { method: 'POST', body: { month: '2024-10' } });
  const reader = await at('money?month=2024-10', {}, READ_TOKEN);
  expect(await textWith(reader, 'Closed on')).not.toContain('Reopen month');
  await goTo(reader, 'money?month=2024-11');
  expect(await textWith(reader, 'Compared with October')).not.toContain('Close month');
});

test('an entry that comes from a statement shows its description, and links to its line', async () => {
  await importMarch();
  const page = await at('entries?month=2024-03&account=equity%3Atransfers');
  const link = page.locator('td[data-title=Cause] a').first();
  expect(await link.innerText()).not.toMatch(/^(Statement line)?$/);
  expect(await link.getAttribute('href')).toMatch(
    /^#\/lines\?sellerId=\d+&mode=live&currency=BRL&day=2024-03-\d\d&position=\d+$/,
  );
});

test('the next 90 days of releases are charted, and a forecast that is not ready says so', async () => {
  const day = addDays(today('America/Sao_Paulo'), 20);
  const payment = recibo.simulator.createPayment({ amount: '100.00' });
  await recibo.deliver(payment.patch({ money_release_status: 'pending', money_release_date: `${day}T23:30:00-03:00` }));
  const page = await at('money');
  const card = page.getByRole('region', { name: 'Releases in the next 90 days' });
  await card.getByText('Show as a table').click();
  await expectColumn(card, 'To be released', ['R$95.01']);
  await expectColumn(card, 'When', [
    new Date(day).toLocaleString('en-US', { month: 'short', day: 'numeric', timeZone: 'UTC' }),
  ]);

  await page.route('**/v1/ledger/releases*', (route) => route.fulfill({ status: 503, json: {} }));
  await page.reload();
  expect(await textWith(page, 'The forecast is being computed')).toContain('Balances');
  expect(await page.getByRole('alert').count()).toBe(0);
});

test.each([
  ['en-US', 'Compared with October 2024', 'Close month…', 'Net', 'Total of the period'],
  ['es-AR', 'Comparado con octubre de 2024', 'Cerrar mes…', 'Neto', 'Total del período'],
  ['pt-BR', 'Comparado com outubro de 2024', 'Fechar mês…', 'Líquido', 'Total do período'],
])('on a phone in %s, the report, the question and the entries fit', async (locale, compared, close, net, total) => {
  await sell('123456789.12', '2024-11-15T12:00:00-03:00');
  const page = await at('money?month=2024-11', { locale, viewport: { width: 360, height: 740 } });
  const width = () => page.evaluate('document.documentElement.scrollWidth');
  await textWith(page, compared);
  expect(await width()).toBe(360);
  await page.getByRole('button', { name: close }).click();
  expect(await page.getByRole('dialog').evaluate((dialog) => dialog.scrollWidth - dialog.clientWidth)).toBe(0);
  await page.keyboard.press('Escape');
  await page.getByRole('link', { name: net, exact: true }).click();
  await textWith(page, total);
  expect(await width()).toBe(360);
});
