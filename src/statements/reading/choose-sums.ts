import { Addition, type Sums } from './add-up.js';
import { formatCents, isAmbiguous, parseCents } from './amounts.js';
import type { Contents, Figures } from './contents.js';
import { unreadable, UnreadableStatementError } from './errors.js';
import type { Pacer } from './pacer.js';
import type { Cell } from './table.js';

/** Adds the file up. Where it has amounts such as `12.500`, the reading under which it adds up is the right one. */
export async function chooseSums(contents: Contents, pacer: Pacer): Promise<Sums> {
  const { ambiguous, fewerDecimals } = await survey(contents, pacer);
  if (!ambiguous) return new Addition(contents, 'thousands', pacer).check();

  const thousands = await new Addition(contents, 'thousands', pacer).check().catch(keepRefusal);
  const decimals = await new Addition(contents, 'decimals', pacer).check().catch(keepRefusal);
  if (thousands instanceof Error) {
    if (decimals instanceof Error) throw fewerDecimals ? thousands : decimals;
    return decimals;
  }
  // A file that pads its amounts to three decimals does not also write `0` or `0,00`.
  if (decimals instanceof Error || fewerDecimals) return thousands;
  const [large, small] = (['thousands', 'decimals'] as const).map((reading) =>
    formatCents(parseCents(ambiguous.cell, reading) ?? 0n),
  );
  throw unreadable(
    `Row ${ambiguous.row} has an ambiguous amount: it can be ${large} or ${small}, and the file adds up either way.`,
    'Write the amounts with two decimals, or import the file as Mercado Pago wrote it.',
  );
}

interface Survey {
  ambiguous?: { row: number; cell: Cell };
  fewerDecimals: boolean;
}

async function survey({ summary, openingRow, movements, totalRow, hasFees }: Contents, pacer: Pacer): Promise<Survey> {
  const found: Survey = { fewerDecimals: false };
  const look = (row: number, ...cells: Cell[]): void => {
    for (const cell of cells) {
      if (!found.ambiguous && isAmbiguous(cell)) found.ambiguous = { row, cell };
      found.fewerDecimals ||= cell !== '' && !/[.,]\d\d0\D*$/.test(String(cell));
    }
  };
  if (summary) look(summary.row, summary.opening, summary.credits, summary.debits, summary.closing);
  for (const rows of [openingRow ? [openingRow] : [], movements, totalRow ? [totalRow] : []]) {
    await pacer.each<Figures>(rows, ({ row, credit, debit, balance }) => look(row, credit, debit, balance));
  }
  if (hasFees) await pacer.each(movements, ({ row, fee }) => look(row, fee ?? ''));
  return found;
}

function keepRefusal(error: unknown): UnreadableStatementError {
  if (error instanceof UnreadableStatementError) return error;
  throw error;
}
