import type { Amount } from '../../platform/values/money.js';
import type { Cell } from './table.js';
import { cleanText } from './text.js';

/** What the mark means in `12.500` or `12,500`. Every other spelling of an amount has only one reading. */
export type ThreeDigits = 'thousands' | 'decimals';

const PLAIN = /^-?\d{1,15}[.,]\d\d$/;
const CURRENCY = /(?:R|US|U|AR|MX|CLP?|COL?|UY)?\$U?|S\/\.?|BRL|ARS|MXN|CLP|COP|PEN|UYU|USD/i;
const SIGNED = /^(?:\+?([\d.,']+)|-([\d.,']+)|([\d.,']+)-|\(([\d.,']+)\))$/;
const SCIENTIFIC = /^[-+]?\d+([.,]\d+)?e[-+]?\d+$/i;
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;
const WHOLE = /^(?:\d{1,15}|[1-9]\d{0,2}([.,'])\d{3}(?:\1\d{3}){0,3})$/;
const FRACTION = /^(.*)([.,])(\d+)$/;
/** The digits after the cents with which a binary float is printed: 0.30000000000000004 or 0.29999999999999999. */
const FLOAT_NOISE = /^(?:0*$|0{4}|(9{4}))/;

/** Returns null for a cell that is not a whole number of cents. */
export function parseCents(cell: Cell, threeDigits: ThreeDigits): bigint | null {
  if (typeof cell === 'number') return centsOfFloat(cell);
  if (PLAIN.test(cell)) return BigInt(cell.slice(0, -3) + cell.slice(-2));
  const text = withoutDecoration(cell);
  // The accounting format writes zero as a dash.
  if (text === '-') return 0n;
  if (SCIENTIFIC.test(text)) return centsOfFloat(Number(text.replace(',', '.')));
  const [, positive, ...negative] = SIGNED.exec(text) ?? [];
  const cents = unsignedCents(positive ?? negative.find(Boolean) ?? '', threeDigits);
  return cents !== null && positive === undefined ? -cents : cents;
}

/** Whether the cell's value depends on what a mark before three digits means. */
export function isAmbiguous(cell: Cell): boolean {
  return typeof cell === 'string' && /[.,]\d{3}\D*$/.test(cell) && AMBIGUOUS.test(cell.replace(/^\D+|\D+$/g, ''));
}

export function formatCents(cents: bigint): Amount {
  const digits = String(cents < 0n ? -cents : cents).padStart(3, '0');
  return `${cents < 0n ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

function withoutDecoration(cell: string): string {
  return (
    cleanText(cell)
      // A spreadsheet that took the comma for the separator pads each row with commas.
      .replace(/^'|^="(.*)"$|,+$/g, '$1')
      .replace(CURRENCY, '')
      .replace(/[\u2010-\u2015\u2212]/g, '-')
      .replace(/(?<=\d)[ ’](?=\d)/g, "'")
      .replaceAll(' ', '')
  );
}

function unsignedCents(digits: string, threeDigits: ThreeDigits): bigint | null {
  const isWhole = WHOLE.test(digits) && !(threeDigits === 'decimals' && AMBIGUOUS.test(digits));
  if (isWhole) return BigInt(digits.replace(/\D/g, '')) * 100n;

  const [, whole = '', mark, fraction = ''] = FRACTION.exec(digits) ?? [];
  const noise = FLOAT_NOISE.exec(fraction.slice(2));
  if (!mark || !noise || whole.includes(mark) || !WHOLE.test(whole || '0')) return null;
  return BigInt(whole.replace(/\D/g, '') + fraction.slice(0, 2).padEnd(2, '0')) + (noise[1] ? 1n : 0n);
}

/** A float holds cents exactly up to about 10^13. Sums in a spreadsheet leave an error far below a cent. */
function centsOfFloat(value: number): bigint | null {
  const cents = Math.round(value * 100);
  const tolerance = Math.max(0.001, Math.abs(cents) * 4 * Number.EPSILON);
  return Math.abs(cents) < 1e15 && Math.abs(value * 100 - cents) <= tolerance ? BigInt(cents) : null;
}
