import { parse, stringify } from 'lossless-json';
import type { NotificationInFull } from '../api/shapes.js';
import { useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import type { Route } from '../shell/route.js';
import { Action, Replay } from '../ui/action.js';
import { toneOf } from '../ui/badge.js';
import { Card, Facts, Heading } from '../ui/layout.js';
import { Loaded } from '../ui/loaded.js';
import { TimelineLink } from '../ui/values.js';
import { NotificationBadges } from './recovery.js';

export function NotificationDetail({ query: { id = '0' } }: Route) {
  const { t, timeZone } = useLocale();
  const answer = useAnswer<NotificationInFull>(`notifications/${encodeURIComponent(id)}`);
  return (
    <>
      <Heading title={t('notification.title', { id: `#${id}` })} timeZone={timeZone()}>
        {answer.value && <Remedy {...answer.value} />}
      </Heading>
      <Loaded answer={answer}>
        {(notification) => (
          <>
            <Summary {...notification} />
            <Request {...notification.request} />
          </>
        )}
      </Loaded>
    </>
  );
}

function Remedy({ id, remedy }: NotificationInFull) {
  const { t } = useLocale();
  const route = `notifications/${id}`;
  if (remedy === 'replay') return <Replay of={route} />;
  return remedy && <Action label={t('recover')} route={`${route}/recover`} done={t('timeline.sync.done')} isPrimary />;
}

function Summary(notification: NotificationInFull) {
  const { t, time, number } = useLocale();
  const { id, status, reason, action, topic, resourceId, receivedAt, app, sellerId, attempts } = notification;
  return (
    <div class="card stack">
      {reason && (
        <p class={`notice ${toneOf(status)}`} lang="en">
          {reason}
        </p>
      )}
      {status === 'rejected' && !notification.remedy && (
        <p class="notice warn">{t(topic === 'fraud_alert' ? 'recover.fraudAlert' : 'recover.impossible')}</p>
      )}
      <Facts
        facts={[
          [t('field.status'), <NotificationBadges {...notification} />],
          [t('field.description'), t(`about.${status}`)],
          [t('field.id'), id],
          [t('field.time'), time(receivedAt)],
          [t('field.action'), action && <code>{action}</code>],
          [t('field.topic'), topic && <code>{topic}</code>],
          [t('field.resource'), resourceId && <TimelineLink to={resourceId} />],
          [t('field.seller'), sellerId],
          [t('field.app'), app],
          [t('field.attempts'), attempts > 0 && number(attempts)],
        ]}
      />
    </div>
  );
}

function Request({ method, query, headers, body }: NotificationInFull['request']) {
  const { t } = useLocale();
  const lines = Object.entries(headers).map(([name, value]) => `${name}: ${value}`);
  return (
    <Card title={t('notification.request')}>
      <pre>{query ? `${method} ?${query}` : method}</pre>
      <h3>{t('notification.headers')}</h3>
      <pre>{lines.join('\n')}</pre>
      <h3>{t('notification.body')}</h3>
      {body ? <pre>{indented(body)}</pre> : <p class="muted">{t('notification.noBody')}</p>}
    </Card>
  );
}

/** `JSON.parse` would round Mercado Pago's 17-digit ids. */
function indented(body: string): string {
  try {
    return stringify(parse(body), undefined, 2) ?? body;
  } catch {
    return body;
  }
}
