const CURRENCIES: ReadonlySet<string> = new Set(Intl.supportedValuesOf('currency'));

/** Whether ISO 4217 has the code. Only a new import needs that: a book that exists is read under any code. */
export function isCurrency(code: string): boolean {
  return CURRENCIES.has(code);
}
