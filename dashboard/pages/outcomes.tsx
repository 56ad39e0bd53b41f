import type { Delivery, Work } from '../api/shapes.js';
import { useLocale } from '../i18n/use-locale.js';
import { Action, Replay } from '../ui/action.js';
import { Badge, ProgressBadge, toneOf } from '../ui/badge.js';
import { Reason } from '../ui/values.js';
import { deliveryRisks, handlerRoute } from './handler-actions.js';

function Attempts({ count }: { count: number }) {
  const { t } = useLocale();
  return count > 0 ? <span class="muted">{t('attempts', { count })}</span> : null;
}

/** How a delivery stands, why, and what can be done about it. */
export function DeliveryOutcome({ id, handler, status, attempts, reason, paused, notBefore }: Delivery) {
  const { t, time } = useLocale();
  const route = `${handlerRoute(handler)}/deliveries/${id}`;
  // A first attempt is counted while it runs. One that waits for another release has a reason, and no attempt.
  const isFailing = status === 'dead' || (status === 'pending' && (attempts > 1 || Boolean(reason)));
  const wait = paused ? t('delivery.paused') : notBefore && t('handler.held', { time: time(notBefore) });
  const refusals = { 409: 'delivery.alreadyDelivered' } as const;
  return (
    <div class="outcome">
      <div class="row">
        <Badge tone={toneOf(status)}>{(status === 'pending' && wait) || t(`delivery.${status}`)}</Badge>
        {isFailing && <Attempts count={attempts} />}
      </div>
      {status !== 'delivered' && <Reason text={reason} />}
      <div class="row">
        {(isFailing || status === 'skipped') && (
          <Replay
            of={route}
            risks={deliveryRisks(handler, { id })}
            done={t(paused ? 'replay.paused' : 'replay.done')}
            refusals={refusals}
          />
        )}
        {isFailing && (
          <Action
            label={t('delivery.skip')}
            route={`${route}/skip`}
            question={t('delivery.skip.confirm', { handler })}
            risks={deliveryRisks(handler, { after: id })}
            refusals={refusals}
            done={t('delivery.skip.done')}
          />
        )}
      </div>
    </div>
  );
}

export function WorkOutcome({ id, state, attempts, reason, dueAt, resourceId, canDiscard }: Work) {
  const { t, fromNow } = useLocale();
  const isForLater = state === 'pending' && dueAt && Date.parse(dueAt) > Date.now();
  return (
    <div class="outcome">
      <div class="row">
        <ProgressBadge status={state} />
        <Attempts count={attempts} />
        {isForLater && <span class="muted">{fromNow(dueAt)}</span>}
      </div>
      <Reason text={reason} />
      <div class="row">
        {reason && <Replay of={`work/${id}`} />}
        {canDiscard && (
          <Action
            label={t('work.discard')}
            method="DELETE"
            route={`work/${id}`}
            question={t('work.discard.confirm', { subject: resourceId })}
            done={t('work.discard.done')}
          />
        )}
      </div>
    </div>
  );
}
