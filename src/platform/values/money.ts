import Big from 'big.js';

/** An exact decimal in major units, with at least two places: `"1250.00"`. */
export type Amount = string;

// A constructor of our own, so that a host's settings of big.js cannot change our sums.
const Decimal = Big();
const DECIMAL = /^-?\d{1,24}(\.\d{1,24})?(e[-+]?\d{1,2})?$/i;

export const ZERO: Amount = '0.00';

/** Returns null for anything that is not a decimal number. */
export function toAmount(value: unknown): Amount | null {
  const digits = typeof value === 'number' ? String(value) : value;
  return typeof digits === 'string' && DECIMAL.test(digits) ? format(new Decimal(digits)) : null;
}

export function sum(amounts: readonly Amount[]): Amount {
  return format(amounts.reduce((total, amount) => total.plus(amount), new Decimal(0)));
}

export function subtract(from: Amount, ...amounts: readonly Amount[]): Amount {
  return format(amounts.reduce((rest, amount) => rest.minus(amount), new Decimal(from)));
}

export function negate(amount: Amount): Amount {
  return format(new Decimal(amount).neg());
}

export function compare(left: Amount, right: Amount): -1 | 0 | 1 {
  return new Decimal(left).cmp(right);
}

export function min(amounts: readonly Amount[]): Amount {
  return amounts.reduce((least, amount) => (compare(amount, least) < 0 ? amount : least));
}

export function max(amounts: readonly Amount[]): Amount {
  return amounts.reduce((most, amount) => (compare(amount, most) > 0 ? amount : most));
}

/** Rounds towards zero, to the cent. */
export function divide(amount: Amount, parts: number): Amount {
  return format(new Decimal(amount).div(parts).round(2, Decimal.roundDown));
}

export function isZero(amount: Amount): boolean {
  return /^-?[0.]+$/.test(amount);
}

export function fromCents(cents: Amount): Amount {
  return format(new Decimal(cents).times('0.01'));
}

function format(value: Big): Amount {
  const places = value.c.length - value.e - 1;
  return value.toFixed(Math.max(2, places));
}
