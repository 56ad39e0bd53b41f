import fc from 'fast-check';
import type { StatementFormat } from './index.js';
import { LINES_HEADER, TOTALS_HEADER } from './statements.spec-support.js';
import type { Cell } from './table.js';
import { workbook } from './xlsx/workbook.spec-support.js';

/** A cell before it is spelled. */
export type Value = string | { cents: number } | { day: number } | { id: number };

export interface Account {
  format: StatementFormat;
  opening: number;
  /** `day` is a day of April 2026. */
  lines: { day: number; id: number; description: string; cents: number }[];
}

const cents = fc.oneof(
  fc.integer({ min: -1e10, max: 1e10 }),
  fc.integer({ min: -99, max: 99 }).map((n) => n * 1000),
);
const word = fc.string({ unit: fc.constantFrom(...'abZçãéñ09;,"\'|&<=-.'.split('')), minLength: 1, maxLength: 8 });

export const accounts: fc.Arbitrary<Account> = fc.record({
  format: fc.constantFrom('account_statement', 'release_report'),
  opening: cents,
  lines: fc
    .array(
      fc.record({
        day: fc.integer({ min: 1, max: 30 }),
        id: fc.integer({ min: 1e9, max: 1e13 }),
        description: fc.array(word, { maxLength: 3 }).map((words) => ['Pago', ...words].join(' ')),
        cents: cents.filter((amount) => amount !== 0),
      }),
      { maxLength: 8 },
    )
    .map((lines) => lines.sort((left, right) => left.day - right.day)),
});

export function tableOf({ format, opening, lines }: Account): Value[][] {
  const total = (amounts: number[]): number => amounts.reduce((sum, amount) => sum + amount, 0);
  const amounts = lines.map((line) => line.cents);
  const after = (count: number): Value => ({ cents: opening + total(amounts.slice(0, count)) });
  const sides = (list: number[]): [number, number] => [
    total(list.filter((n) => n > 0)),
    total(list.filter((n) => n < 0)),
  ];
  if (format === 'account_statement') {
    return [
      TOTALS_HEADER.split(';'),
      [after(0), ...sides(amounts).map((sum) => ({ cents: sum })), after(lines.length)],
      [],
      LINES_HEADER.split(';'),
      ...lines.map((line, index) => [
        { day: line.day },
        line.description,
        { id: line.id },
        { cents: line.cents },
        after(index + 1),
      ]),
    ];
  }
  return [
    ['DATE', 'SOURCE_ID', 'DESCRIPTION', 'NET_CREDIT_AMOUNT', 'NET_DEBIT_AMOUNT', 'BALANCE_AMOUNT'],
    [{ day: 1 }, '', '', after(0), '0', ''],
    ...lines.map((line, index) => [
      { day: line.day },
      { id: line.id },
      line.description,
      ...sides([line.cents]).map((side) => ({ cents: Math.abs(side) })),
      after(index + 1),
    ]),
    ['', '', '', after(lines.length), '0', '0'],
  ];
}

const localised = (locale: string, options: Intl.NumberFormatOptions = {}): ((amount: number) => string) => {
  const format = new Intl.NumberFormat(locale, options);
  return (amount) => format.format(amount);
};
const NUMBERS: Record<string, (amount: number) => Cell> = {
  plain: (amount) => amount.toFixed(2),
  float: (amount) => amount,
  brazil: localised('pt-BR', { minimumFractionDigits: 2 }),
  brazilShort: localised('pt-BR'),
  reais: localised('pt-BR', { style: 'currency', currency: 'BRL' }),
  mexicoShort: localised('es-MX'),
  accounting: localised('en-US', { style: 'currency', currency: 'USD', currencySign: 'accounting' }),
  spaces: localised('sv-SE'),
};
const two = (day: number): string => String(day).padStart(2, '0');
const DATES: Record<string, (day: number) => Cell> = {
  native: (day) => `${two(day)}-04-2026`,
  iso: (day) => `2026-04-${two(day)}`,
  short: (day) => `${day}/4/26`,
  monthFirst: (day) => `4/${day}/2026 12:00:00 AM`,
  named: (day) => `${day} de abril de 2026`,
  serial: (day) => 46112 + day,
  utc: (day) => new Date(Date.UTC(2026, 3, day, 26, 59)).toISOString(),
};

export const spellings = fc.record({
  numbers: fc.constantFrom(...Object.keys(NUMBERS)),
  dates: fc.constantFrom(...Object.keys(DATES)),
  container: fc.constantFrom('utf8', 'utf16le', 'latin1', 'xlsx', 'xlsx with shared strings'),
  separator: fc.constantFrom(';', ',', '\t', '|'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  quoteAll: fc.boolean(),
  title: fc.boolean(),
  padded: fc.boolean(),
  mirrored: fc.boolean(),
});

export type Spelling = typeof spellings extends fc.Arbitrary<infer Type> ? Type : never;

export async function spell(table: Value[][], spelling: Spelling): Promise<Buffer> {
  const { container, separator, padded } = spelling;
  const cell = (value: Value): Cell => {
    if (typeof value === 'string') return padded ? ` ${value} ` : value;
    if ('id' in value) return value.id;
    return ('day' in value ? DATES[spelling.dates]?.(value.day) : NUMBERS[spelling.numbers]?.(value.cents / 100)) ?? '';
  };
  const rows = [...(spelling.title ? [['Cuenta, abril; 2026'], []] : []), ...table]
    .map((values) => (spelling.mirrored ? values.toReversed() : values).map(cell))
    .flatMap((cells) =>
      padded
        ? [
            [...cells, '', ''],
            ['', ''],
          ]
        : [cells],
    );
  if (container === 'xlsx' || container === 'xlsx with shared strings') {
    return workbook([rows], { sharedStrings: container !== 'xlsx' });
  }
  const quote = (text: string): string =>
    spelling.quoteAll || text.includes(separator) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
  const text = rows.map((cells) => cells.map(String).map(quote).join(separator)).join(spelling.lineEnd);
  return Buffer.from(container === 'latin1' ? text.replaceAll('\u2212', '-') : `\ufeff${text}`, container);
}
