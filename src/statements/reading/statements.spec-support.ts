import {
  readStatement,
  type FileLine,
  type ReadOptions,
  type StatementFile,
  UnreadableStatementError,
} from './index.js';

export const TOTALS_HEADER = 'INITIAL_BALANCE;CREDITS;DEBITS;FINAL_BALANCE';
export const LINES_HEADER = 'RELEASE_DATE;TRANSACTION_TYPE;REFERENCE_ID;TRANSACTION_NET_AMOUNT;PARTIAL_BALANCE';

/** The lines are in rows 5 to 8. */
export const STATEMENT = `${TOTALS_HEADER}
2.000,00;1.380,50;-95,30;3.285,20

${LINES_HEADER}
03-04-2026;Liberação de dinheiro ;512345678901;1.300,00;3.300,00
03-04-2026;Pix enviado Padaria Exemplo;512345678902;-95,30;3.204,70
14-04-2026;Entrada de dinheiro ;512345678903;40,25;3.244,95
14-04-2026;Entrada de dinheiro ;512345678903;40,25;3.285,20
`;

export type ReadFile = Omit<StatementFile, 'lines'> & { lines: FileLine[] };

export async function read(file: string | Buffer, options: Partial<ReadOptions> = {}): Promise<ReadFile> {
  const { lines, ...rest } = await readStatement(Buffer.from(file), { timeZone: 'America/Sao_Paulo', ...options });
  return { ...rest, lines: [...lines] };
}

/** The message with which a file is refused as unreadable. */
export async function refusal(file: string | Buffer, options: Partial<ReadOptions> = {}): Promise<string> {
  const outcome: unknown = await read(file, options).catch((error: unknown) => error);
  expect(outcome).toBeInstanceOf(UnreadableStatementError);
  return (outcome as Error).message;
}

/** What stays the same when rows are added above or between the lines. */
export function withoutRows(file: ReadFile): unknown {
  return { ...file, lines: file.lines.map((line) => ({ ...line, row: 0 })) };
}

/** A statement with a credit of 1.00 on each of these dates. */
export function statementDated(dates: readonly string[]): string {
  const lines = dates.map((date, index) => `${date};Rendimentos;${7000 + index};1,00;${index + 1},00\n`);
  return `${TOTALS_HEADER}\n0,00;${dates.length},00;0,00;${dates.length},00\n\n${LINES_HEADER}\n${lines.join('')}`;
}
