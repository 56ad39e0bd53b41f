import { useShippingShop } from '../../support/shipping-shop.js';
import { textWith, useChromium } from './chromium.js';

const open = useChromium();
const startShop = useShippingShop();

test("an operator uses the application's login, and the audit record names them", async () => {
  const { recibo, sell } = await startShop({
    authenticate: ({ headers }) =>
      headers.cookie === 'session=ana' ? { actor: 'ana@example.com', access: 'full' } : undefined,
  });
  await recibo.admin('handlers/ship/pause', { method: 'POST' });
  await sell('cart');
  const page = await open(`${recibo.url}/admin/`);
  await textWith(page, 'Log in to your application');

  await page.context().addCookies([{ name: 'session', value: 'ana', url: recibo.url }]);
  await page.reload();
  await page.getByText('ana@example.com').waitFor();
  await page.getByRole('button', { name: 'Resume' }).click();
  await textWith(page, 'Nothing needs attention');
  expect((await recibo.list('audit'))[0]).toMatchObject({
    actor: 'ana@example.com',
    path: '/admin/v1/handlers/ship/resume',
  });
});
