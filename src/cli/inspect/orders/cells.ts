import type { Amount } from '../../../platform/values/money.js';
import {
  type Cell,
  cleanText,
  detach,
  formatCents,
  isAmbiguous,
  keyOf,
  parseCents,
  shortened,
} from '../../../statements/index.js';

/** The message ends a sentence that begins with the row's number. */
export class CellFault extends Error {}

const YES =
  'yes y true t 1 x sim s si verdadeiro verdadero v shipped sent fulfilled delivered enviado enviada despachado entregue entregado';
const NO = `no n false f 0 nao falso not_shipped unshipped not_sent unfulfilled pending nao_enviado no_enviado nao_enviada no_enviada
  pendente pendiente`;
const ANSWERS = new Map([
  ...YES.split(/\s+/).map((word) => [word, true] as const),
  ...NO.split(/\s+/).map((word) => [word, false] as const),
]);

/** Their amounts have no cents, so a mark before three digits can only group thousands. */
const WITHOUT_CENTS = ['CLP', 'COP'];

export function readShipped(cell: Cell): boolean {
  if (/^[✓✔✅]/u.test(cleanText(cell))) return true;
  const answer = /^-\d/.test(String(cell))
    ? undefined
    : ANSWERS.get(keyOf(unquoted(cell).replace(/^([01])[.,]0+$/, '$1')));
  if (answer !== undefined) return answer;
  throw new CellFault(`has "${shortened(cell)}" under shipped. Write yes or no, sim or não, or sí or no.`);
}

export function readReference(cell: Cell): string {
  const isRounded = typeof cell === 'number' ? Math.abs(cell) >= 1e15 : /^\d([.,]\d+)?e\+\d+$/i.test(cell.trim());
  if (!isRounded) return detach(unquoted(cell));
  throw new CellFault(
    `has the reference ${shortened(cell)}, which a spreadsheet has rounded. Export that column as text.`,
  );
}

/** An export writes `="007"` or `'007` to keep a spreadsheet from changing a text. */
function unquoted(cell: Cell): string {
  return cleanText(cell).replace(/^="(.*)"$|^'/, '$1');
}

/** Returns the reader of one column's amounts. What `12.500` means depends on the column's other cells. */
export function amountReader(column: readonly Cell[], currency: string | null): (cell: Cell) => Amount {
  const marks = new Set(column.flatMap((cell) => decimalMarkOf(cell) ?? []));
  const decimalMark = marks.size === 1 ? [...marks][0] : undefined;
  return (cell) => {
    const isDoubtful = isAmbiguous(cell) && decimalMark === undefined && !WITHOUT_CENTS.includes(currency ?? '');
    if (isDoubtful) {
      throw new CellFault(
        `has the amount ${shortened(cell)}, which could be thousands or a fraction. Write the amounts with two decimals.`,
      );
    }
    const digits = String(cell).replace(/^\D+|\D+$/g, '');
    const cents = parseCents(cell, decimalMark && digits.includes(decimalMark) ? 'decimals' : 'thousands');
    if (cents !== null && cents >= 0n) return formatCents(cents);
    throw new CellFault(`has "${shortened(cell)}" under amount. Write the order's total, such as 149.90.`);
  };
}

function decimalMarkOf(cell: Cell): string | undefined {
  if (typeof cell === 'number') return undefined;
  const [, decimal] = /([.,])\d{1,2}\D*$/.exec(cell) ?? [];
  const [, thousands] = /\d([.,])\d{3}\1\d{3}/.exec(cell) ?? [];
  return decimal ?? (thousands && (thousands === '.' ? ',' : '.'));
}
