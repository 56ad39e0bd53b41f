import Table from 'cli-table3';

const NO_BORDERS = Object.fromEntries(
  ['top', 'bottom', 'left', 'right', 'mid']
    .flatMap((side) => [side, `${side}-mid`, `${side}-left`, `${side}-right`])
    .map((part) => [part, '']),
);

/** Columns for a terminal. Control characters are dropped, since a reference is anyone's text. */
export function table(rows: readonly (readonly string[])[], rightAligned: readonly number[] = []): string {
  const printed = new Table({
    chars: { ...NO_BORDERS, middle: '' },
    style: { 'padding-left': 2, 'padding-right': 0, border: [], head: [] },
    colAligns: rows[0]?.map((_cell, column) => (rightAligned.includes(column) ? 'right' : 'left')) ?? [],
  });
  printed.push(...rows.map((row) => row.map((cell) => cell.replace(/\p{Cc}/gu, ' '))));
  return printed.toString().replace(/ +$/gm, '');
}
