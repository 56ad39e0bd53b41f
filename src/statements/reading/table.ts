/** A number is an XLSX cell that the workbook stores as a binary float. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: Cell[];
}

/** A CSV file, or one sheet of a workbook. */
export interface Table {
  batches: AsyncIterable<Row[]>;
  /** A CSV file's separator, which can also split a cell that was written without quotes. */
  separator?: string;
  /** Whether date serials count from 1904, as in workbooks of old Macs. */
  dates1904?: boolean;
}

export type IsHeader = (cells: readonly Cell[]) => boolean;

export function isBlank(cell: Cell): boolean {
  return typeof cell === 'string' && cell.trim() === '';
}
