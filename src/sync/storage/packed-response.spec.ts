import { pack, responseOf } from './packed-response.js';

const unpack = (packedAnswer: Buffer) => responseOf({ answer: null, packedAnswer });

test.each([
  ['nothing', {}],
  ['accents and emoji', { description: 'Ação ñ 🎁 "\\\\"' }],
  [
    'more than the window and the buffer hold',
    { items: Array.from({ length: 9000 }, (_none, id) => ({ id: id ** 3 })) },
  ],
])('a response with %s reads back whole', (_name, response) => {
  expect(unpack(pack(response))).toEqual(response);
});

test('what the first format stored stays readable', () => {
  expect(unpack(Buffer.from('AYM4z1CH9IyHtTGCWtc5J6YdXqlEsIjEGWiGugYGhuBSAtPltQA=', 'base64'))).toEqual({
    id: 1,
    status: 'approved',
    status_detail: 'accredited',
    accounts_info: null,
    description: 'Café',
    processing_mode: 'aggregator',
    charges_details: [{ id: '1-001', refund_charges: [] }],
  });
});

test('a later format is refused, and not misread', () => {
  expect(() => unpack(pack({ id: 1 }).fill(2, 0, 1))).toThrow('Upgrade this process');
});
