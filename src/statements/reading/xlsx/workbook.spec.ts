import { STATEMENT_LIMITS, StatementTooLargeError } from '../index.js';
import { LINES_HEADER, read, refusal, STATEMENT, TOTALS_HEADER, withoutRows } from '../statements.spec-support.js';
import type { Cell } from '../table.js';
import { cellsOf, partsOf, workbook, workbookParts, zip } from './workbook.spec-support.js';

const TEXT = cellsOf(STATEMENT);
const NOTES = [['Notes'], ['Checked', 3]];

function typed(third: number, id = 512345678901): Cell[][] {
  return [
    TOTALS_HEADER.split(';'),
    [2000, 1380.5, -95.3, 3285.2],
    [],
    LINES_HEADER.split(';'),
    [third, 'Liberação de dinheiro', id, 1300, 3300],
    [third + 0.99, 'Pix enviado Padaria Exemplo', 512345678902, -95.3, 3300 - 95.3],
    [third + 11, 'Entrada de dinheiro', 512345678903, '40,25', 3300 - 95.3 + 40.25],
    ['14-04-2026', 'Entrada de dinheiro', '512345678903', 40.25, 3285.2],
  ];
}

function edited(edit: (xml: string) => string): Promise<Buffer> {
  const parts = workbookParts([typed(46115)]);
  return zip({ ...parts, 'xl/s/0.xml': edit(parts['xl/s/0.xml'] ?? '') });
}

/** Changes the unpacked size that the zip's directory states for its last part. */
function claiming(file: Buffer, size: number): Buffer {
  file.writeUInt32LE(size, file.lastIndexOf('PK\x01\x02') + 24);
  return file;
}

describe('a workbook', () => {
  it.each<[string, () => Promise<Buffer>]>([
    ['inline strings', () => workbook([TEXT])],
    ['shared strings', () => workbook([TEXT], { sharedStrings: true })],
    ['numeric ids, floats and date serials', () => workbook([typed(46115)])],
    ['dates from 1904', () => workbook([typed(46115 - 1462)], { dates1904: true })],
    ['other sheets', () => workbook([NOTES, [], TEXT, NOTES])],
    ['namespace prefixes', () => edited((xml) => xml.replace(/<(\/?)/g, '<$1x:'))],
    ['cells without references', () => edited((xml) => xml.replace(/<c r="\w+"/g, '<c'))],
    ['formulas', () => edited((xml) => xml.replaceAll('<v>', '<f>E1+D2</f><v>'))],
    ['ISO date cells', () => edited((xml) => xml.replace(/"A5"><v>[^<]+/, '"A5" t="d"><v>2026-04-03T00:00:00Z'))],
    [
      'both a value and an inline string',
      () =>
        edited((xml) => xml.replace(/"C5"><v>[^<]+<\/v>/, '"C5" t="inlineStr"><v>7</v><is><t>512345678901</t></is>')),
    ],
    [
      'an inline string in a cell of another type',
      () => edited((xml) => xml.replace(/"C5"><v>[^<]+<\/v>/, '"C5" t="s"><is><t>512345678901</t></is><v>7</v>')),
    ],
    [
      'a formula that returns text',
      () => edited((xml) => xml.replace(/"D5"><v>[^<]+/, '"D5" t="str"><f>X</f><v>1.300,00')),
    ],
    ['rows without references', () => edited((xml) => xml.replace(/<row r="[^4]"/g, '<row'))],
    ['an empty shared string', () => edited((xml) => xml.replace('</row>', '<c t="s"><v> </v></c></row>'))],
    ['a row element outside the data', () => edited((xml) => xml.replace('<sheetData>', '<xdr:row>3</xdr:row>$&'))],
    [
      'parts in UTF-16',
      () => {
        const parts = Object.entries(workbookParts([TEXT], { sharedStrings: true }));
        return zip(Object.fromEntries(parts.map(([path, xml]) => [path, Buffer.from(`\ufeff${xml}`, 'utf16le')])));
      },
    ],
    [
      'parts in other places',
      () =>
        zip({
          '_rels/.rels': '<Relationships><Relationship Type="t/officeDocument" Target="book.xml"/></Relationships>',
          'book.xml': '<workbook><sheets><sheet r:id="a"/></sheets></workbook>',
          '_rels/book.xml.rels':
            '<Relationships><Relationship Id="a" Type="t/worksheet" Target="a%20b.xml"/></Relationships>',
          'a b.xml': workbookParts([TEXT])['xl/s/0.xml'] ?? '',
        }),
    ],
    [
      'formatted and escaped text',
      () => edited((xml) => xml.replace('<t>Pix ', '<r><t>P&#105;x_x000D_</t></r><rPh><t>no</t></rPh><t>')),
    ],
  ])('reads as the CSV does, with %s', async (_, file) => {
    expect(await read(await file())).toEqual(await read(STATEMENT));
  });

  it('takes the totals from another sheet', async () => {
    const file = await workbook([TEXT.slice(0, 2), TEXT.slice(3)]);
    expect(withoutRows(await read(file))).toEqual(withoutRows(await read(STATEMENT)));
  });

  it.each<[string, () => Promise<Buffer>, RegExp]>([
    ['two statements', () => workbook([TEXT, TEXT]), /Several sheets/],
    ['no statement', () => workbook([NOTES]), /no header/],
    ['an id of more digits than a cell keeps', () => workbook([typed(46115, 2e15)]), /^Row 5 .*rounded/],
    ['an error as an amount', () => edited((xml) => xml.replace(/"D5"><v>[^<]+/, '"D5" t="e"><v>#N/A')), /^Row 5 /],
    ['a truth value as an amount', () => edited((xml) => xml.replace(/"D5"><v>[^<]+/, '"D5" t="b"><v>1')), /^Row 5 /],
    ['a cut file', async () => (await workbook([TEXT])).subarray(0, -30), /damaged, or was cut short/],
    ['broken XML', () => edited((xml) => xml.slice(0, -20)), /damaged/],
    ['a document type', () => edited((xml) => `<!DOCTYPE a [<!ENTITY b "c">]>${xml}`), /damaged/],
    ['endless nesting', () => zip(partsOf(['<a>'.repeat(1000)])), /damaged/],
    ['an endless cell', () => workbook([[['x'.repeat(100_000)]]]), /too long/],
    ['an archive of files', () => zip({ 'april.csv': STATEMENT }), /ZIP archive/],
    ['an OpenDocument file', () => zip({ 'content.xml': '' }), /\.ods/],
    [
      'an id that changed on the way',
      async () => {
        const file = await zip(workbookParts([TEXT]), false);
        file.write('6', file.indexOf('512345678901'));
        return file;
      },
      /damaged/,
    ],
  ])('refuses %s', async (_, file, cause) => {
    expect(await refusal(await file())).toMatch(cause);
  });

  it.each<[string, () => Promise<Buffer>]>([
    ['states too large a size', async () => claiming(await workbook([TEXT]), STATEMENT_LIMITS.unpackedBytes)],
    ['is mostly filler', () => zip(partsOf([' '.repeat(8_000_000)]))],
    ['hides its size', async () => claiming(await zip(partsOf([' '.repeat(8_000_000)])), 50_000)],
    ['has a row beyond the last', () => edited((xml) => xml.replace('<row r="8"', '<row r="2000000"'))],
  ])('is too large when it %s', async (_, file) => {
    await expect(read(await file())).rejects.toThrow(StatementTooLargeError);
  });
});
