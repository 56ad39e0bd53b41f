import { useLocale } from '../../i18n/use-locale.js';
import { go, type Route } from '../../shell/route.js';
import { addMonths, monthOf } from '../../ui/days.js';
import { DayFilters } from '../../ui/filters.js';
import { Select } from '../../ui/form.js';
import { addressOf, type Choice, type ReportPeriod } from './report-period.js';

const CHOICES: Choice[] = ['calendar', 'week', 'month', 'custom', 'all'];
const MONTHS = Array.from({ length: 12 }, (_none, index) => String(index + 1).padStart(2, '0'));
const YEARS_LISTED = 10;

interface Props {
  page: string;
  /** The rest of the address, which a change of period keeps. */
  subject: Route['query'];
  /** What the address has, which may be a date that is half typed. */
  query: Route['query'];
  period: ReportPeriod;
  today: string;
}

export function PeriodPicker({ page, subject, query, period, today }: Props) {
  const { t } = useLocale();
  const choose = (choice: Choice): void => {
    const from = period.choice === 'all' ? `${monthOf(today)}-01` : period.from;
    go(page, { ...subject, ...addressOf({ choice, from, to: period.to, month: monthOf(period.to) }) });
  };
  const { from, to } = query.period === 'day' ? period : query;
  return (
    <div class="row">
      <Select
        label={t('period')}
        value={period.choice}
        options={CHOICES.map((choice) => [choice, t(`period.${choice}`)])}
        onChange={choose}
      />
      {period.month && (
        <MonthPicker month={period.month} today={today} onChange={(month) => go(page, { ...subject, month })} />
      )}
      {period.choice === 'custom' && <DayFilters route={{ page, query: { ...subject, period: 'custom', from, to } }} />}
    </div>
  );
}

/** Firefox and Safari have no field for a month. */
function MonthPicker({ month, today, onChange }: { month: string; today: string; onChange: (month: string) => void }) {
  const { t, date } = useLocale();
  const [year, number] = month.split('-') as [string, string];
  const recent = Array.from({ length: YEARS_LISTED }, (_none, back) => String(Number(today.slice(0, 4)) - back));
  const years = [...new Set([year, ...recent])].sort().reverse();
  return (
    <div class="month-picker">
      <button aria-label={t('month.previous')} onClick={() => onChange(addMonths(month, -1))}>
        ‹
      </button>
      <select
        aria-label={t('month')}
        value={number}
        onChange={(event) => onChange(`${year}-${event.currentTarget.value}`)}
      >
        {MONTHS.map((one) => (
          <option value={one}>{date(`${year}-${one}-01`, { month: 'long', timeZone: 'UTC' })}</option>
        ))}
      </select>
      <select
        aria-label={t('month.year')}
        value={year}
        onChange={(event) => onChange(`${event.currentTarget.value}-${number}`)}
      >
        {years.map((one) => (
          <option key={one} value={one}>
            {one}
          </option>
        ))}
      </select>
      <button aria-label={t('month.next')} onClick={() => onChange(addMonths(month, 1))}>
        ›
      </button>
    </div>
  );
}
