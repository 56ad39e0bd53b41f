import { withQuery } from '../api/client.js';
import type { DomainEvent, Notification, Page, Statistics, Status } from '../api/shapes.js';
import { together, useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import { go, href, type Route } from '../shell/route.js';
import { Action } from '../ui/action.js';
import { Select } from '../ui/form.js';
import { Card, Heading } from '../ui/layout.js';
import { Loaded } from '../ui/loaded.js';
import { PERIODS, startsOf } from '../ui/period.js';
import { List, Table } from '../ui/table.js';
import { Amount, subjectOf, Time, TimelineLink } from '../ui/values.js';
import { Attention } from './attention.js';
import { Figures, TrafficCharts } from './figures.js';
import { notificationColumns } from './notifications.js';

export function Overview({ query }: Route) {
  const { t, timeZone } = useLocale();
  const period = PERIODS.find((one) => one === query.period) ?? 'month';
  const starts = startsOf(period, timeZone());
  const statistics = useAnswer<Statistics>(withQuery('statistics', { from: starts[0]!.toISOString() }));
  const status = useAnswer<Status>('status');
  return (
    <>
      <Heading title={t('overview')} timeZone={timeZone()}>
        <Select
          label={t('period')}
          value={period}
          options={PERIODS.map((one) => [one, t(`period.${one}`)])}
          onChange={(chosen) => go('overview', { period: chosen })}
        />
      </Heading>
      <Loaded answer={together(statistics, status)}>
        {([counts, now]) => <Figures statistics={counts} status={now} />}
      </Loaded>
      <Attention />
      {statistics.value && <TrafficCharts statistics={statistics.value} period={period} starts={starts} />}
      <LatestNotifications />
      <FoundBySweep />
    </>
  );
}

function LatestNotifications() {
  const locale = useLocale();
  const { t } = locale;
  return (
    <Card title={t('overview.latest')} tools={<a href={href('notifications')}>{t('overview.seeAll')}</a>}>
      <Loaded answer={useAnswer<Page<Notification>>('notifications?limit=6')}>
        {({ data }) =>
          data.length > 0 ? (
            <Table columns={notificationColumns(locale)} rows={data} keyOf={({ id }) => id} folds />
          ) : (
            <p class="empty">{t('notifications.none')}</p>
          )
        }
      </Loaded>
    </Card>
  );
}

function FoundBySweep() {
  const { t } = useLocale();
  const sweepNow = <Action label={t('sweep.now')} route="sweeps" done={t('sweep.done')} />;
  return (
    <Card title={t('sweep')} hint={t('sweep.hint')} tools={sweepNow}>
      <List<DomainEvent>
        route="events"
        query={{ origin: 'sweep', order: 'newest', limit: 5 }}
        empty={t('sweep.none')}
        columns={[
          { title: t('field.event'), cell: ({ type }) => <code>{type}</code> },
          {
            title: t('field.resource'),
            cell: (event) => <TimelineLink to={subjectOf(event).externalReference ?? event.resource.id} />,
          },
          {
            title: t('field.time'),
            cell: (event) => <Time at={event.occurredAt} currency={subjectOf(event).currency} />,
          },
          { title: t('field.amount'), cell: (event) => <Amount of={subjectOf(event)} />, isNumeric: true },
        ]}
      />
    </Card>
  );
}
