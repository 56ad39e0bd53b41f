import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Query } from '../api/client.js';
import { useLocale } from '../i18n/use-locale.js';
import { go, type Route } from '../shell/route.js';
import { addDays, isDay, startOfDay } from './days.js';
import { Select } from './form.js';
import { PERIODS, startsOf } from './period.js';

// A filter's value is in the address, so that a filtered list can be shared and the Back button restores it.

interface Props {
  route: Route;
  name: string;
  label: string;
}

const set = ({ page, query }: Route, name: string, value: string): void => go(page, { ...query, [name]: value });

export function ChoiceFilter({ route, name, label, options }: Props & { options: (readonly [string, string])[] }) {
  return (
    <Select
      label={label}
      value={route.query[name] ?? ''}
      options={[['', useLocale().t('all')], ...options]}
      onChange={(value) => set(route, name, value)}
    />
  );
}

/** Applies on Enter, or when the field is left. */
export function TextFilter({ route, name, label }: Props) {
  const field = useRef<HTMLInputElement>(null);
  const value = route.query[name] ?? '';
  // A controlled field would lose what is being typed at each refresh of the page. A later effect would erase the first keys.
  useLayoutEffect(() => void (field.current!.value = value), [value]);
  return (
    <label class="field inline">
      <span>{label}</span>
      <input ref={field} size={12} onChange={({ currentTarget }) => set(route, name, currentTarget.value.trim())} />
    </label>
  );
}

export function PeriodFilter({ route }: { route: Route }) {
  const { t } = useLocale();
  const { period = '' } = route.query;
  return (
    <>
      <Select
        label={t('period')}
        value={period}
        options={[
          ['', t('period.all')],
          ...[...PERIODS, 'custom' as const].map((one) => [one, t(`period.${one}`)] as const),
        ]}
        onChange={(value) => set(route, 'period', value)}
      />
      {period === 'custom' && <DayFilters route={route} />}
    </>
  );
}

/** The first and the last day of a period. */
export function DayFilters({ route }: { route: Route }) {
  const { t } = useLocale();
  return (
    <>
      <DayFilter route={route} name="from" label={t('period.from')} />
      <DayFilter route={route} name="to" label={t('period.to')} />
    </>
  );
}

export function BackwardsPeriod() {
  return (
    <p role="alert" class="notice warn">
      {useLocale().t('period.backwards')}
    </p>
  );
}

function DayFilter({ route, name, label }: Props) {
  const field = useRef<HTMLInputElement>(null);
  const value = route.query[name] ?? '';
  const typedAddress = useRef<string | undefined>(undefined);
  // Follows the Back button. The value lags behind the keys, and writing their echo would restart the typing.
  useLayoutEffect(() => {
    const input = field.current!;
    const follow = (): void => {
      if (location.hash === typedAddress.current) return;
      typedAddress.current = undefined;
      input.value = value;
    };
    follow();
    // Back can come before the next render, and then the value never changes.
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, [value]);
  const change = (day: string): void => {
    // A year is 0002 while it is being typed. Back should not stop at such a date.
    if (!/^(2\d{3}-|$)/.test(day)) return;
    set(route, name, day);
    typedAddress.current = location.hash;
  };
  return (
    <label class="field inline">
      <span>{label}</span>
      <input ref={field} type="date" onChange={({ currentTarget }) => change(currentTarget.value)} />
    </label>
  );
}

/** What a `PeriodFilter` asks of the API. */
export function boundsOf({ period, from, to }: Route['query'], timeZone: string): Query {
  const preset = PERIODS.find((one) => one === period);
  if (preset) return { from: startsOf(preset, timeZone)[0]!.toISOString() };
  const instant = (day = '', daysLater = 0): string | undefined =>
    isDay(day) ? startOfDay(addDays(day, daysLater), timeZone).toJSON() : undefined;
  return period === 'custom' ? { from: instant(from), to: instant(to, 1) } : {};
}
