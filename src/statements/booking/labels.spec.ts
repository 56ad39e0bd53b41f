import { accountOf, type KnownPayment } from './account-of.js';
import { LABEL_TABLE } from './label-table.js';
import { labelKey, Labels } from './labels.js';

const SALE = { isSale: true, operationType: 'regular_payment', payerId: '2' };
const nonSale = (operationType: string, payerId = '1') => ({ isSale: false, operationType, payerId });

test('no label is listed twice', () => {
  const keys = LABEL_TABLE.flatMap(({ labels }) => labels.map(labelKey));
  expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
});

test.each<[string, string, KnownPayment | undefined, string]>([
  ['LIBERACAO DE DINHEIRO', '1.00', undefined, 'assets:cleared'],
  ['Pix recebido Ana', '1.00', undefined, 'equity:transfers'],
  ['Pix recebido Ana', '1.00', SALE, 'assets:cleared'],
  ['Pagamento do crédito Empréstimos', '1.00', SALE, 'liabilities:loans'],
  ['shipping_return', '-1.00', SALE, 'expenses:shipping:returns'],
  ['Pagamento Papelaria', '-1.00', undefined, 'expenses:purchases'],
  ['Pagamento Papelaria', '1.00', undefined, 'suspense:statement'],
  ['Pagamento com código QR Pix - Cancelado Ana', '1.00', undefined, 'expenses:purchases'],
  ['Pagamento com código QR Pix cancelado Ana', '1.00', undefined, 'assets:cleared'],
  ['Débito por dívida Algo novo', '-1.00', undefined, 'suspense:statement'],
  ['Comprador premiado', '1.00', undefined, 'suspense:statement'],
  ['tax_withdholding', '-1.00', undefined, 'expenses:tax'],
  ['fee-release_in_advance', '-1.00', undefined, 'expenses:platform'],
  ['payment', '-1.00', undefined, 'expenses:purchases'],
  ['payment', '1.00', nonSale('money_transfer'), 'equity:transfers'],
  ['Algo novo', '-1.00', nonSale('partition_transfer'), 'assets:reserved'],
  ['refund', '1.00', nonSale('regular_payment'), 'expenses:purchases'],
  ['payment', '1.00', nonSale('regular_payment', '2'), 'suspense:statement'],
  ['Bônus por envio', '1.00', nonSale('money_transfer'), 'income:compensation'],
])('%s of %s, with the payment %j, goes to %s', (description, amount, payment, account) => {
  const line = { ...new Labels({}).read({ description, amount }), subjectId: '9', link: null };
  expect(accountOf(line, payment, '1')).toBe(account);
});

test('a description with no counterparty keeps its meaning', () => {
  const labels = new Labels({});
  for (const label of LABEL_TABLE.flatMap((group) => group.labels)) {
    expect(labels.withoutCounterparty(`${label} Zuleica de Vaz`)).toBe(label);
  }
});
