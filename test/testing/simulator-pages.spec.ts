import { apiOrder, PIX, PREFERENCE, PRO_ORDER, SimulatorBench, submit } from './simulator-support.js';

const mp = new SimulatorBench();
const APPROVE = 'status=approved&method=card';
const read = async (url: string) => (await fetch(url)).text();
const countPayments = async () => (await mp.payments.search()).results!.length;
const createPreference = async (fields = {}) =>
  (await mp.post('/checkout/preferences', { ...PREFERENCE, ...fields })).body;

async function open(url: string) {
  const html = await read(url);
  return { action: new URL(/action="(.*?)"/.exec(html)![1]!, url).href, buttons: html.match(/[^>]+(?=<\/button>)/g) };
}

async function doubleClick(url: string, form: string) {
  const responses = await Promise.all([submit(url, form), submit(url, form)]);
  return new Set(responses.map(({ status, headers }) => `${status} ${headers.get('location')}`)).size;
}

it.each(['approved', 'rejected', 'pending'])('makes one %s payment for a double click', async (status) => {
  const urls = [(await createPreference()).init_point, (await mp.orders.create({ body: PRO_ORDER })).checkout_url];
  for (const url of urls) expect(await doubleClick((await open(url)).action, `status=${status}&method=card`)).toBe(1);
  expect(await countPayments()).toBe(2);
});

it('pays a preference twice only by the button for that', async () => {
  const { init_point } = await createPreference();
  await doubleClick(init_point, APPROVE);
  const { action, buttons } = await open(init_point);
  expect([await countPayments(), buttons]).toEqual([1, ['Pay a second time']]);
  await doubleClick(action, APPROVE);
  expect([await countPayments(), (await mp.notifications()).length]).toEqual([2, 2]);
});

it('offers no second payment of an order', async () => {
  const { checkout_url } = await mp.orders.create({ body: PRO_ORDER });
  await submit(checkout_url!, APPROVE);
  expect(await read(checkout_url!)).not.toContain('<button');
  expect((await submit(`${checkout_url}?attempt=1`, APPROVE)).status).toBe(400);
});

it('approves a pending payment once for a double click', async () => {
  const { transactions } = await mp.orders.create({ body: apiOrder(PIX) });
  expect(await doubleClick(transactions!.payments![0]!.payment_method!.ticket_url!, 'status=approved')).toBe(1);
  expect(await mp.notifications()).toEqual(['order.action_required', 'order.processed']);
});

it("returns the buyer to an app's deep link", async () => {
  const { init_point } = await createPreference({ back_urls: { success: 'shopapp://paid' } });
  expect((await submit(init_point, APPROVE)).headers.get('location')).toMatch(/^shopapp:\/\/paid\?.*status=approved/);
});

it('lists the open checkouts and the pending payments at the root, with their text as text', async () => {
  const unpaid = await createPreference({ external_reference: '<i>' });
  const order = await mp.orders.create({ body: PRO_ORDER });
  mp.simulator.pay((await createPreference()).id);
  const pending = mp.simulator.pay((await createPreference({ external_reference: '<i>' })).id, { status: 'pending' });
  const html = await read(mp.simulator.url);
  expect(html.match(/[^/]+(?=">[^<]*<\/a>)/g)).toEqual([unpaid.id, order.id, pending.id]);
  expect(html).not.toContain('<i>');
});
