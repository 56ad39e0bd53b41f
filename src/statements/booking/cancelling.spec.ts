import { findCancelling } from './cancelling.js';
import { Labels } from './labels.js';

const labels = new Labels({});

/** Each line is its description and its amount. The result is the places of those that are a hold. */
test.each<[string, string, number[]]>([
  ['an unknown pair', 'Traba -5|Traba 5', [0, 1]],
  ['a pair of two names', 'Traba -5|Destraba 5', [0, 1]],
  ['a hold in pieces', 'Traba -2|Otra -3|Destraba 5', [0, 1, 2]],
  ['a pair around a withdrawal', 'Traba -5|Retiro -5|Traba 5', [0, 2]],
  ['a pair of two names around a withdrawal', 'Traba -5|Retiro -5|Destraba 5', [0, 2]],
  ['a pair around an unknown line', 'Traba -5|Otra -5|Traba 5', [0, 2]],
  ['a known pair around an unknown line', 'Reserva -5|Otra -5|Reserva 5', []],
  ['a pair after a sale', 'payment 5|Traba -5|Destraba 5', [1, 2]],
  ['a pair that its labels would split', 'Pago -5|Devolución 5', [0, 1]],
  ['a purchase and its refund', 'Compra -5|Reembolso de pagamento 5', []],
  ['a loan that takes a whole sale', 'payment 5|credit_payment -5', []],
  ['amounts that differ', 'Traba -5|Traba 4', []],
])('%s', (_, written, expected) => {
  const lines = written.split('|').map((text) => {
    const [, description = '', amount = ''] = /(.*) (.*)/.exec(text) ?? [];
    return { description, amount, tax: '0', ...labels.read({ description, amount }) };
  });
  const found = new Set(findCancelling(lines));
  expect(lines.flatMap((line, index) => (found.has(line) ? [index] : []))).toEqual(expected);
});
