import Table from 'cli-table3';

const NO_BORDERS = Object.fromEntries(
  ['top', 'bottom', 'left', 'right', 'mid']
    .flatMap((side) => [side, `${side}-mid`, `${side}-left`, `${side}-right`])
    .map((part) => [part, '']),
);

/** Columns for a terminal. */
export function table(rows: readonly (readonly string[])[], rightAligned: readonly number[] = []): string {
  const printed = new Table({
    chars: { ...NO_BORDERS, middle: '' },
    style: { 'padding-left': 2, 'padding-right': 0, border: [], head: [] },
    colAligns: rows[0]?.map((_cell, column) => (rightAligned.includes(column) ? 'right' : 'left')) ?? [],
  });
  printed.push(...rows.map((row) => row.map(printable)));
  return printed.toString().replace(/ +$/gm, '');
}

/** Drops control characters, since a reference or an account's name is anyone's text. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu, ' ');
}
