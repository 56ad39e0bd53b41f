import { buffer } from 'node:stream/consumers';
import { writeXlsx } from '../../../platform/files/xlsx-writer.js';
import { readOrders } from './read-orders.js';

const read = async (file: string | Buffer, currency = 'BRL') => [
  ...(await readOrders(Buffer.from(file), currency)).byReference.values(),
];
const csv = (...rows: string[]) => ['reference;amount;shipped', ...rows].join('\n');

const ORDERS = [
  { reference: 'A-1', amount: '1234.50', shipped: true },
  { reference: '007', amount: '20.00', shipped: false },
];

test.each<[string, string | Buffer]>([
  ['English', 'reference,amount,shipped\nA-1,1234.5,yes\n007,20,no\n'],
  [
    'Portuguese',
    Buffer.from(
      'Nº do pedido;Cliente;Valor (R$);Enviado?\r\nA-1;João;R$ 1.234,50;Sim\r\n007;Zé;R$ 20,00;NÃO\r\n',
      'latin1',
    ),
  ],
  ['Spanish', '\ufeffEnviado\tImporte\tReferencia externa\tID\nSí\t$ 1,234.50\tA-1\t1\nFALSO\t$ 20.00\t="007"\t2'],
  [
    'a report',
    `Pedidos de março\n\n${csv('A-1;1234,50;1', '', 'reference;amount;shipped', "'007;20,00;0", 'Total;1254,50;', ';1254,50;', 'Gerado às 10h')}`,
  ],
  ['ticks', csv('A-1;1234.50;x', '007;20.00;')],
  [
    'a status of shipping',
    'Pedido;Total;Status do Envio\nA-1;1234,50;✓\n007;20,00;Pendente\nTotal de pedidos;1254,50;1',
  ],
  ['a row for each item', csv('A-1;1234.50;true', 'A-1;1234.50;true', '007;20.00;false')],
])('%s', async (_name, file) => {
  expect(await read(file)).toEqual(ORDERS);
});

test('a workbook', async () => {
  const columns = [
    { header: 'Pedido', type: 'text' },
    { header: 'Total', type: 'amount' },
    { header: 'Despachado', type: 'text' },
  ] as const;
  expect(
    await read(
      await buffer(
        writeXlsx('Pedidos', columns, [
          ['A-1', '1234.50', 'sim'],
          ['007', '20.00', 'não'],
        ]),
      ),
    ),
  ).toEqual(ORDERS);
});

test.each([
  [['12.500', '9,90'], 'BRL', '12500.00'],
  [['12.500', '9.90'], 'BRL', '12.50'],
  [['12,500', '1,000,000'], 'MXN', '12500.00'],
  [['12.500', '990'], 'CLP', '12500.00'],
])('the column %j in %s starts with %s', async (amounts, currency, first) => {
  expect((await read(csv(...amounts.map((amount, index) => `${index};${amount};yes`)), currency))[0]!.amount).toBe(
    first,
  );
});

test.each([
  ['', 'The file is empty. Export the orders as CSV or XLSX.'],
  ['%PDF-1.7', 'The file is a PDF document'],
  [csv(), 'a header and no order'],
  [
    'who;what;when\nAna;12,00;2026',
    'no header with the columns reference, amount and shipped. Its columns are "who", "what", "when".',
  ],
  ['reference;amount;status\na;1,00;ok', 'Row 1 has no column "shipped"'],
  ['pedido;valor;total;enviado\na;1,00;2,00;sim', 'Row 1 has several columns that could be "amount": "valor", "total"'],
  [csv('a;1.250;yes'), 'Row 2 has the amount 1.250, which could be thousands or a fraction'],
  [csv(';1,00;yes'), 'Its column of references is empty'],
  [csv('a;free;yes'), 'Row 2 has "free" under amount'],
  [csv('a;-5,00;yes'), 'Row 2 has "-5,00" under amount'],
  [csv('a;;', 'b;1,00;yes'), 'Row 2 has "" under amount'],
  [csv('a;1,00;maybe'), 'Row 2 has "maybe" under shipped'],
  [csv('a;1,00;yes', 'b;1,00;no', 'c;1,00;'), 'Row 4 has nothing under shipped'],
  [csv('a;1,00;yes', 'a;2,00;yes'), 'Row 3 repeats the reference "a" with other values'],
  [csv('1,23457E+15;1,00;yes'), 'Row 2 has the reference 1,23457E+15, which a spreadsheet has rounded'],
  ['reference,shipped,amount\na,yes,10,50', 'Row 2 has more cells than the header'],
  ['reference,shipped,amount,notes\na,yes,10,50,', 'Row 2 has more cells than the header'],
])('%j is refused', async (file, cause) => {
  await expect(read(file)).rejects.toThrow(cause);
});
