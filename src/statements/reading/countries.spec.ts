import { CHILEAN_STATEMENT, SPANISH_REPORT, withoutLastColumn } from './countries.spec-support.js';
import { LINES_HEADER, read, refusal, STATEMENT, TOTALS_HEADER } from './statements.spec-support.js';
import { cellsOf, workbook } from './xlsx/workbook.spec-support.js';

const SHORT = SPANISH_REPORT.replace(/.*Propina.*\n/, '');
const TOTAL = 'Dinero disponible total';

describe('a translated release report', () => {
  it.each<[string, () => string | Promise<Buffer>]>([
    ['no running balance', () => withoutLastColumn(SPANISH_REPORT)],
    ['text in every cell of a workbook', () => workbook([cellsOf(SPANISH_REPORT)], { sharedStrings: true })],
    ["another country's taxes", () => SPANISH_REPORT.replace('IIBB', 'DE IVA, ICA Y FUENTE')],
    ['unknown record types that the sums confirm', () => SPANISH_REPORT.replace(/Dinero [^;]*/g, 'Otro')],
    [
      'Portuguese names, commas and no running balance',
      () =>
        withoutLastColumn(SPANISH_REPORT)
          .replace(
            /.*/,
            'DATA DE LIBERAÇÃO;ID DA OPERAÇÃO NO MERCADO PAGO;TIPO DE REGISTRO;DESCRIÇÃO;VALOR LÍQUIDO CREDITADO;VALOR LÍQUIDO DEBITADO;IMPOSTOS',
          )
          .replaceAll('Dinero disponible', 'Dinheiro disponível')
          .replaceAll(';', ','),
    ],
  ])('reads the same with %s', async (_, file) => {
    expect(await read(await file())).toEqual(await read(SPANISH_REPORT));
  });

  it.each([TOTAL, 'Dinheiro disponível total', 'Saldo disponible', 'Total'])(
    'misses its last line when the total is called %s',
    async (name) => {
      expect(await refusal(SHORT.replace(TOTAL, name))).toMatch(/total in row 7 is 1070\.00.*1030\.00/);
    },
  );

  it.each([
    ['a total', SHORT.replace(TOTAL, 'Dinero disponible al cierre'), /^Row 7 .*"Dinero disponible al cierre"/],
    [
      'a dated row',
      SHORT.replace(/^;;.*/m, '2026-03-15;;Saldo retenido;;5.00;0.00;;1030.00'),
      /^Row 7 .*"Saldo retenido"/,
    ],
    ['a row above others', SPANISH_REPORT.replace('2026-03-14', ';;Parcial;;1230.00;;;\n$&'), /^Row 4 .*"Parcial"/],
    ['a row with only a balance', SHORT.replace(/^;;.*/m, ';;Cierre;;;;;1070.00'), /^Row 7 .*"Cierre"/],
  ])('is refused by row and value for the unknown type of %s', async (_, file, cause) => {
    expect(await refusal(file)).toMatch(cause);
  });
});

describe('withheld tax', () => {
  it.each([
    ['withheld from a credit', '99.40,0.00,100.00,-0.60', '0.60'],
    ['added to a debit', '0.00,100.60,-100.00,-0.60', '0.60'],
    ['given back with a refund', '0.00,99.40,-100.00,0.60', '-0.60'],
    ['written with no sign', '99.40,0.00,100.00,0.60', '0.60'],
    ['absent', '100.00,0.00,100.00,', undefined],
  ])('is read when it is %s', async (_, amounts, tax) => {
    const [credit, debit] = amounts.split(',');
    const { lines } = await read(
      `DATE,SOURCE_ID,DESCRIPTION,NET_CREDIT_AMOUNT,NET_DEBIT_AMOUNT,GROSS_AMOUNT,TAXES_AMOUNT
2026-03-13,,,0.00,0.00,,\n2026-03-13,1,payment,${amounts}\n,,,${credit},${debit},,`,
    );
    expect(lines.map((line) => line.tax)).toEqual([tax]);
  });
});

describe("Chile's account statement", () => {
  it('takes each fee from its line', async () => {
    expect(await read(CHILEAN_STATEMENT)).toMatchObject({
      opening: '5000.00',
      closing: '16243.00',
      lines: [
        { day: '2026-03-13', description: 'Rentabilidad', amount: '3.00' },
        { day: '2026-03-14', referenceId: '800000000002', amount: '19240.00' },
        { day: '2026-03-15', amount: '-8000.00' },
      ],
    });
  });

  it.each([
    ['whole pesos', CHILEAN_STATEMENT.replaceAll(',00', '')],
    ['the fees among the debits', CHILEAN_STATEMENT.replace('8.000,00;760', '8.760,00;760')],
    ['a line among the withholdings', CHILEAN_STATEMENT.replace('8.000,00;760,00;0,00', '0,00;760,00;8.000,00')],
    ['amounts that are net', CHILEAN_STATEMENT.replace('20.003', '19.243').replace('20.000', '19.240')],
  ])('reads the same with %s', async (_, file) => {
    expect(await read(file)).toEqual(await read(CHILEAN_STATEMENT));
  });

  it.each([
    ['a lost line', CHILEAN_STATEMENT.replace(/.*Retiro.*\n/, ''), /lines end at row 6/],
    ['a changed fee', CHILEAN_STATEMENT.replace('-760', '-761'), /fees lead to 16242\.00/],
    ['tax that no line shows', CHILEAN_STATEMENT.replace('0,00;9.100,50;16.243', '3,00;0;16.240'), /3\.00 of withheld/],
  ])('is refused with %s', async (_, file, cause) => {
    expect(await refusal(file)).toMatch(cause);
  });
});

it.each([
  [
    'every column',
    'Titular,Padaria\nDía,Concepto,Importe\n03/04/2026,Padaria,5.00\n',
    'Row 2 has the columns Día, Concepto, Importe.',
  ],
  ['the lines', STATEMENT.replace(LINES_HEADER, 'A;B;C;D;E'), 'Row 4 has the columns A, B, C, D, E.'],
  ['the totals', STATEMENT.replace(TOTALS_HEADER, 'A;B;C;D'), 'Row 1 has the columns A, B, C, D.'],
  ['one column', STATEMENT.replace('REFERENCE_ID', 'FOLIO'), 'TRANSACTION_TYPE, FOLIO, TRANSACTION_NET_AMOUNT'],
  ['one total', CHILEAN_STATEMENT.replace('FEES', 'COSTS'), 'DEBITS, COSTS, TAX_WITHHOLDINGS'],
])('a layout is called unknown, and not damaged, when it differs in %s', async (_, file, columns) => {
  const message = await refusal(file);
  expect(message).toMatch(/^The file's layout is unknown/);
  expect(message).toContain(columns);
  expect(message).not.toMatch(/damaged|cut short|Download the file again|Padaria/);
});
