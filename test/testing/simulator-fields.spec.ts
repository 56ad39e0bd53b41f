import type { Fields } from '../../src/testing/simulator/index.js';
import {
  apiOrder,
  CARD,
  CARD_PAYMENT,
  PIX,
  PIX_PAYMENT,
  PREFERENCE,
  PRO_ORDER,
  SimulatorBench,
} from './simulator-support.js';

const mp = new SimulatorBench();
const BASES = {
  preference: ['/checkout/preferences', PREFERENCE],
  card: ['/v1/payments', CARD_PAYMENT],
  pix: ['/v1/payments', PIX_PAYMENT],
  pro: ['/v1/orders', PRO_ORDER],
  api: ['/v1/orders', apiOrder()],
} as const;
type Base = keyof typeof BASES;

const post = (base: Base, fields: Fields) => mp.post(BASES[base][0], { ...BASES[base][1], ...fields });
const returnTo = (success: string) => ({ auto_return: 'approved', back_urls: { success } });
const orderReturnTo = (success_url?: string) => ({ config: { online: { auto_return: 'approved', success_url } } });
const item = (fields: Fields) => ({ items: [{ ...PRO_ORDER.items[0], ...fields }] });
const UNSUPPORTED = 'unsupported_properties';

it.each<[Base, Fields, string, string?]>([
  ['preference', { taxes: [{ type: 'IVA', value: 19 }] }, 'taxes is not supported'],
  ['preference', { differential_pricing: { id: 1 } }, 'differential_pricing is not supported'],
  ['preference', { shipments: { mode: 'me2' } }, 'shipments.mode must be'],
  ['preference', { shipments: { cost: 5, free_shipping: true } }, 'shipments.free_shipping'],
  ['preference', { expiration_date_to: '2099-01-01T00:00:00Z' }, 'expiration_date_to needs expires: true'],
  ['preference', returnTo('http://shop.example'), 'auto_return needs https in back_urls.success'],
  ['preference', { back_urls: { success: 'javascript://x' } }, 'back_urls.success must be'],
  ['preference', { payer: { email: 'nobody' } }, 'payer.email must be an e-mail address'],
  ['card', { payer: { email: 'nobody' } }, 'payer.email must be an e-mail address'],
  ['card', { coupon_amount: 5 }, 'coupon_amount is not supported'],
  ['card', { a_field_of_next_year: 1 }, 'a_field_of_next_year is not supported'],
  ['card', { extras: [{ surcharge_amount: 1 }] }, 'extras is not supported'],
  ['pro', { colour: 'red' }, 'colour is not supported', UNSUPPORTED],
  ['card', { capture: 'false' }, 'capture must be true or false'],
  ['card', { three_d_secure_mode: 'mandatory' }, 'three_d_secure_mode must be'],
  ['pix', { capture: false }, 'capture can be false only for a card'],
  ['pix', { installments: 3 }, 'installments must be 1'],
  ['pix', { date_of_expiration: '2020-01-01T00:00:00Z' }, 'date_of_expiration must be in the future'],
  ['pix', { payment_method_id: 'oxxo' }, 'oxxo takes only MXN'],
  ['pix', { payment_method_id: 'bolbradesco' }, 'payer.first_name is required'],
  ['pro', { total_amount: '99.00' }, 'items must add up', 'order_items_total_amount_mismatch'],
  ['pro', { total_amount: 100 }, 'total_amount must be a string', 'property_type'],
  ['pro', item({ unit_measure: 'unit' }), 'items[0].unit_measure', UNSUPPORTED],
  ['pro', item({ total_amount: '100.00' }), 'items[0].total_amount', UNSUPPORTED],
  ['pro', { notification_url: 'https://shop.example' }, 'notification_url', UNSUPPORTED],
  ['pro', { shipment: { cost: '5.00' } }, 'shipment.cost', UNSUPPORTED],
  ['pro', { transactions: apiOrder().transactions }, 'transactions', UNSUPPORTED],
  ['pro', { type: 'qr' }, 'type must be online', 'property_value'],
  ['pro', { currency: 'ARS' }, 'currency must be', 'property_value'],
  ['pro', { capture_mode: 'manual' }, 'capture_mode must be', 'property_value'],
  ['pro', { expiration_time: '30' }, 'expiration_time must be an ISO 8601 duration', 'property_value'],
  ['pro', { external_reference: 'cart 1' }, 'external_reference must be', 'property_value'],
  ['pro', { external_reference: 'a'.repeat(65) }, 'external_reference must be', 'property_value'],
  ['pro', orderReturnTo(), 'needs config.online.success_url', 'property_value'],
  ['pro', orderReturnTo('http://shop.example'), 'needs https', 'property_value'],
  ['api', { external_reference: undefined }, 'external_reference is required', 'required_properties'],
  ['api', { capture: false }, 'capture is not supported', UNSUPPORTED],
  ['api', { payer: undefined }, 'payer.email is required', 'required_properties'],
  ['api', { payer: { email: 'nobody' } }, 'payer.email must be', 'property_value'],
  ['api', { total_amount: '99.00' }, 'must equal total_amount', 'invalid_total_amount'],
  ['api', apiOrder({ ...PIX, type: 'ticket' }), 'payment_method.type must be bank_transfer', 'property_value'],
  ['api', apiOrder(PIX, { capture_mode: 'manual' }), 'only for a card', 'property_value'],
  ['api', apiOrder(PIX, {}, { expiration_time: 'P31D' }), 'to P30D', 'property_value'],
  ['api', apiOrder(CARD, {}, { automatic_payments: { retries: 2 } }), 'payments[0].automatic_payments', UNSUPPORTED],
])('refuses a %s request with %j by name, and creates nothing', async (base, fields, message, ...[code]) => {
  expect(await post(base, fields)).toMatchObject({ status: 400, code, message: expect.stringContaining(message) });
  expect(mp.simulator.world.store.all()).toEqual([]);
});

it.each<[Base, Fields]>([
  ['preference', returnTo('shopapp://paid')],
  ['preference', { colour: 'red', items: [{ ...PREFERENCE.items[0], sku: 'K-1' }] }],
  ['preference', returnTo('http://localhost:3000/back')],
  ['preference', { statement_descriptor: 'SHOP', payer: { name: 'Ana' }, tracks: [{ type: 'google_ad' }] }],
  ['preference', { taxes: [], marketplace_fee: 0, expires: false, shipments: { cost: 0, mode: 'not_specified' } }],
  ['card', { additional_info: { items: [{ unit_price: 1 }] }, issuer_id: 24, coupon_amount: 0, metadata: { fee: 1 } }],
  ['pro', orderReturnTo('http://127.0.0.1:3000/back')],
  ['pro', { external_reference: undefined, description: 'Mugs', ...item({ picture_url: 'https://shop.example/a' }) }],
  ['api', { shipment: { address: { city: 'Recife' } }, integration_data: { integrator_id: 'dev_1' } }],
])('accepts a %s request with %j', async (base, fields) => {
  expect((await post(base, fields)).status).toBe(201);
});

it("applies a preference's excluded methods and default instalments", async () => {
  const payment_methods = { excluded_payment_types: [{ id: 'ticket' }], default_installments: 3, installments: 6 };
  const { id, init_point } = (await post('preference', { payment_methods })).body;
  expect((await (await fetch(init_point)).text()).match(/(?<=name="method" value=")\w+/g)).toEqual(['card', 'pix']);
  expect(() => mp.simulator.pay(id, { method: 'boleto' })).toThrow('excludes');
  expect(mp.simulator.pay(id).body.installments).toBe(3);
});
