import type { Query } from '../api/client.js';
import { useInstallation } from '../api/session.js';
import type { Notification } from '../api/shapes.js';
import type { Locale } from '../i18n/locale.js';
import { useLocale } from '../i18n/use-locale.js';
import { go, href, type Route } from '../shell/route.js';
import { ProgressBadge } from '../ui/badge.js';
import { Select } from '../ui/form.js';
import { Heading } from '../ui/layout.js';
import { midnight, PERIODS, startsOf } from '../ui/period.js';
import { type Column, List } from '../ui/table.js';
import { Reason, Time, TimelineLink } from '../ui/values.js';

const STATUSES = ['processed', 'pending', 'waiting', 'dead', 'rejected', 'ignored'] as const;

export function notificationColumns({ t }: Locale): Column<Notification>[] {
  return [
    { title: t('field.id'), cell: ({ id }) => <a href={href('notification', { id })}>#{id}</a> },
    {
      title: t('field.status'),
      cell: ({ status, reason }) => (
        <>
          <ProgressBadge status={status} />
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

function boundsOf({ period, from, to }: Route['query']): Query {
  const preset = PERIODS.find((one) => one === period);
  if (preset) return { from: startsOf(preset)[0]!.toISOString() };
  // A year is 0002 while it is being typed.
  const instant = (day = '', daysLater = 0): string | undefined =>
    /^2\d{3}-/.test(day) ? midnight(day, daysLater).toJSON() : undefined;
  return period === 'custom' ? { from: instant(from), to: instant(to, 1) } : {};
}

export function Notifications({ query }: Route) {
  const locale = useLocale();
  const { t } = locale;
  const { topics } = useInstallation();
  const { status = '', topic = '', period = '' } = query;
  const set = (name: string) => (value: string) => go('notifications', { ...query, [name]: value });
  return (
    <>
      <Heading title={t('notifications')} />
      <div class="card stack">
        <div class="row">
          <Select
            label={t('field.status')}
            value={status}
            options={[['', t('all')], ...STATUSES.map((one) => [one, t(`notification.${one}`)] as const)]}
            onChange={set('status')}
          />
          <Select
            label={t('field.topic')}
            value={topic}
            options={[['', t('all')], ...topics.map((one) => [one, one] as const)]}
            onChange={set('topic')}
          />
          <Select
            label={t('period')}
            value={period}
            options={[
              ['', t('period.all')],
              ...[...PERIODS, 'custom' as const].map((one) => [one, t(`period.${one}`)] as const),
            ]}
            onChange={set('period')}
          />
          {period === 'custom' &&
            (['from', 'to'] as const).map((end) => (
              <label class="field inline">
                <span>{t(`period.${end}`)}</span>
                <input
                  type="date"
                  defaultValue={query[end]}
                  onChange={(event) => set(end)(event.currentTarget.value)}
                />
              </label>
            ))}
        </div>
        <List
          route="notifications"
          query={{ status, topic, ...boundsOf(query), limit: 25 }}
          columns={notificationColumns(locale)}
          empty={t(status || topic || period ? 'notifications.noMatch' : 'notifications.none')}
        />
      </div>
    </>
  );
}
