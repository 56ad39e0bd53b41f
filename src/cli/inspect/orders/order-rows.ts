import {
  type Cell,
  isBlank,
  keyOf,
  openTables,
  Pacer,
  type Row,
  shortened,
  UnknownHeaders,
} from '../../../statements/index.js';
import { type Column, COLUMNS, type Columns, isHeader, readHeader } from './columns.js';

export class OrdersFileError extends Error {}

/** `place` is such as `Row 7`. */
export type OrderRow = Record<Column, Cell> & { place: string };

const TOTAL =
  /^(sub|grand_|gran_)?(total|totals|totais|totales|soma|suma|sum)(_geral|_general|(_de|_of)?_(pedidos|ordenes|orders|vendas|ventas))?$/;

/** The rows under each header of a CSV file or a workbook, without titles, totals and footnotes. */
export async function readOrderRows(file: Buffer): Promise<{ rows: OrderRow[]; columns: string[] }> {
  const tables = await openTables(file, isHeader, new Pacer());
  const unknown = new UnknownHeaders();
  const sheets: Sheet[] = [];
  for (const [index, { batches, separator }] of tables.entries()) {
    const sheet = new Sheet(tables.length > 1 ? ` of sheet ${index + 1}` : '', separator);
    sheets.push(sheet);
    for await (const rows of batches) {
      for (const row of rows.filter(({ cells }) => !cells.every(isBlank))) if (!sheet.add(row)) unknown.add(row);
    }
  }
  const first = sheets.find(({ columns }) => columns);
  if (first) return { rows: sheets.flatMap(({ rows }) => rows), columns: first.headers };
  const names = unknown.found?.cells.slice(0, 40).map((name) => `"${shortened(name)}"`);
  throw new OrdersFileError(
    sheets.find(({ headerFault }) => headerFault)?.headerFault ??
      `It has no header with the columns reference, amount and shipped.${names ? ` Its columns are ${names.join(', ')}.` : ''}`,
  );
}

class Sheet {
  readonly rows: OrderRow[] = [];
  columns: Columns | undefined;
  /** What the file calls those columns. */
  headers: string[] = [];
  headerFault: string | undefined;
  private width = 0;
  /** A row with one cell is a footnote, unless an order follows it. */
  private lone: OrderRow | undefined;

  constructor(
    private readonly name: string,
    private readonly separator: string | undefined,
  ) {}

  /** Returns false for a row above the header. */
  add({ number, cells }: Row): boolean {
    const place = `Row ${number}${this.name}`;
    const header = isHeader(cells) ? readHeader(cells) : undefined;
    const width = cells.findLastIndex((cell) => !isBlank(cell)) + 1;
    if (typeof header === 'object') {
      [this.columns, this.width, this.lone] = [header, cells.length, undefined];
      this.headers = COLUMNS.map((column) => shortened(cells[header[column]]!));
    } else if (!this.columns) this.headerFault ??= header && `${place} ${header}`;
    else if (this.separator === ',' && (width > this.width || this.splitsAmount(cells, this.columns))) {
      throw new OrdersFileError(`${place} has more cells than the header. Put quotes around a cell that has a comma.`);
    } else this.addOrder(place, cells, this.columns);
    return this.columns !== undefined;
  }

  /** A decimal comma with no quotes moves the cents to the next column, also when the last column is empty. */
  private splitsAmount(cells: readonly Cell[], { amount }: Columns): boolean {
    return cells.length > this.width && /\d,\d{1,2}$/.test(cells.slice(amount, amount + 2).join());
  }

  private addOrder(place: string, cells: readonly Cell[], columns: Columns): void {
    const [reference = '', amount = '', shipped = ''] = [
      cells[columns.reference],
      cells[columns.amount],
      cells[columns.shipped],
    ];
    const isTotal = (isBlank(shipped) && isBlank(reference)) || TOTAL.test(keyOf(reference));
    if (isTotal) return;
    const row = { place, reference, amount, shipped };
    if (isBlank(amount) && isBlank(shipped)) this.lone ??= row;
    else this.rows.push(...(this.lone ? [this.lone] : []), row);
  }
}
