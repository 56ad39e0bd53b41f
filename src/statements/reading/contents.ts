import { PackedList } from '../../platform/values/packed-list.js';
import type { WrittenDate } from './dates.js';
import type { StatementFormat } from './statement-file.js';
import type { Cell } from './table.js';

/** A row's amounts as written, since their spelling is decided for the whole file. An empty cell is `''`. */
export interface Figures {
  row: number;
  /** A release report's credit, or an account statement's signed amount. */
  credit: Cell;
  debit: Cell;
  balance: Cell;
}

export interface Dated {
  row: number;
  date: WrittenDate;
}

export interface Movement extends Figures, Dated {
  referenceId: string | null;
  description: string;
  /** An account statement's fee, which its amount may not include yet. */
  fee?: Cell;
  /** A release report's tax, which its amount includes, and the amount before all deductions. */
  withheld?: { tax: Cell; gross: Cell };
}

/** The totals above an account statement's lines. */
export interface Summary {
  row: number;
  opening: Cell;
  credits: Cell;
  debits: Cell;
  closing: Cell;
  fees: Cell;
  withholdings: Cell;
  /** What to say if the totals disagree with each other, when some of their columns are unknown. */
  unknownLayout?: Error;
}

/** What a file says, before anything is added up. */
export interface Contents {
  format: StatementFormat;
  movements: PackedList<Movement>;
  /** The rows at which the date changes, from the opening row on. */
  dates: PackedList<Dated>;
  hasFees?: boolean;
  summary?: Summary;
  openingRow?: Figures & { date: WrittenDate | null };
  totalRow?: Figures;
  /** A balance with no date below the last movement. It is the closing balance of a report that has no total. */
  lastBalanceRow?: Figures;
  /** A row whose role was inferred from its shape. It is the suspect if the file is then refused. */
  unknownType?: { row: number; value: string; hasId: boolean };
}

export function noContents(format: StatementFormat): Contents {
  return { format, movements: new PackedList(), dates: new PackedList() };
}
