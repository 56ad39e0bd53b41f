import { masking } from '../platform/values/secrets.js';
import { withoutSecrets } from './without-secrets.js';

const HEX = '0123456789abcdef0123456789abcdef';
const OWN_TOKEN = `APP_USR-1234-010203-${HEX}-555`;
const REFRESH_TOKEN = 'TG-507f1f77bcf86cd799439011-555';
const LOOKALIKES = ['TG-507f1f77bcf86cd799439011-1', `TEST-cart-${HEX}-2`, `a/APP_USR-7-${HEX}-3/b`];
const mask = masking([OWN_TOKEN, 'kettle-shop', 'accredited', 'mercadopago', 'collector', '10000000']);
const clean = (response: object) => withoutSecrets(response, mask, (id) => id === '555');

test.each([...LOOKALIKES, REFRESH_TOKEN, 'kettle-shop-17', 'cart?access_token=1'])(
  'a reference or an id of %s is kept, in a response and in a state',
  (value) => {
    const response = {
      id: value,
      external_reference: value,
      externalReference: value,
      external_flow_id: value,
      additional_info: { external_reference: value },
      transactions: { payments: [{ reference_id: value }] },
      payment_ids: [value],
    };
    expect(clean(response)).toBe(response);
  },
);

test('a status, an amount and a charge are kept, whatever the secrets are', () => {
  const charge = { name: 'mercadopago_fee', accounts: { from: 'collector' }, amounts: { original: '10000000.00' } };
  const response = { status_detail: 'accredited', order: { type: 'mercadopago' }, charges_details: [charge] };
  expect(clean(response)).toBe(response);
});

test.each(LOOKALIKES)('%s is kept in metadata, and hidden in free text', (value) => {
  const metadata = { cart: value, token: value, validation_code: '1234', lines: [{ key: value }] };
  expect(clean({ metadata, description: value })).toEqual({
    metadata,
    description: expect.stringContaining('[hidden]'),
  });
});

test('a real secret is hidden in metadata, and a token in use is hidden in any field', () => {
  const metadata = { a: OWN_TOKEN, order_id: REFRESH_TOKEN, c: 'kettle-shop', access_token: 'x' };
  expect(clean({ metadata, external_reference: `for ${OWN_TOKEN}`, status: { note: 'kettle-shop' } })).toEqual({
    metadata: { a: '[hidden]', order_id: '[hidden]', c: '[hidden]' },
    external_reference: 'for [hidden]',
    status: { note: '[hidden]' },
  });
});
