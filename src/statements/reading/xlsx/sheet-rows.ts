import type { Cell, Row } from '../table.js';
import { type Archive, damaged } from './archive.js';
import { CellText } from './cell-text.js';
import type { SharedStrings } from './shared-strings.js';
import { type Attributes, visitXml, type XmlVisitor } from './xml.js';

/** Cells further right are ignored, so that a stray one cannot make every row wide. */
const MAX_COLUMNS = 256;
const DOUBLE = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;

export async function* sheetRows(archive: Archive, path: string, strings: SharedStrings): AsyncGenerator<Row[]> {
  const sheet = new SheetVisitor(strings);
  for await (const _ of visitXml(archive, path, sheet)) yield sheet.rows.splice(0);
}

class SheetVisitor implements XmlVisitor {
  readonly rows: Row[] = [];
  private readonly value = new CellText();
  private row: Row = { number: 0, cells: [] };
  private column = -1;
  private type: string | undefined;
  /** Other parts of a sheet have elements of the same names, such as the `row` that anchors a control. */
  private isInData = false;

  constructor(private readonly strings: SharedStrings) {}

  open(name: string, { r: reference, t: type }: Attributes): void {
    this.isInData ||= name === 'sheetData';
    if (!this.isInData) return;
    this.value.open(name);
    if (name === 'row') {
      const number = Number(reference ?? this.row.number + 1);
      if (!Number.isInteger(number) || number <= this.row.number) throw damaged();
      this.row = { number, cells: [] };
      this.column = -1;
    } else if (name === 'c') {
      this.column = reference ? columnOf(reference) : this.column + 1;
      this.type = type;
    }
  }

  text(text: string): void {
    this.value.add(text);
  }

  close(name: string): void {
    this.isInData &&= name !== 'sheetData';
    if (!this.isInData) return;
    this.value.close(name);
    if (name === 'row') this.rows.push(this.row);
    if (name !== 'c') return;
    const { text, isString } = this.value.take();
    if (text.trim() === '' || this.column >= MAX_COLUMNS) return;
    const { cells } = this.row;
    while (cells.length < this.column) cells.push('');
    cells[this.column] = isString ? text : this.cell(text.trim());
  }

  private cell(text: string): Cell {
    switch (this.type ?? 'n') {
      case 'n':
        return DOUBLE.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
      case 's': {
        const shared = this.strings.get(Number(text));
        if (shared === undefined) throw damaged();
        return shared;
      }
      case 'b':
        return text === '1' || text === 'true' ? 'TRUE' : 'FALSE';
      // A date cell shows its time as written, although some writers add a `Z`.
      case 'd':
        return text.replace(/Z$/, '');
      default:
        return text;
    }
  }
}

function columnOf(reference: string): number {
  let column = 0;
  for (let index = 0; reference.charCodeAt(index) >= 65; index++) {
    column = column * 26 + (reference.charCodeAt(index) % 32);
  }
  if (column === 0) throw damaged();
  return column - 1;
}
