import { ADMIN_TOKEN } from '../../support/admin-client.js';
import { TestRecibo } from '../../support/recibo.js';
import { readWorkbook } from '../../support/workbook.js';
import { download, expectColumn, tabTo, textWith, useChromium, visit } from './chromium.js';

const HOSTILE = '=1+1;<b>&"';

const open = useChromium();
let recibo: TestRecibo;
let ids: Record<'old' | 'paid' | 'rejected' | 'chargeback' | 'paused' | 'active', string>;

beforeAll(async () => {
  recibo = await TestRecibo.start();
  const mp = recibo.simulator;
  await recibo.admin('receivables/unpaid', { method: 'PUT', body: { amount: '70.00', currency: 'BRL' } });
  await recibo.admin('receivables/order-1', { method: 'PUT', body: { amount: '100.00', currency: 'BRL' } });
  const old = mp.createPayment({ amount: '100.00', reference: 'order-1' });
  const resources = {
    // Late on the 31st where the seller is.
    old: old.patch({ date_created: '2024-02-01T02:00:00Z', date_approved: '2024-02-01T02:00:00Z' }),
    paid: mp.createPayment({ amount: '1234.50', reference: HOSTILE }),
    rejected: mp.createPayment({ status: 'rejected' }),
    chargeback: mp.createChargeback({ payments: [mp.createPayment({ status: 'pending' })] }),
    paused: mp.createSubscription({ status: 'paused' }),
    active: mp.createSubscription(),
  };
  for (const resource of Object.values(resources)) await recibo.deliver(resource);
  ids = Object.fromEntries(Object.entries(resources).map(([name, { id }]) => [name, id])) as typeof ids;
});
afterAll(() => recibo.stop());

async function signedIn(section: string, options?: Parameters<typeof open>[1]) {
  const page = await open(`${recibo.url}/admin/#token=${ADMIN_TOKEN}`, options);
  await visit(page, section);
  return page;
}

test("payments are filtered by status, reference and the seller's day, and Back restores a filter", async () => {
  const page = await signedIn('Sales', { timezoneId: 'UTC' });
  await page.getByLabel('Status').selectOption('Approved');
  await expectColumn(page, 'Id', [ids.paid, ids.old]);
  await tabTo(page, page.getByLabel('Reference', { exact: true }));
  await page.keyboard.type(`${HOSTILE}\n`);
  await expectColumn(page, 'Reference', [HOSTILE]);
  await page.goBack();
  await expectColumn(page, 'Id', [ids.paid, ids.old]);
  expect(await page.getByLabel('Reference', { exact: true }).inputValue()).toBe('');

  await page.getByLabel('Period').selectOption('Choose dates');
  await page.getByLabel('To', { exact: true }).fill('2024-01-31');
  await expectColumn(page, 'Id', [ids.old]);
  await page.getByLabel('Mode').selectOption('Test mode');
  await textWith(page, 'Nothing matches these filters');
});

test('receivables, subscriptions and chargebacks each have a list, which leads to the timeline', async () => {
  const page = await signedIn('Sales');
  const show = async (name: string) => {
    await page.getByRole('link', { name }).click();
    await page.getByRole('region', { name }).waitFor();
  };
  await show('Receivables');
  await expectColumn(page, 'Paid', ['R$100.00', 'R$0.00']);
  await page.getByLabel('Status').selectOption('Open');
  await expectColumn(page, 'Reference', ['unpaid']);

  await show('Subscriptions');
  await expectColumn(page, 'Id', [ids.active, ids.paused]);
  await page.getByLabel('Status').selectOption('Paused');
  await expectColumn(page, 'Id', [ids.paused]);

  await show('Chargebacks');
  await page.getByRole('link', { name: ids.chargeback }).click();
  await textWith(page, 'chargeback.opened');
});

test("by keyboard alone, a balance leads to its entries and on to a payment's timeline", async () => {
  const page = await signedIn('Money');
  await tabTo(page, page.getByRole('region', { name: 'Balances' }).getByRole('link', { name: 'Sales' }));
  await page.keyboard.press('Enter');
  await expectColumn(page, 'Balance', ['-R$1,334.50']);
  await page.getByLabel('Period').selectOption('Any time');
  await expectColumn(page, 'Balance', ['-R$100.00', '-R$1,334.50']);
  await tabTo(page, page.getByRole('link', { name: ids.paid }));
  await page.keyboard.press('Enter');
  expect(await textWith(page, 'What happened')).toContain('R$1,234.50');
});

test("a download has the chosen period's entries, with a buyer's text as text", async () => {
  const page = await signedIn('Money');
  await page.getByRole('link', { name: 'All entries' }).click();
  await page.getByRole('heading', { level: 1, name: 'Entries' }).waitFor();
  await page.getByLabel('Period').selectOption('Any time');
  await expectColumn(page, 'Payment', [ids.old, ids.paid]);
  await page.getByLabel('Period').selectOption('Last 7 days');
  await expectColumn(page, 'Payment', [ids.paid]);

  const workbook = await download(page, 'Download entries', 'XLSX');
  const sales = (await readWorkbook(workbook.content)).filter((row) => row.includes('income:sales'));
  expect([workbook.name, ...sales.map((row) => row.slice(7, 11))]).toEqual([
    expect.stringMatching(/^postings-[\d-]{10}-to-[\d-]{10}\.xlsx$/),
    [HOSTILE, 'payment.approved', 'income:sales', -1234.5],
  ]);
  const csv = await download(page, 'Download entries', 'CSV');
  expect(csv.content.toString()).toContain(`,"'=1+1;<b>&""",payment.approved,income:sales,-1234.50,`);

  await page.route('**/ledger/report/entries/export*', (route) => route.abort());
  await page.getByRole('button', { name: 'CSV' }).click();
  await page.getByText('Recibo could not be reached').waitFor();
});

test.each([
  ['pt-BR', 'Financeiro', 'Todos os lançamentos', 'Baixar lançamentos', ';income:sales;-1234,50'],
  ['es-MX', 'Finanzas', 'Todos los asientos', 'Descargar asientos', ',income:sales,-1234.50'],
])('on a phone in %s, entries fit and CSV has the local decimal mark', async (locale, section, link, group, cells) => {
  const page = await signedIn(section, { locale, viewport: { width: 360, height: 740 } });
  await page.getByRole('link', { name: link }).click();
  await textWith(page, 'payment.approved');
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
  expect((await download(page, group, 'CSV')).content.toString()).toContain(cells);
});
