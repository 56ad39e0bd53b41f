import { en, type MessageKey, type Messages } from './en.js';
import { es } from './es.js';
import { pt } from './pt.js';
import { timeZoneOf } from './time-zones.js';

export const LANGUAGES = {
  en: { name: 'English', tag: 'en-US', messages: en },
  pt: { name: 'Português', tag: 'pt-BR', messages: pt },
  es: { name: 'Español', tag: 'es-419', messages: es },
} satisfies Record<string, { name: string; tag: string; messages: Messages }>;

export type Language = keyof typeof LANGUAGES;

const UNITS = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
] as const;

const DAY = { dateStyle: 'medium', timeZone: 'UTC' } as const;

/** The first of these language tags that the dashboard speaks. */
export function chooseLanguage(tags: readonly string[]): Language {
  return tags.map((tag) => tag.split('-')[0]!).find((code): code is Language => Object.hasOwn(LANGUAGES, code)) ?? 'en';
}

/**
 * Words and formats. The region is the browser's where it has one, since Argentina and Mexico write numbers differently.
 * Times are in the time zone of `mainCurrency`, and in the browser's only when no seller is known.
 */
export function createLocale(language: Language, browserTags: readonly string[], mainCurrency?: string | null) {
  const { messages, tag: usual } = LANGUAGES[language];
  const tag = browserTags.find((given) => new RegExp(`^${language}-\\w+$`).test(given)) ?? usual;
  const number = (value: number, options?: Intl.NumberFormatOptions): string => value.toLocaleString(tag, options);
  const mainZone = mainCurrency ? timeZoneOf(mainCurrency) : new Intl.DateTimeFormat().resolvedOptions().timeZone;
  const timeZone = (currency?: string | null): string => (currency ? timeZoneOf(currency) : mainZone);
  const date = (at: string | Date, options: Intl.DateTimeFormatOptions): string =>
    new Date(at).toLocaleString(tag, { timeZone: mainZone, ...options });

  return {
    language,
    tag,
    number,
    date,
    timeZone,

    /** In the time zone of the seller who sells in `currency`. */
    time: (at: string, currency?: string | null): string =>
      date(at, { dateStyle: 'medium', timeStyle: 'medium', timeZone: timeZone(currency) }),

    /** A `YYYY-MM-DD` day is the same day in every time zone. */
    day: (day: string): string => date(day, DAY),
    days: (from: string, to: string): string =>
      new Intl.DateTimeFormat(tag, DAY).formatRange(new Date(from), new Date(to)),
    month: (month: string): string => date(`${month}-01`, { month: 'long', year: 'numeric', timeZone: 'UTC' }),

    /** A message may have a singular and a plural, separated by `|`, which `count` chooses between. */
    t: (key: MessageKey, values: Record<string, string | number> = {}): string => {
      const [one, other = one] = messages[key].split('|') as [string, string?];
      return (values.count === 1 ? one : other).replace(/\{(\w+)\}/g, (_whole, name: string) => {
        const value = values[name] ?? '';
        return typeof value === 'number' ? number(value) : value;
      });
    },

    /** Mercado Pago can add words at any time; those are shown as they come. */
    word: (
      group: 'status' | 'kind' | 'about' | 'account' | 'advice' | 'concern' | 'format' | 'open',
      word: string,
    ): string | undefined => (messages as Record<string, string>)[`${group}.${word}`],

    /** Intl reads a decimal string exactly, and is given room for all its digits. */
    money: (amount: string, currency: string): string => {
      const decimals = /\.(\d*[1-9])/.exec(amount)?.[1]?.length;
      const digits = decimals ? { minimumFractionDigits: Math.min(Math.max(decimals, 2), 20) } : {};
      const isCode = /^[A-Z]{3}$/.test(currency);
      const format = new Intl.NumberFormat(tag, isCode ? { ...digits, style: 'currency', currency } : digits);
      return format.format(amount as `${number}`) + (isCode ? '' : ` ${currency}`);
    },

    fromNow: (at: string): string => {
      const ms = Date.parse(at) - Date.now();
      // Up to two days are given in hours, which is what matters of a deadline.
      const [unit, size] = UNITS.find(([, each]) => Math.abs(ms) >= 2 * each) ?? UNITS[2];
      return new Intl.RelativeTimeFormat(tag).format(Math.trunc(ms / size), unit);
    },
  };
}

export type Locale = ReturnType<typeof createLocale>;
