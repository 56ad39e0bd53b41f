/** The country of an account. It fixes the account's currency and its local days. */
export interface Site {
  id: string;
  country: string;
  /** The Orders API writes the country with three letters. */
  countryCode: string;
  currency: string;
  timeZone: string;
}

const SITES: readonly Site[] = [
  { id: 'MLB', country: 'BR', countryCode: 'BRA', currency: 'BRL', timeZone: 'America/Sao_Paulo' },
  { id: 'MLA', country: 'AR', countryCode: 'ARG', currency: 'ARS', timeZone: 'America/Argentina/Buenos_Aires' },
  { id: 'MLM', country: 'MX', countryCode: 'MEX', currency: 'MXN', timeZone: 'America/Mexico_City' },
  { id: 'MLC', country: 'CL', countryCode: 'CHL', currency: 'CLP', timeZone: 'America/Santiago' },
  { id: 'MCO', country: 'CO', countryCode: 'COL', currency: 'COP', timeZone: 'America/Bogota' },
  { id: 'MPE', country: 'PE', countryCode: 'PER', currency: 'PEN', timeZone: 'America/Lima' },
  { id: 'MLU', country: 'UY', countryCode: 'URY', currency: 'UYU', timeZone: 'America/Montevideo' },
];

export const DEFAULT_SITE: Site = SITES[0]!;

export function findSite(currency: string | undefined): Site | undefined {
  return SITES.find((site) => site.currency === currency);
}

export function requireSite(currency: string): Site {
  const site = findSite(currency);
  if (site) return site;
  throw new RangeError(`No account is in ${currency}. Use one of ${SITES.map((one) => one.currency).join(', ')}`);
}

/** Returns a function from an instant to its `YYYY-MM-DD` in the site's time zone. */
export function localDays({ timeZone }: Site): (at: Date) => string {
  // Swedish writes dates as ISO 8601 does.
  const format = new Intl.DateTimeFormat('sv', { timeZone });
  return (at) => format.format(at);
}
