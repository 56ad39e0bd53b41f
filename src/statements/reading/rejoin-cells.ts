import type { Header } from './headers.js';
import { type Cell, isBlank } from './table.js';

/**
 * Mercado Pago does not always quote a cell that holds the separator. That happens to the JSON in a release report, and
 * can happen to a counterparty's name. The balances show whether the repair was right.
 */
export function rejoinCells(cells: Cell[], header: Header, separator: string): Cell[] {
  if (cells.length <= header.width) return cells;
  if (header.kind === 'release_report') return rejoinJson(cells, separator);

  const { description = 0, amount = 0 } = header.columns;
  const surplus = cells.findLastIndex((cell) => !isBlank(cell)) + 1 - header.width;
  const [last, next] = [cells[description + surplus], cells[description + surplus + 1]];
  // A remark that someone typed beside a row is surplus too, but it leaves the id next to the description.
  const isSplit = surplus > 0 && description < amount && isId(next) && last !== undefined;
  const staysInPlace = isId(cells[description + 1]) && /^\D{0,5}\d[\d.,]*$/.test(String(cells[amount]));
  if (!isSplit || (staysInPlace && !/^\d{10,}$/.test(String(next)))) return cells;
  return cells.toSpliced(description, surplus + 1, cells.slice(description, description + surplus + 1).join(separator));
}

function isId(cell: Cell | undefined): boolean {
  return /^\d+$/.test(String(cell).trim());
}

function rejoinJson(cells: readonly Cell[], separator: string): Cell[] {
  const joined: string[] = [];
  let depth = 0;
  for (const text of cells.map(String)) {
    const isInside = depth > 0;
    joined.push(isInside ? `${joined.pop()}${separator}${text}` : text);
    if (isInside || /^"?[[{]/.test(text)) depth += text.split(/[[{]/).length - text.split(/[\]}]/).length;
    depth = Math.max(depth, 0);
  }
  return depth === 0 ? joined : [...cells];
}
