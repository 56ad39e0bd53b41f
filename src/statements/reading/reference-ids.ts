import { unreadable } from './errors.js';
import type { FileLine } from './statement-file.js';
import type { Cell } from './table.js';
import { cleanText } from './text.js';

const SCIENTIFIC = /^(\d)(?:[.,](\d+))?e\+?(\d{1,2})$/i;
const FORMATTED = /^(\d+|\d{1,3}([., ])\d{3}(?:\2\d{3})*)(?:[.,]00?)?$/;
/** What is left of a long id after a spreadsheet showed it with six digits, and then wrote it out in full. */
const ROUNDED = /^\d{6}0{5,}$/;
const ROUNDED_IDS_TO_BE_SURE = 5;

export function readReferenceId(cell: Cell, row: number): string | null {
  // A spreadsheet keeps 15 digits of a number.
  if (typeof cell === 'number' && (!Number.isInteger(cell) || cell >= 1e15)) throw destroyed(row);
  const text = cleanText(cell).replace(/^'|^="(.*)"$/, '$1');
  if (/^(-*|null|n\/a|nan)$/i.test(text)) return null;

  const [, first, decimals = '', exponent] = SCIENTIFIC.exec(text) ?? [];
  if (first) {
    if (decimals.length !== Number(exponent)) throw destroyed(row);
    return first + decimals;
  }
  const id = FORMATTED.exec(text)?.[1]?.replace(/\D/g, '') ?? text;
  if (!/^[\w-]{1,64}$/.test(id)) throw unreadable(`Row ${row} has no id in its id column.`);
  return id;
}

/** One round id can be real. A file in which every long id is round has lost their last digits. */
export class LongIds {
  private readonly rowsById = new Map<string, number>();

  add({ referenceId, row }: FileLine): void {
    const { rowsById } = this;
    if (referenceId === null || referenceId.length < 12 || rowsById.size > ROUNDED_IDS_TO_BE_SURE * 10) return;
    if (!rowsById.has(referenceId)) rowsById.set(referenceId, row);
  }

  refuseIfRounded(): void {
    const ids = [...this.rowsById.keys()];
    const [firstRow = 0] = this.rowsById.values();
    if (ids.length >= ROUNDED_IDS_TO_BE_SURE && ids.every((id) => ROUNDED.test(id))) throw destroyed(firstRow);
  }
}

function destroyed(row: number): Error {
  return unreadable(
    `Row ${row} has an id that a spreadsheet rounded, as in 1,2E+11, so its last digits are lost.`,
    'Download the file again from Mercado Pago, and import it without saving it in a spreadsheet.',
  );
}
