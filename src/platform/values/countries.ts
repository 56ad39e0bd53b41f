/** Where Mercado Pago works. Neither a payment nor a statement names the seller's time zone, so the currency gives it. */
export const COUNTRIES = [
  { site: 'MLA', currency: 'ARS', timeZone: 'America/Argentina/Buenos_Aires' },
  { site: 'MLB', currency: 'BRL', timeZone: 'America/Sao_Paulo' },
  { site: 'MLC', currency: 'CLP', timeZone: 'America/Santiago' },
  { site: 'MCO', currency: 'COP', timeZone: 'America/Bogota' },
  { site: 'MLM', currency: 'MXN', timeZone: 'America/Mexico_City' },
  { site: 'MPE', currency: 'PEN', timeZone: 'America/Lima' },
  { site: 'MLU', currency: 'UYU', timeZone: 'America/Montevideo' },
];

/** UTC-4, Mercado Pago's own. The sign in this name is reversed by convention. */
const OTHER_TIME_ZONE = 'Etc/GMT+4';

/** The time zone of a book's days and months. */
export function timeZoneOf(currency: string | undefined): string {
  return COUNTRIES.find((country) => country.currency === currency)?.timeZone ?? OTHER_TIME_ZONE;
}
