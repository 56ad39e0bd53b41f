import { read, refusal, withoutRows } from './statements.spec-support.js';

const HEADER =
  'DATE,SOURCE_ID,RECORD_TYPE,DESCRIPTION,NET_CREDIT_AMOUNT,NET_DEBIT_AMOUNT,TAXES_DISAGGREGATED,BALANCE_AMOUNT';
const REPORT = `${HEADER}
2026-03-31T23:00:00.000-04:00,,initial_available_balance,,500.00,0.00,,500.00
2026-04-01T22:59:59.000-04:00,612345678901,release,payment,120.40,0.00,[],620.40
2026-04-01T23:00:00.000-04:00,612345678902,release,reserve_for_payment,0.00,20.00,[],600.40
2026-04-02T09:00:00.000-04:00,612345678902,release,reserve_for_payment,20.00,0.00,[],620.40
2026-04-02T10:00:00.000-04:00,,available_balance,pre_payout_77,620.40,0.00,,0.00
2026-04-02T10:00:00.000-04:00,77,release,payout,0.00,600.00,[],20.40
2026-04-02T10:00:00.000-04:00,,available_balance,post_payout_77,20.40,0.00,,0.00
2026-04-02T11:00:00.000-04:00,612345678903,release,shipping,0.00,0.00,[],20.40
,,total,,20.40,0.00,,0.00
`;

function without(report: string, ...names: string[]): string {
  const dropped = names.map((name) => HEADER.split(',').indexOf(name));
  return report.replace(/.+/g, (row) =>
    row
      .split(',')
      .filter((_, index) => !dropped.includes(index))
      .join(','),
  );
}

const NO_OPENING = REPORT.replace(/.*initial_.*\n/, '');
const NO_TOTAL = REPORT.replace(/.*total.*\n/, '');

describe('a release report', () => {
  it("returns only its movements, on the seller's days", async () => {
    expect(await read(REPORT)).toEqual({
      format: 'release_report',
      opening: '500.00',
      closing: '20.40',
      firstDay: '2026-04-01',
      lines: [
        { row: 3, day: '2026-04-01', referenceId: '612345678901', description: 'payment', amount: '120.40' },
        {
          row: 4,
          day: '2026-04-02',
          referenceId: '612345678902',
          description: 'reserve_for_payment',
          amount: '-20.00',
        },
        { row: 5, day: '2026-04-02', referenceId: '612345678902', description: 'reserve_for_payment', amount: '20.00' },
        { row: 7, day: '2026-04-02', referenceId: '77', description: 'payout', amount: '-600.00' },
      ],
    });
    expect((await read(REPORT, { timeZone: 'America/Mexico_City' })).lines[1]?.day).toBe('2026-04-01');
  });

  it.each([
    ['no RECORD_TYPE', without(REPORT, 'RECORD_TYPE')],
    ['no running balance', without(REPORT, 'BALANCE_AMOUNT')],
    ['neither', without(REPORT, 'RECORD_TYPE', 'BALANCE_AMOUNT')],
    ['no total', NO_TOTAL],
    ['a total of both columns', REPORT.replace('total,,20.40,0.00', 'total,,640.40,620.00')],
    ['empty cells for zero', REPORT.replaceAll(',0.00', ',')],
    ['signed debits', REPORT.replace(',600.00', ',-600.00')],
    ['the older record types', REPORT.replace('release,res', 'block,res').replace('release,res', 'unblock,res')],
    ['a subtotal', REPORT.replace(',,total', ',,subtotal,release,140.40,620.00,,\n,,total')],
    ['JSON without quotes', REPORT.replace('[]', '[{entity:a,amount:-1.5},{entity:b,amount:-2}]')],
    ['JSON with unescaped quotes', REPORT.replace('[]', '"[{"entity":"a","amount":-1.5}]"')],
    [
      'Spanish headers and record types',
      REPORT.replace(
        HEADER,
        'FECHA DE LIBERACIÓN,ID DE OPERACIÓN EN MERCADO PAGO,TIPO DE REGISTRO,DESCRIPCIÓN,MONTO NETO ACREDITADO,MONTO NETO DEBITADO,FECHA DE APROBACIÓN,SALDO',
      )
        .replace('initial_available_balance', 'Dinero disponible del período anterior')
        .replaceAll('available_balance', 'Saldo disponible')
        .replaceAll('release', 'Liberaciones')
        .replace('total', 'Total'),
    ],
  ])('reads the same with %s', async (_, file) => {
    expect(withoutRows(await read(file))).toEqual(withoutRows(await read(REPORT)));
  });

  it('derives the opening and closing balances from running balances', async () => {
    const file = await read(without(NO_OPENING.replace(/.*total.*\n/, ''), 'RECORD_TYPE'));
    expect(file).toMatchObject({ opening: '500.00', closing: '20.40', firstDay: null });
    expect(file.lines).toHaveLength(4);
  });

  it.each([
    `${HEADER}\n2026-04-01T03:00:00Z,,initial_available_balance,,0.00,8.00,,-8.00\n,,total,,-8.00,0.00,,0.00`,
    `${HEADER}\n2026-04-01T03:00:00Z,,,,-8.00,0.00,,-8.00\n,,,,0.00,8.00,,0.00`,
  ])('may have no movements, and a negative balance', async (report) => {
    expect(await read(report)).toMatchObject({ opening: '-8.00', closing: '-8.00', firstDay: '2026-04-01', lines: [] });
  });

  it.each([
    ['a wrong total', REPORT.replace('total,,20.40', 'total,,20.41'), /total in row 10 is 20\.41.*20\.40/],
    ['a wrong balance', REPORT.replace('600.40', '600.41'), /^Row 4 does not add up/],
    ['no way to an opening balance', without(NO_OPENING, 'BALANCE_AMOUNT'), /RECORD_TYPE and BALANCE_AMOUNT/],
    ['no way to a closing balance', without(NO_TOTAL, 'BALANCE_AMOUNT'), /ends at row 9.*cut short/],
    [
      'only an unconfirmed opening balance',
      without(REPORT, 'BALANCE_AMOUNT').split('\n', 2).join('\n'),
      /ends at row 2/,
    ],
    ['a cut in a date', NO_TOTAL + '2026-04-0', /^Row 10 .*cut short/],
    ['only a header', HEADER, /test account/],
    ['two reports', REPORT + REPORT, /^Row 12 comes after the total/],
    ['a missing column', without(REPORT, 'SOURCE_ID'), /lacks the column SOURCE_ID/],
    [
      'the settlement report',
      'SOURCE_ID;TRANSACTION_TYPE;TRANSACTION_DATE;SETTLEMENT_NET_AMOUNT\n1;SETTLEMENT;2026-04-01;5.00',
      /settlement report.*Download the release report/,
    ],
    [
      'the settlement report in Spanish',
      'ID DE OPERACIÓN EN MERCADO PAGO;TIPO DE OPERACIÓN;FECHA DE APROBACIÓN;MONTO NETO DE LA OPERACIÓN',
      /settlement report/,
    ],
  ])('refuses %s', async (_, file, cause) => {
    expect(await refusal(file)).toMatch(cause);
  });
});
