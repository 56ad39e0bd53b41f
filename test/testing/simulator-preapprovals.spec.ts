import { PreApproval } from 'mercadopago';
import { DAY, HOUR } from '../../src/platform/values/time.js';
import type { Fields } from '../../src/testing/simulator/index.js';
import { SimulatorBench, submit } from './simulator-support.js';

const mp = new SimulatorBench();
const WEEKLY = { frequency: 7, frequency_type: 'days', transaction_amount: 19.9, currency_id: 'BRL' };
const PENDING = {
  payer_email: 'buyer@example.com',
  reason: 'Coffee',
  external_reference: 'member-1',
  back_url: 'https://shop.example/back',
  auto_recurring: WEEKLY,
};
const AUTHORIZED = { ...PENDING, status: 'authorized', card_token_id: 'APRO' };

const create = (body: Fields) => new PreApproval(mp.config()).create({ body });
const list = async (path: string): Promise<Fields[]> => (await mp.call('GET', `${path}/search`)).body.results;

it('creates another subscription for a repeated key', async () => {
  const post = () => mp.post('/preapproval', AUTHORIZED, { key: 'a' });
  const [first, second] = [await post(), await post()];
  expect(first).toMatchObject({ status: 201, body: { status: 'authorized', auto_recurring: WEEKLY } });
  expect(second.body.id).not.toBe(first.body.id);
});

it('refuses a rejected card, and leaves a cancelled subscription that charges nothing', async () => {
  const { status, body } = await mp.post('/preapproval', { ...AUTHORIZED, card_token_id: 'FUND' });
  expect([status, body.id]).toEqual([400, undefined]);
  mp.advance(DAY);
  expect([await list('/preapproval'), await list('/v1/payments')]).toMatchObject([[{ status: 'cancelled' }], []]);
});

it('charges after an hour, and then each cycle until the end date', async () => {
  const end_date = new Date(Date.now() + 10 * DAY).toISOString();
  const { id } = await create({ ...AUTHORIZED, auto_recurring: { ...WEEKLY, end_date } });
  expect([await list('/v1/payments'), await mp.notifications()]).toEqual([[], ['subscription_preapproval.created']]);
  mp.advance(HOUR);
  expect(await mp.notifications()).toEqual(['payment.created', 'subscription_authorized_payment.created']);
  mp.advance(30 * DAY);
  const invoice = { preapproval_id: id, transaction_amount: 19.9, payment: { status: 'approved' } };
  expect(await list('/authorized_payments')).toMatchObject([invoice, invoice]);
  expect((await new PreApproval(mp.config()).get({ id: id! })).summarized).toMatchObject({ charged_amount: 39.8 });
});

it('charges from start_date, on the last day of a short month', async () => {
  const year = new Date().getUTCFullYear() + 1;
  const start_date = `${year}-03-31T12:00:00Z`;
  const auto_recurring = { ...WEEKLY, frequency: 1, frequency_type: 'months', start_date };
  const { id } = await create({ ...AUTHORIZED, auto_recurring });
  mp.advance(Date.parse(start_date) - Date.now() + HOUR);
  expect((await mp.call('GET', `/preapproval/${id}`)).body.next_payment_date).toContain(`${year}-04-30`);
});

it('charges a pending subscription only after its page authorizes it, once', async () => {
  const { status, init_point } = await create(PENDING);
  mp.advance(DAY);
  expect([status, await list('/v1/payments')]).toEqual(['pending', []]);
  expect(await (await fetch(init_point!)).text()).toContain('19.90 BRL every 7 days');
  await submit(init_point!, '');
  expect((await submit(init_point!, '')).headers.get('location')).toBe(PENDING.back_url);
  mp.advance(HOUR);
  expect(await list('/v1/payments')).toHaveLength(1);
});

it('takes the terms of a plan', async () => {
  const plan = mp.simulator.createPlan({ amount: '35', reason: 'Tea' });
  expect(
    await create({ preapproval_plan_id: plan.id, payer_email: PENDING.payer_email, card_token_id: 'APRO' }),
  ).toMatchObject({
    preapproval_plan_id: plan.id,
    reason: 'Tea',
    auto_recurring: { transaction_amount: 35 },
  });
});

it.each<[Fields, string]>([
  [{ status: 'authorized' }, 'card_token_id is required'],
  [{ payer_email: 'nobody' }, 'payer_email must be an e-mail address'],
  [{ back_url: undefined }, 'back_url is required'],
  [{ preapproval_plan_id: 'none' }, 'preapproval_plan_id is no active plan'],
  [{ auto_recurring: { ...WEEKLY, frequency_type: 'weeks' } }, 'auto_recurring.frequency_type must be days or months'],
  [{ auto_recurring: { ...WEEKLY, free_trial: { frequency: 1 } } }, 'auto_recurring.free_trial is not supported'],
])('refuses %j', async (fields, message) => {
  await expect(create({ ...PENDING, ...fields })).rejects.toThrow(message);
  expect(await list('/preapproval')).toEqual([]);
});
