import { nameOfTimeZone, timeZoneOf } from '../../i18n/time-zones.js';
import { useLocale } from '../../i18n/use-locale.js';

/** Names the time zone of a page's dates. A page that shows several countries names each. */
export function ZoneNote({ currencies }: { currencies: readonly string[] }) {
  const { t } = useLocale();
  const nameOf = (currency: string): string => nameOfTimeZone(timeZoneOf(currency));
  const codes = [...new Set(currencies)];
  const zones = codes.map((code) => (codes.length > 1 ? `${nameOf(code)} (${code})` : nameOf(code)));
  return zones.length > 0 ? <p class="muted">{t('statements.zone', { zone: zones.join(', ') })}</p> : null;
}
