import { Cli } from '../../support/recibo-process.js';
import { until } from '../../support/until.js';
import { search, tabTo, textWith, useChromium, visit } from './chromium.js';

const open = useChromium();
let demo: Cli;
let address: string;

beforeAll(async () => {
  demo = new Cli(['demo'], { PORT: '0' });
  address = await until(() => {
    if (!demo.running) throw new Error(`The demo ended: ${demo.stderr}`);
    return /http\S+#token=\w+/.exec(demo.stdout)?.[0];
  }, 150);
}, 180_000);
afterAll(() => demo.stop());

test('the printed address opens signed in, loses its token, and shows what needs attention', async () => {
  const page = await open(address);
  const text = await textWith(page, 'Needs attention');
  expect(page.url()).toMatch(/\/admin\/$/);
  expect(text).toMatch(/Notifications delivered 9\d(\.\d)?%/);
  expect(text).toContain('ship-order has 1 failed delivery');
  expect(text).toMatch(/Chargeback of R\$459\.00: the deadline is in \d+ hours/);
  expect(text).toMatch(/Seller loja-da-ana \(\d+\) must reconnect/);
  expect(await page.getByRole('region', { name: 'Found by the sweep' }).innerText()).toContain('order-1009');
  await page.reload();
  expect(await textWith(page, 'Needs attention')).toContain('Latest notifications');
});

test('a customer says "I paid": by keyboard alone, find the order, read why it failed, replay, see it succeed', async () => {
  const page = await open(address);
  await tabTo(page, page.getByRole('searchbox'));
  await page.keyboard.type('order-1012\n');
  expect(await textWith(page, '1 step failed')).toContain('R$319.90 paid of R$319.90');
  const delivery = page.getByRole('listitem').filter({ hasText: 'ship-order' });
  expect(await delivery.innerText()).toMatch(/Failed\s+3 attempts\s+.*the carrier responded 503/);

  await tabTo(page, delivery.getByRole('button', { name: 'Replay' }));
  await page.keyboard.press('Enter');
  expect(await textWith(page, 'Delivered')).not.toMatch(/failed|carrier/i);
});

test('a refused notification is found by its status, and shows why, with its request to the digit', async () => {
  const page = await open(address);
  await visit(page, 'Notifications');
  await page.getByLabel('Status').selectOption('Refused');
  const links = page.getByRole('link', { name: /^#\d+$/ });
  await until(async () => (await links.count()) === 1);
  const [answer] = await Promise.all([page.waitForResponse(/v1\/notifications\/\d+/), links.click()]);
  const [, longId] = /"id":(\d{17})/.exec((await answer.json()).request.body)!;
  expect(await textWith(page, 'MP_WEBHOOK_SECRET')).toContain(`"id": ${longId}`);
  await page.getByRole('button', { name: 'Recover' }).click();
  await page.getByText('Queued to be fetched').waitFor();

  await page.goBack();
  await page.getByLabel('Period').selectOption('Choose dates');
  await page.getByLabel('To', { exact: true }).fill('2020-01-31');
  await textWith(page, 'No notification matches');
  await page.getByLabel('Period').selectOption('Last 24 hours');
  await textWith(page, 'No secret matches');
});

test('a simulated payment whose reference is HTML is shown as text', async () => {
  const reference = `<img src=x onerror=alert(1)><b>&amp; "a/b?#%`;
  const page = await open(address);
  await page.getByRole('button', { name: 'Simulate a payment' }).click();
  await page.getByRole('dialog').getByLabel('Order reference').fill(reference);
  await page.getByLabel('Amount in BRL').fill('12,34');
  await page.getByRole('button', { name: 'Send' }).click();
  expect(await textWith(page, 'receivable.paid → ship-order')).toContain('R$12.34 paid of R$12.34');
  expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(reference);

  await visit(page, 'Handlers');
  await page.getByRole('link', { name: reference }).click();
  await textWith(page, 'R$12.34 paid');
  expect(await page.locator('main img, main b').count()).toBe(0);
});

test('the month is charted, and a chart can be read as a table', async () => {
  const page = await open(address);
  await visit(page, 'Money');
  await page.getByLabel('Period').selectOption('Last 30 days');
  await page.getByRole('button', { name: 'Next month' }).waitFor({ state: 'detached' });
  expect(await textWith(page, 'Nothing in suspense')).toContain('income:sales');
  const chart = page.getByRole('region', { name: 'Sales, fees and refunds by day' });
  await chart.getByText('Show as a table').click();
  const sales = await chart.locator('td[data-title=Sales]').allInnerTexts();
  expect(sales).toHaveLength(30);
  expect(sales.filter((amount) => amount !== 'R$0.00').length).toBeGreaterThan(24);
});

test.each([
  ['pt-BR', 'O que aconteceu', 'R$ 3.200,00', /\d de \p{L}+\.? de 20\d\d/u],
  ['es-AR', 'Qué pasó', 'BRL 3.200,00', /\d (de )?\p{L}+\.? (de )?20\d\d/u],
  ['es-MX', 'Qué pasó', 'BRL 3,200.00', /\d (de )?\p{L}+\.? (de )?20\d\d/u],
  ['de-DE', 'What happened', 'R$3,200.00', /\w{3} \d+, 20\d\d/],
])('a browser in %s gets its words, amounts and dates', async (locale, words, amount, date) => {
  const page = await open(address, { locale });
  await search(page, 'order-1008');
  const text = await textWith(page, words);
  expect(text).toContain(amount);
  expect(text).toMatch(date);
});

test('a chosen language outlasts a reload', async () => {
  const page = await open(address);
  await page.getByLabel('Language').selectOption('Português');
  await page.reload();
  await textWith(page, 'Precisa de atenção');
  expect(await page.locator('html').getAttribute('lang')).toBe('pt-BR');
});

test.each([
  ['overview', 'Tráfico'],
  ['notifications', 'Fecha y hora'],
  ['notification?id=1', 'Encabezados'],
  ['sales', 'Medio de pago'],
  ['money', 'Saldos'],
  ['handlers', 'ship-order'],
  ['setup', 'merchant_order'],
  ['timeline?q=order-1012', 'Qué pasó'],
])('on a phone, %s needs no scrolling sideways', async (route, words) => {
  const page = await open(address, { locale: 'es-AR', viewport: { width: 360, height: 740 } });
  await page.goto(address.replace(/#.*/, `#/${route}`));
  await textWith(page, words);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(360);
});
