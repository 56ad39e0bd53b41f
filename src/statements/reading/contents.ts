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

export interface Movement extends Figures {
  date: WrittenDate;
  referenceId: string | null;
  description: string;
}

/** The totals above an account statement's lines. */
export interface Summary {
  row: number;
  opening: Cell;
  credits: Cell;
  debits: Cell;
  closing: Cell;
}

/** What a file says, before anything is added up. */
export interface Contents {
  format: StatementFormat;
  movements: Movement[];
  summary?: Summary;
  openingRow?: Figures & { date: WrittenDate | null };
  totalRow?: Figures;
}
