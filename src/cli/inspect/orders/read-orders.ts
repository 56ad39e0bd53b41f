import type { Amount } from '../../../platform/values/money.js';
import { FileError, isBlank, shortened } from '../../../statements/index.js';
import { addNote, type Notes } from '../report.js';
import { amountReader, CellFault, readReference, readShipped } from './cells.js';
import { type OrderRow, OrdersFileError, readOrderRows } from './order-rows.js';

export interface ShopOrder {
  reference: string;
  amount: Amount;
  shipped: boolean;
}

export interface ShopOrders {
  byReference: Map<string, ShopOrder>;
  notes: Notes;
  /** The file's names of the reference, the amount and shipped. */
  columns: string[];
}

/** Reads a shop's export of its orders. `currency` is the account's. Where a cell is in doubt, it throws and names the row. */
export async function readOrders(file: Buffer, currency: string | null): Promise<ShopOrders> {
  try {
    const { rows, columns } = await readOrderRows(file);
    return { ...interpret(rows, currency), columns };
  } catch (error) {
    if (!(error instanceof FileError || error instanceof OrdersFileError)) throw error;
    const fault = error instanceof FileError ? `${error.fault} Export the orders as CSV or XLSX.` : error.message;
    throw new Error(`The file of orders cannot be read. ${fault}`);
  }
}

function interpret(rows: readonly OrderRow[], currency: string | null): Omit<ShopOrders, 'columns'> {
  if (rows.length === 0) throw new OrdersFileError('It has a header and no order.');
  const readAmount = amountReader(
    rows.map(({ amount }) => amount),
    currency,
  );
  const answers = new Set(
    rows.filter(({ shipped }) => !isBlank(shipped)).map((row) => inRow(row, () => readShipped(row.shipped))),
  );
  // As in a column of ticks.
  const isBlankNo = answers.has(true) && !answers.has(false);
  const orders: Omit<ShopOrders, 'columns'> = { byReference: new Map(), notes: {} };
  const { byReference, notes } = orders;

  const add = (row: OrderRow): void => {
    const reference = readReference(row.reference);
    if (reference === '') return addNote(notes, 'no_reference');
    const amount = readAmount(row.amount);
    if (isBlank(row.shipped) && !isBlankNo) throw new CellFault('has nothing under shipped. Write yes or no.');
    const shipped = !isBlank(row.shipped) && readShipped(row.shipped);
    const earlier = byReference.get(reference);
    if (earlier && (earlier.amount !== amount || earlier.shipped !== shipped)) {
      throw new CellFault(
        `repeats the reference "${shortened(reference)}" with other values. Give each order one row, with its total.`,
      );
    }
    if (earlier || isBlank(row.shipped)) addNote(notes, earlier ? 'repeated_row' : 'blank_shipped');
    byReference.set(reference, { reference, amount, shipped });
  };
  for (const row of rows) inRow(row, () => add(row));
  if (byReference.size === 0) throw new OrdersFileError('Its column of references is empty.');
  return orders;
}

function inRow<Result>({ place }: OrderRow, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof CellFault ? new OrdersFileError(`${place} ${error.message}`) : error;
  }
}
