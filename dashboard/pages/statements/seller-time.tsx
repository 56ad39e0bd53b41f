import { timeZoneOf } from '../../../src/platform/values/countries.js';
import type { Locale } from '../../i18n/locale.js';
import { useLocale } from '../../i18n/use-locale.js';

export function sellerTime(at: string, currency: string, { date }: Locale): string {
  return date(at, { dateStyle: 'medium', timeStyle: 'medium', timeZone: timeZoneOf(currency) });
}

export function SellerTime({ at, currency }: { at: string; currency: string }) {
  return (
    <time class="muted" dateTime={at}>
      {sellerTime(at, currency, useLocale())}
    </time>
  );
}

/** Names the time zone of a page's dates. A page that shows several countries names each. */
export function ZoneNote({ currencies }: { currencies: readonly string[] }) {
  const { t } = useLocale();
  // The name of a fixed zone has its sign reversed.
  const nameOf = (currency: string): string => timeZoneOf(currency).replace('Etc/GMT+', 'UTC-').replaceAll('_', ' ');
  const codes = [...new Set(currencies)];
  const zones = codes.map((code) => (codes.length > 1 ? `${nameOf(code)} (${code})` : nameOf(code)));
  return zones.length > 0 ? <p class="muted">{t('statements.zone', { zone: zones.join(', ') })}</p> : null;
}
