// The build bundles no server code, so this repeats src/platform/values/countries.ts. A test compares the two.
const TIME_ZONES = new Map([
  ['ARS', 'America/Argentina/Buenos_Aires'],
  ['BRL', 'America/Sao_Paulo'],
  ['CLP', 'America/Santiago'],
  ['COP', 'America/Bogota'],
  ['MXN', 'America/Mexico_City'],
  ['PEN', 'America/Lima'],
  ['UYU', 'America/Montevideo'],
]);

/** UTC-4, Mercado Pago's own. The sign in this name is reversed by convention. */
const OTHER_TIME_ZONE = 'Etc/GMT+4';

/** The time zone of a book's days and months. */
export function timeZoneOf(currency: string): string {
  return TIME_ZONES.get(currency) ?? OTHER_TIME_ZONE;
}

/** `Etc/GMT+4` would be read as four hours ahead of UTC. */
export function nameOfTimeZone(timeZone: string): string {
  return timeZone === OTHER_TIME_ZONE ? 'UTC-4' : timeZone.replaceAll('_', ' ');
}
