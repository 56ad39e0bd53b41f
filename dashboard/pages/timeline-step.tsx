import type { DomainEvent, Notification, TimelineItem } from '../api/shapes.js';
import { useLocale } from '../i18n/use-locale.js';
import { href } from '../shell/route.js';
import { Badge, StatusBadge, type Tone, toneOf } from '../ui/badge.js';
import { Amount, Postings, Reason, subjectOf, Time } from '../ui/values.js';
import { DeliveryOutcome, WorkOutcome } from './outcomes.js';
import { NotificationBadges } from './recovery.js';

/** A dead notification is not counted, since its fetch is. */
export function isStuck({ kind, item }: TimelineItem): boolean {
  return (kind === 'delivery' && item.status === 'dead') || (kind === 'work' && item.state === 'dead');
}

function toneOfStep({ kind, item }: TimelineItem): Tone {
  if (kind === 'notification' && item.recovery === 'recovered') return 'plain';
  if (kind === 'event' && item.type.endsWith('.fraud_alert')) return 'bad';
  if (kind === 'notification' || kind === 'delivery' || kind === 'refund') return toneOf(item.status);
  return kind === 'work' ? toneOf(item.state) : 'plain';
}

interface Props {
  step: TimelineItem;
  /** The ids of the events that were sent to a handler, or will be. */
  sent: ReadonlySet<string>;
}

export function Step({ step, sent, currency }: Props & { currency?: string | null }) {
  const { t } = useLocale();
  return (
    <li class={toneOfStep(step)}>
      <div class="when">
        <strong>{t(`step.${step.kind}`)}</strong>
        <Time at={step.at} currency={currency} />
      </div>
      <div class="outcome">
        <Particulars step={step} sent={sent} />
      </div>
    </li>
  );
}

function Particulars({ step: { kind, item }, sent }: Props) {
  switch (kind) {
    case 'notification':
      return <NotificationParticulars {...item} />;
    case 'event':
      return <EventParticulars event={item} isSent={sent.has(item.id)} />;
    case 'entry':
      return <Postings {...item} />;
    case 'delivery':
      return (
        <>
          <code>
            {item.eventType} → {item.handler}
          </code>
          <DeliveryOutcome {...item} />
        </>
      );
    case 'refund':
      return (
        <>
          <div class="row">
            <Amount of={item} />
            <StatusBadge status={item.status} />
            <code>{item.key}</code>
          </div>
          <Reason text={item.reason} />
        </>
      );
    case 'work':
      return (
        <>
          <code>
            {item.topic} {item.resourceId}
          </code>
          <WorkOutcome {...item} />
        </>
      );
  }
}

function NotificationParticulars({ id, action, topic, status, recovery, reason }: Notification) {
  return (
    <>
      <div class="row">
        <a href={href('notification', { id })}>#{id}</a>
        <code>{action ?? topic}</code>
        <NotificationBadges status={status} recovery={recovery} />
      </div>
      <Reason text={reason} />
    </>
  );
}

function EventParticulars({ event, isSent }: { event: DomainEvent; isSent: boolean }) {
  const { t } = useLocale();
  const { type, origin, historical } = event;
  return (
    <>
      <div class="row">
        <code>{type}</code>
        <Amount of={subjectOf(event)} />
        {origin !== 'notification' && <Badge tone="plain">{t(`origin.${origin}`)}</Badge>}
      </div>
      {historical && <p class="muted">{t(isSent ? 'timeline.beforeCutover' : 'timeline.historical')}</p>}
    </>
  );
}
