export { timeZoneOf } from '../../src/platform/values/countries.js';

/** `Etc/GMT+4` would be read as four hours ahead of UTC. */
export function nameOfTimeZone(timeZone: string): string {
  return timeZone.replace('Etc/GMT+', 'UTC-').replaceAll('_', ' ');
}
