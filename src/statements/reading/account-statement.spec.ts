import { STATEMENT_LIMITS, StatementTooLargeError } from './index.js';
import {
  LINES_HEADER,
  read,
  refusal,
  STATEMENT,
  statementDated,
  TOTALS_HEADER,
  withoutRows,
} from './statements.spec-support.js';

const rows = STATEMENT.split('\n');
const pick = (...numbers: number[]): string => numbers.map((number) => rows[number - 1]).join('\n');
const MAC_ROMAN = STATEMENT.replace('çã', '\x8d\x8b');

describe('an account statement', () => {
  it('returns every line, identical ones included', async () => {
    const entry = {
      day: '2026-04-14',
      referenceId: '512345678903',
      description: 'Entrada de dinheiro',
      amount: '40.25',
    };
    expect(await read(STATEMENT)).toEqual({
      format: 'account_statement',
      opening: '2000.00',
      closing: '3285.20',
      firstDay: null,
      lines: [
        {
          row: 5,
          day: '2026-04-03',
          referenceId: '512345678901',
          description: 'Liberação de dinheiro',
          amount: '1300.00',
        },
        {
          row: 6,
          day: '2026-04-03',
          referenceId: '512345678902',
          description: 'Pix enviado Padaria Exemplo',
          amount: '-95.30',
        },
        { row: 7, ...entry },
        { row: 8, ...entry },
      ],
    });
  });

  it.each([LINES_HEADER, ''])('may have no lines', async (header) => {
    const file = await read(`${TOTALS_HEADER}\n-7,00;0,00;0,00;-7,00\n\n${header}`);
    expect(file).toMatchObject({ opening: '-7.00', closing: '-7.00', lines: [] });
  });

  it.each<[string, string | Buffer]>([
    ['a byte-order mark', `\ufeff${STATEMENT}`],
    ['Mac line ends', STATEMENT.replaceAll('\n', '\r')],
    ['mixed line ends', STATEMENT.replace('\n', '\r\n')],
    ['Latin-1', Buffer.from(STATEMENT, 'latin1')],
    ['Mac Roman', Buffer.from(MAC_ROMAN, 'latin1')],
    ['UTF-16 without a mark', Buffer.from(STATEMENT, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${STATEMENT}`, 'utf16le').swap16()],
    ['UTF-8 that was opened as Latin-1', Buffer.from(STATEMENT).toString('latin1')],
    ['decomposed accents', STATEMENT.normalize('NFD')],
    ['control and invisible characters', STATEMENT.replace('Pix ', 'Pix\0\u200b\u00a0\t')],
    ['a sep= line', `sep=^\n${STATEMENT.replaceAll(';', '^')}`],
    ['a title and a footer', `Extrato de conta\nAbril;2026\n\n${STATEMENT}\nGerado em 01/05/2026\nTotal;;;1.285,20;\n`],
    ['a repeated header', pick(1, 2, 3, 4, 5, 6, 4, 7, 8)],
    ['the totals below the lines', pick(4, 5, 6, 7, 8, 3, 1, 2)],
    ['an empty first column', STATEMENT.replace(/^/gm, ';')],
    ['the commas of a spreadsheet in English', STATEMENT.replaceAll('\n', ',,\n')],
    ['a remark beside a line', STATEMENT.replace('3.204,70', '3.204,70;conferido')],
    ['no running balances', STATEMENT.replace(/^(\d\d-.*|RELEASE.*);.*$/gm, '$1')],
    ['unsigned debits in the totals', STATEMENT.replace('-95,30;3.285', '95,30;3.285')],
    ['headers as words', STATEMENT.replace(LINES_HEADER, LINES_HEADER.toLowerCase().replaceAll('_', ' '))],
    [
      'formatted ids',
      STATEMENT.replace('512345678901', '512.345.678.901').replace('512345678902', '5,12345678902E+11'),
    ],
    [
      'Spanish headers',
      STATEMENT.replace(TOTALS_HEADER, 'Saldo inicial;Créditos;Débitos;Saldo final').replace(
        LINES_HEADER,
        'Fecha de liberación;Tipo de transacción;ID de referencia;Monto neto;Saldo parcial',
      ),
    ],
  ])('reads the same with %s', async (_, file) => {
    expect(withoutRows(await read(file))).toEqual(withoutRows(await read(STATEMENT)));
  });

  it.each([
    ['"Pix enviado A; ""B""\nC"', 'Pix enviado A; "B" C'],
    ['Pix enviado A; B', 'Pix enviado A; B'],
    ['Pix enviado A;12;B', 'Pix enviado A;12;B'],
    ['Compra de TV 32" preta', 'Compra de TV 32" preta'],
  ])('keeps the description %j, and the numbers of the rows', async (written, description) => {
    const { lines } = await read(`sep=;\n${STATEMENT.replace('Pix enviado Padaria Exemplo', written)}`);
    expect(lines[1]).toMatchObject({ description, referenceId: '512345678902' });
    expect(lines.map(({ row }) => row)).toEqual([5, 6, 7, 8]);
  });

  it('reads a long file in turns with other work, and reports its progress', async () => {
    const progress: number[] = [];
    let otherWorkRan = false;
    const file = statementDated(Array<string>(20_000).fill('14-04-2026')).replaceAll('\n', '\r\n');
    const onProgress = (lines: number): void => {
      if (progress.push(lines) === 1) setImmediate(() => (otherWorkRan = true));
    };
    const { lines } = await read(file, { onProgress });
    expect(lines.at(-1)).toMatchObject({ row: 20_004, referenceId: '26999' });
    expect([otherWorkRan, progress.length > 10, progress.at(-1)]).toEqual([true, true, 20_000]);
  });

  it.each<[string, string | Buffer, RegExp]>([
    [
      'a changed amount',
      STATEMENT.replace('-95,30;3.204', '-95,31;3.204'),
      /^Row 6 does not add up.*3204\.69.*3204\.70/,
    ],
    ['a removed row', pick(1, 2, 3, 4, 5, 7, 8), /^Row 6 does not add up.*removed/],
    ['missing last rows', pick(1, 2, 3, 4, 5, 6), /end at row 6.*cut short/],
    ['a cut in the last balance', STATEMENT.slice(0, -5), /^Row 8 .*cut short/],
    ['a cut in the last label', STATEMENT.slice(0, -35), /^Row 8 .*cut short/],
    ['rows sorted within a day', pick(1, 2, 3, 4, 6, 5, 7, 8), /re-sorted.*row 6 belongs in row 5/],
    ['the newest row first', pick(1, 2, 3, 4, 8, 7, 6, 5), /^Row 7 .*re-sorted/],
    ['wrong totals', STATEMENT.replace('1.380,50', '1.380,51'), /totals in row 2/],
    ['no totals', pick(4, 5, 6, 7, 8), /lacks its totals/],
    ['a missing column', STATEMENT.replace('REFERENCE_ID', 'X'), /row 4 lacks the column REFERENCE_ID/],
    ['a rounded id', STATEMENT.replace('512345678902', '5,12346E+11'), /^Row 6 has an id that a spreadsheet rounded/],
    [
      'rounded ids written in full',
      statementDated(Array<string>(5).fill('14-04-2026')).replace(/;(700\d);/g, ';51$1000000;'),
      /^Row 5 has an id that a spreadsheet rounded/,
    ],
    ['a name as the id', STATEMENT.replace('512345678902', 'Padaria Exemplo'), /^Row 6 has no id/],
    ['a name as the amount', STATEMENT.replace('-95,30;3.204', 'Padaria;3.204'), /^Row 6 .*not a number/],
    ['a name as the date', STATEMENT.replace('03-04-2026;Pix', 'Padaria;Pix'), /^Row 6 has no valid date/],
    ['an open quotation mark', STATEMENT.replace('Pix', '"Pix'), /^Row 6 opens a quotation mark/],
    ['a second statement', STATEMENT + statementDated(['15-04-2026']), /^Row 10 .*second statement/],
    ['an endless row', STATEMENT + 'x'.repeat(200_000), /^Row 9 is too long/],
    ['nothing', '', /empty/],
    ['another table', 'name,total\nPadaria,3\n', /no header of an account statement/],
    ['a PDF', '%PDF-1.7\n', /PDF/],
    ['a legacy workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\.xls\b/],
    ['a web page', '<!DOCTYPE html><html>', /HTML/],
    ['gzip', Buffer.from('1f8b08', 'hex'), /compressed archive/],
  ])('refuses %s, naming the cause and no counterparty', async (_, file, cause) => {
    const message = await refusal(file);
    expect(message).toMatch(cause);
    expect(message).not.toContain('Padaria');
  });

  it.each<[string, () => string | Buffer]>([
    ['bytes', () => Buffer.alloc(STATEMENT_LIMITS.bytes + 1)],
    ['rows', () => STATEMENT + '0\n'.repeat(STATEMENT_LIMITS.rows)],
    ['empty rows', () => STATEMENT + '\n'.repeat(2 ** 20)],
  ])(
    'refuses too many %s',
    async (_, file) => {
      await expect(read(file())).rejects.toThrow(StatementTooLargeError);
    },
    60_000,
  );
});
