import type { Contents, Figures, Movement } from './contents.js';
import type { DateReader } from './dates.js';
import { unreadable } from './errors.js';
import type { Column, Header } from './headers.js';
import { readReferenceId } from './reference-ids.js';
import { rejoinCells } from './rejoin-cells.js';
import { inferredRole, namedRole, type Role } from './row-roles.js';
import { type Cell, isBlank, type Row } from './table.js';
import { cleanText, detach } from './text.js';

const MAX_DESCRIPTION_LENGTH = 1000;
const MAX_AMOUNT_LENGTH = 64;
const MAX_KNOWN_DESCRIPTIONS = 1000;
const NOTHING = /^(-?0*[.,]?0*|null|n\/a|nan)$/i;
const CUT_DATE = /^20\d\d-[\dT:.+-]*$/;

/** Adds the rows below a header of movements to a file's contents. */
export class RowReader {
  private readonly descriptions = new Map<Cell, string>();
  private lastType: { cell: Cell; role: Role | undefined } | undefined;

  constructor(
    readonly header: Header,
    private readonly contents: Contents,
    private readonly dates: DateReader,
    private readonly separator: string | undefined,
  ) {}

  /** A row that has a date is no header, which saves looking up its cells. */
  hasDate({ cells }: Row): boolean {
    return /\d/.test(String(cells[this.header.columns.date ?? 0] ?? ''));
  }

  add({ number: row, cells: written }: Row): void {
    const { header, contents } = this;
    const cells = this.separator ? rejoinCells(written, header, this.separator) : written;
    const cell = (column: Column): Cell => cells[header.columns[column] ?? -1] ?? '';
    const isReport = header.kind === 'release_report';
    const date = this.dates.read(isReport ? cell('date') : withoutMidnight(cell('date')));
    const [credit, debit] = isReport ? [cell('credit'), cell('debit')] : [cell('amount'), ''];
    const hasId = !isBlank(cell('id'));
    const hasAmount = !isBlank(credit) || !isBlank(debit);
    const named = isReport ? this.roleOf(cell('recordType')) : 'movement';
    const isUnknown = !named && !isBlank(cell('recordType'));

    if (!date && !hasAmount && CUT_DATE.test(String(cell('date')))) throw cutShort(row);
    // A title, a footer or someone's own total. If it was a movement after all, the file will not add up.
    const mayCount = isReport ? hasAmount || named || (isUnknown && !isBlank(cell('balance'))) : hasAmount && hasId;
    if (!date && !mayCount) return;
    // An id is good evidence of a movement, so a row with none is the likelier suspect.
    if (isUnknown && (!contents.unknownType || (contents.unknownType.hasId && !hasId))) {
      contents.unknownType = { row, value: cleanText(cell('recordType')), hasId };
    }

    const description = this.describe(cell('description'), row);
    const isFirst = contents.movements.length === 0 && !contents.openingRow;
    const role = named ?? inferredRole({ hasDate: date !== null, hasId, description, isFirst });
    if (role === 'subtotal' || (role === 'balance' && (date || description || contents.totalRow))) return;
    if (contents.totalRow) throw outOfPlace(`Row ${row} comes after the total in row ${contents.totalRow.row}.`);

    const figures: Figures = {
      row,
      credit: amountCell(credit, row),
      debit: amountCell(debit, row),
      balance: amountCell(cell('balance'), row),
    };
    if (role === 'total') contents.totalRow = figures;
    else if (role === 'balance') contents.lastBalanceRow = hasAmount ? figures : undefined;
    else if (role === 'opening') {
      if (!isFirst) throw outOfPlace(`Row ${row} has an opening balance, but it is not the first row.`);
      contents.openingRow = { ...figures, date };
      if (date) contents.dates.push({ row, date });
    } else {
      if (!date) throw unreadable(`Row ${row} has no valid date in its date column.`);
      if (!hasAmount && figures.balance === '') throw cutShort(row);
      const movement: Movement = { date, referenceId: readReferenceId(cell('id'), row), description, ...figures };
      const deduction = cell(isReport ? 'tax' : 'fee');
      if (!NOTHING.test(String(deduction).trim())) {
        if (isReport) movement.withheld = { tax: amountCell(deduction, row), gross: amountCell(cell('gross'), row) };
        else movement.fee = amountCell(deduction, row);
      }
      contents.movements.push(movement);
      if (date !== contents.dates.last?.date) contents.dates.push({ row, date });
      contents.hasFees ||= movement.fee !== undefined;
      contents.lastBalanceRow = undefined;
    }
  }

  /** Nearly every row has the type of the row above it. */
  private roleOf(cell: Cell): Role | undefined {
    if (this.lastType?.cell !== cell) this.lastType = { cell, role: namedRole(cell) };
    return this.lastType.role;
  }

  private describe(cell: Cell, row: number): string {
    const known = this.descriptions.get(cell);
    if (known !== undefined) return known;
    if (String(cell).length > MAX_DESCRIPTION_LENGTH) {
      throw unreadable(`Row ${row} has a description of more than ${MAX_DESCRIPTION_LENGTH} characters.`);
    }
    const description = cleanText(cell);
    if (this.descriptions.size < MAX_KNOWN_DESCRIPTIONS)
      this.descriptions.set(detach(String(cell)), detach(description));
    return description;
  }
}

export function amountCell(cell: Cell, row: number): Cell {
  if (typeof cell === 'number') return cell;
  const text = cell.trim();
  if (text.length > MAX_AMOUNT_LENGTH) throw unreadable(`Row ${row} has text where an amount belongs.`);
  return text;
}

function outOfPlace(cause: string): Error {
  return unreadable(`${cause} The rows were re-sorted, or several reports were joined.`);
}

/** An account statement's dates have no time. A tool that adds midnight UTC to one does not mean the day before. */
function withoutMidnight(cell: Cell): Cell {
  return typeof cell === 'string' ? cell.replace(/[T ]00:00:00(\.0+)?(Z|\+00:?00)$/, '') : cell;
}

function cutShort(row: number): Error {
  return unreadable(`Row ${row} has no amount. The file was cut short there, or the row was edited.`);
}
