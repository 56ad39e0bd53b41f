import { openCsv } from './csv-table.js';
import { tooLarge } from './errors.js';
import { kindOf } from './file-kind.js';
import { MEBIBYTE, STATEMENT_LIMITS } from './limits.js';
import type { Pacer } from './pacer.js';
import type { IsHeader, Table } from './table.js';
import { openWorkbook } from './xlsx/workbook.js';

/** A CSV file, or the sheets of a workbook. A row that `isHeader` accepts decides the separator. */
export async function openTables(file: Buffer, isHeader: IsHeader, pacer: Pacer): Promise<Table[]> {
  if (file.length > STATEMENT_LIMITS.bytes) {
    throw tooLarge(`The file is larger than ${STATEMENT_LIMITS.bytes / MEBIBYTE} MiB.`);
  }
  return kindOf(file) === 'zip' ? openWorkbook(file, pacer) : [await openCsv(file, isHeader)];
}
