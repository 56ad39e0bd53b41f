import Big from 'big.js';

const WHOLE_CURRENCIES = new Set(['CLP']);

export function decimalsOf(currency: string): number {
  return WHOLE_CURRENCIES.has(currency) ? 0 : 2;
}

export function parseAmount(text: string, currency: string): Big {
  if (!/^\d+(\.\d+)?$/.test(text)) throw new RangeError(`"${text}" is not an amount; write it like "19.90"`);
  const amount = new Big(text);
  if (!amount.eq(round(amount, currency))) {
    throw new RangeError(`${text} has more decimals than the ${decimalsOf(currency)} of ${currency}`);
  }
  if (!amount.eq(amount.toNumber())) throw new RangeError(`${text} is too large to be sent as an exact JSON number`);
  return amount;
}

export function round(amount: Big, currency: string): Big {
  return amount.round(decimalsOf(currency), Big.roundHalfUp);
}

export function amountText(value: Big | number | string, currency: string): string {
  return new Big(value).toFixed(decimalsOf(currency));
}

export function sum(amounts: readonly (number | string)[]): Big {
  return amounts.reduce<Big>((total, amount) => total.plus(amount), new Big(0));
}
