export const MEBIBYTE = 1024 * 1024;

/** A large seller has about 10,000 lines a month, in under 1 MiB. `rows` counts the rows that are not empty. */
export const STATEMENT_LIMITS: Readonly<{ bytes: number; rows: number; unpackedBytes: number }> = {
  bytes: 64 * MEBIBYTE,
  rows: 500_000,
  unpackedBytes: 256 * MEBIBYTE,
};

/** Lines that are judged together are in memory together: those of one id, and the holds and return freight. */
export const MAX_RELATED_LINES = 100_000;

/** A spreadsheet can pad a file with empty rows up to its own last row. */
export const LAST_ROW = 1_048_576;

/** The characters of a CSV row, or of one XLSX cell. */
export const MAX_ROW_LENGTH = 65_536;

/** How much text is parsed between two chances for other work to run. */
export const PIECE_BYTES = 32_768;
