import { buffer } from 'node:stream/consumers';
import yazl from 'yazl';
import type { Cell } from '../table.js';

export interface WorkbookStyle {
  sharedStrings?: boolean;
  dates1904?: boolean;
}

export function zip(parts: Record<string, string | Buffer>, compress = true): Promise<Buffer> {
  const file = new yazl.ZipFile();
  for (const [path, content] of Object.entries(parts)) {
    file.addBuffer(Buffer.from(content), path, { compress, mtime: new Date(2026, 0, 1) });
  }
  file.end();
  return buffer(file.outputStream);
}

/** The parts of a workbook whose sheets have this XML. */
export function partsOf(sheets: readonly string[], strings = '', dates1904 = false): Record<string, string> {
  const tabs = sheets.map((_, index) => `<sheet name="Tab ${index}" r:id="id${index}"/>`);
  const links = sheets.map((_, index) => `<Relationship Id="id${index}" Type="t/worksheet" Target="s/${index}.xml"/>`);
  links.push('<Relationship Id="strings" Type="t/sharedStrings" Target="/xl/strings.xml"/>');
  return {
    'xl/workbook.xml': `<workbook><workbookPr date1904="${Number(dates1904)}"/><sheets>${tabs.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
    'xl/strings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(sheets.map((xml, index) => [`xl/s/${index}.xml`, `<worksheet>${xml}</worksheet>`])),
  };
}

export function workbookParts(sheets: readonly Cell[][][], style: WorkbookStyle = {}): Record<string, string> {
  const strings: string[] = [];
  const cell = (value: Cell, reference: string): string => {
    // Excel writes 17 digits, which shows the error of a binary float.
    if (typeof value === 'number') return `<c r="${reference}"><v>${value.toPrecision(17)}</v></c>`;
    if (value === '') return '';
    const text = `<t>${value.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t>`;
    return style.sharedStrings
      ? `<c r="${reference}" t="s"><v>${strings.push(`<si>${text}</si>`) - 1}</v></c>`
      : `<c r="${reference}" t="inlineStr"><is>${text}</is></c>`;
  };
  const row = (cells: Cell[], index: number): string => {
    const xml = cells.map((value, column) => cell(value, String.fromCharCode(65 + column) + (index + 1))).join('');
    return xml && `<row r="${index + 1}">${xml}</row>`;
  };
  const xml = sheets.map((rows) => `<sheetData>${rows.map(row).join('')}</sheetData>`);
  return partsOf(xml, strings.join(''), style.dates1904);
}

export function workbook(sheets: readonly Cell[][][], style: WorkbookStyle = {}): Promise<Buffer> {
  return zip(workbookParts(sheets, style));
}

export function cellsOf(csv: string): string[][] {
  return csv.split('\n').map((line) => line.split(';'));
}
