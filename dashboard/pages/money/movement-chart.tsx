import Big from 'big.js';
import type { Book, Report } from '../../api/shapes.js';
import { useLocale } from '../../i18n/use-locale.js';
import { Chart } from '../../ui/chart.js';
import { daysBetween, monthOf } from '../../ui/days.js';
import { Card } from '../../ui/layout.js';
import { FIRST_DAY, type ReportPeriod } from './report-period.js';

const CHARTED = [
  { figure: 'sales', colour: 'main' },
  { figure: 'fees', colour: 'second' },
  { figure: 'refunds', colour: 'alarm' },
] as const;

/** A quarter. With more days, the bars would be too thin to read. */
const MOST_DAYS = 92;

export function MovementChart({ book, period, report }: { book: Book; period: ReportPeriod; report: Report }) {
  const { t, money, date } = useLocale();
  const from = period.from === FIRST_DAY ? (report.days[0]?.day ?? report.to) : report.from;
  const days = daysBetween(from, report.to);
  const isByMonth = days.length > MOST_DAYS;
  const barOf = (day: string): string => (isByMonth ? `${monthOf(day)}-01` : day);
  const bars = new Map(days.map((day): [string, Report['days']] => [barOf(day), []]));
  for (const moved of report.days) bars.get(barOf(moved.day))?.push(moved);

  const title = t(isByMonth ? 'money.byMonth' : 'money.byDay');
  const detail = isByMonth ? ({ year: 'numeric' } as const) : ({ day: 'numeric' } as const);
  return (
    <Card title={title}>
      <Chart
        title={title}
        labels={[...bars.keys()].map((day) => date(day, { ...detail, month: 'short', timeZone: 'UTC' }))}
        series={CHARTED.map(({ figure, colour }) => ({
          name: t(`figure.${figure}`),
          colour,
          points: [...bars.values()].map((moved) => {
            const total = moved.reduce((sum, day) => sum.plus(day[figure]), new Big(0));
            return { size: total.toNumber(), text: money(total.toFixed(), book.currency) };
          }),
        }))}
      />
    </Card>
  );
}
