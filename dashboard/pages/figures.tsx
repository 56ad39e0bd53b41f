import type { Statistics, Status } from '../api/shapes.js';
import { useLocale } from '../i18n/use-locale.js';
import { Chart, type Series } from '../ui/chart.js';
import { Card, Tile } from '../ui/layout.js';
import { type Period, spread } from '../ui/period.js';

export function Figures({ statistics, status }: { statistics: Statistics; status: Status }) {
  const { t, number } = useLocale();
  const { accepted, refused, dead } = statistics.notifications;
  const [delivered, total] = [Math.max(accepted - dead, 0), accepted + refused];
  // Rounded down, so that 100% means all.
  const share = Math.floor((1000 * delivered) / total) / 1000;
  const waits = [
    ...(status.waitingForSeller > 0 ? [t('overview.waiting', { count: status.waitingForSeller })] : []),
    ...status.waitingForHandlers.map(({ name, backlog }) =>
      t('overview.waitingForHandler', { count: backlog, handler: name }),
    ),
  ];
  return (
    <div class="tiles">
      <Tile
        label={t('overview.delivered')}
        value={total > 0 ? number(share, { style: 'percent', maximumFractionDigits: 1 }) : '—'}
        note={t('overview.deliveredOf', { delivered, total })}
      />
      <Tile
        label={t('overview.refused')}
        value={number(refused)}
        note={dead > 0 ? t('overview.failed', { count: dead }) : t('overview.noneFailed')}
      />
      <Tile
        label={t('overview.pending')}
        value={number(status.pending)}
        note={waits.join('; ') || t('overview.noneWaiting')}
      />
      <Tile label={t('sweep')} value={number(statistics.foundBySweep)} note={t('sweep.hint')} />
    </div>
  );
}

export function TrafficCharts({
  statistics,
  period,
  starts,
}: {
  statistics: Statistics;
  period: Period;
  starts: Date[];
}) {
  const { t, number, date } = useLocale();
  const labels = starts.map((at) =>
    date(at, period === 'day' ? { timeStyle: 'short' } : { day: 'numeric', month: 'short' }),
  );
  const traffic = spread(statistics.traffic, starts, ({ hour }) => new Date(hour));
  const backlog = spread(statistics.backlog, starts, ({ hour }) => new Date(hour));

  const series = (name: string, colour: Series['colour'], sizes: number[]): Series => ({
    name,
    colour,
    points: sizes.map((size) => ({ size, text: number(size) })),
  });
  const sums = (field: 'accepted' | 'refused'): number[] =>
    traffic.map((hours) => hours.reduce((sum, hour) => sum + hour[field], 0));
  const peaks = backlog.map((hours) => Math.max(0, ...hours.map(({ pending }) => pending)));
  const arrivals = [
    series(t('overview.accepted'), 'main', sums('accepted')),
    series(t('overview.refused'), 'alarm', sums('refused')),
  ];
  return (
    <div class="halves">
      <Card title={t('overview.traffic')}>
        <Chart title={t('overview.traffic')} labels={labels} series={arrivals} isStacked />
      </Card>
      <Card title={t('overview.backlog')}>
        <Chart title={t('overview.backlog')} labels={labels} series={[series(t('overview.peak'), 'second', peaks)]} />
      </Card>
    </div>
  );
}
