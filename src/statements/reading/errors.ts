/** `fault` is the cause alone, for the reader of another kind of file, which has its own advice. */
export class FileError extends Error {
  constructor(
    readonly fault: string,
    fix = '',
  ) {
    super(`${fault} ${fix}`.trim());
  }
}

/** The message names the cause, the row and the fix. It quotes only headers and record types: other cells can name a counterparty. */
export class UnreadableStatementError extends FileError {
  override readonly name = 'UnreadableStatementError';
}

export class StatementTooLargeError extends FileError {
  override readonly name = 'StatementTooLargeError';
}

const DOWNLOAD_AGAIN = 'Download the file again from Mercado Pago, and import it unchanged.';

export function unreadable(cause: string, fix: string = DOWNLOAD_AGAIN): UnreadableStatementError {
  return new UnreadableStatementError(cause, fix);
}

export function tooLarge(cause: string): StatementTooLargeError {
  return new StatementTooLargeError(cause, 'Download shorter periods, and import them one by one.');
}
