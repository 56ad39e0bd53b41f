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
  ['chargeback_cancel', '1.00', undefined, 'assets:cleared'],
  ['reserve_for_chargeback', '-1.00', undefined, 'assets:cleared'],
  ['reserve_for_time_period_pnf', '-1.00', undefined, 'assets:cleared'],
  ['reserve_for_pending_pots_transfer', '-1.00', undefined, 'assets:reserved'],
  ['reserve_for_something_new', '-1.00', SALE, 'assets:cleared'],
  ['Consumos pendientes de confirmación', '-1.00', undefined, 'assets:reserved'],
  ['Débito de dinero por mediación', '-1.00', undefined, 'assets:cleared'],
  ['Propina', '1.00', undefined, 'income:compensation'],
  ['Reserva por gastos Viagem', '-1.00', undefined, 'assets:reserved'],
  ['Resgate de CDB', '1.00', undefined, 'assets:reserved'],
  ['Liberação de fundo de reserva', '1.00', undefined, 'assets:reserved'],
  ['Venda de Meli Dólar', '1.00', undefined, 'assets:reserved'],
  ['Saída de dinheiro', '-1.00', undefined, 'equity:transfers'],
  ['Pagamento cancelado Papelaria', '1.00', undefined, 'expenses:purchases'],
  ['Liquidación de dinero cancelada Venta cancelada', '-1.00', undefined, 'assets:cleared'],
  ['Dinero retenido Reclamos y devoluciones', '-1.00', undefined, 'assets:cleared'],
  ['Devolución de dinero Reclamos y devoluciones', '1.00', undefined, 'assets:cleared'],
  ['Débito por deuda Devoluciones y reclamos en Mercado Libre', '-1.00', undefined, 'assets:cleared'],
  ['Débito por deuda Facturas vencidas de Mercado Libre', '-1.00', undefined, 'expenses:platform'],
  ['Débito por deuda Créditos de Mercado Pago', '-1.00', SALE, 'liabilities:loans'],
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
