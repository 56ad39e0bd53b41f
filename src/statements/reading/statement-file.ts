import type { PackedList } from '../../platform/values/packed-list.js';
import type { Amount } from '../../platform/values/money.js';

export type StatementFormat = 'account_statement' | 'release_report';

/** One movement of the account's available balance. */
export interface FileLine {
  /** The row of the file, as a spreadsheet numbers it. */
  row: number;
  /** The seller's local day, as `YYYY-MM-DD`. */
  day: string;
  referenceId: string | null;
  /** In NFC, with single spaces and no control characters. It can name a counterparty. */
  description: string;
  /** Signed, and never zero. */
  amount: Amount;
  /** What was withheld from the amount, or given back when it is negative. Absent when the file states none. */
  tax?: Amount;
}

/** A file that adds up: `opening` plus the lines equals `closing`. */
export interface StatementFile {
  format: StatementFormat;
  opening: Amount;
  closing: Amount;
  /** In the file's order. Their days ascend. */
  lines: PackedList<FileLine>;
  /** The day of a release report's opening row, when it has one. */
  firstDay: string | null;
}

export interface ReadOptions {
  /** The seller's IANA time zone. */
  timeZone: string;
  /** The first and last day that the caller says the file covers. They only settle an ambiguous date. */
  from?: string;
  to?: string;
  /** Stops the reading. */
  signal?: AbortSignal;
  /** Receives the number of rows of movements read so far. */
  onProgress?: (lines: number) => void;
}
