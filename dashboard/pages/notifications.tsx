import { useInstallation } from '../api/session.js';
import type { Notification } from '../api/shapes.js';
import type { Locale } from '../i18n/locale.js';
import { useLocale } from '../i18n/use-locale.js';
import { href, type Route } from '../shell/route.js';
import { boundsOf, ChoiceFilter, PeriodFilter } from '../ui/filters.js';
import { Heading } from '../ui/layout.js';
import { type Column, List } from '../ui/table.js';
import { Reason, Time, TimelineLink } from '../ui/values.js';
import { NotificationBadges, RecoverAll } from './recovery.js';

const STATUSES = ['processed', 'pending', 'waiting', 'dead', 'rejected', 'ignored'] as const;

export function notificationColumns({ t }: Locale): Column<Notification>[] {
  return [
    { title: t('field.id'), cell: ({ id }) => <a href={href('notification', { id })}>#{id}</a> },
    {
      title: t('field.status'),
      cell: ({ status, recovery, reason }) => (
        <>
          <NotificationBadges status={status} recovery={recovery} />
          <Reason text={reason?.split(/(?<=\.) /)[0] ?? null} />
        </>
      ),
    },
    { title: t('field.action'), cell: ({ action }) => <code>{action ?? '—'}</code> },
    { title: t('field.topic'), cell: ({ topic }) => <code>{topic ?? '—'}</code> },
    { title: t('field.resource'), cell: ({ resourceId }) => <TimelineLink to={resourceId} /> },
    { title: t('field.time'), cell: ({ receivedAt }) => <Time at={receivedAt} /> },
  ];
}

export function Notifications(route: Route) {
  const locale = useLocale();
  const { t, timeZone } = locale;
  const { topics } = useInstallation();
  const { status, topic, period } = route.query;
  const filters = { topic: topic || undefined, ...boundsOf(route.query, timeZone()) };
  return (
    <>
      <Heading title={t('notifications')} timeZone={timeZone()} />
      <div class="card stack">
        <div class="row">
          <ChoiceFilter
            route={route}
            name="status"
            label={t('field.status')}
            options={STATUSES.map((one) => [one, t(`notification.${one}`)])}
          />
          <ChoiceFilter route={route} name="topic" label={t('field.topic')} options={topics.map((one) => [one, one])} />
          <PeriodFilter route={route} />
        </div>
        <List
          route="notifications"
          query={{ status, ...filters, limit: 25 }}
          summary={({ data }) => data.some(({ status: one }) => one === 'rejected') && <RecoverAll filters={filters} />}
          columns={notificationColumns(locale)}
          empty={t(status || topic || period ? 'notifications.noMatch' : 'notifications.none')}
        />
      </div>
    </>
  );
}
