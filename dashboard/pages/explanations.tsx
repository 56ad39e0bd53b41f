import { withQuery } from '../api/client.js';
import type { Explanation, Receivable } from '../api/shapes.js';
import type { Locale } from '../i18n/locale.js';
import { useLocale } from '../i18n/use-locale.js';
import { Action, type ActionProps } from '../ui/action.js';
import { TechnicalDetails } from '../ui/error-text.js';
import { deliveryRisks, handlerRoute, resume } from './handler-actions.js';
import { orderAction } from './order-actions.js';

/** An explanation, or as much of one as an attention item has. */
export type Why = Partial<Explanation> & { cause: Exclude<Explanation['cause'], 'unknown'> };

const TONES: Partial<Record<Why['cause'], string>> = {
  delivered: 'good',
  fraud_alert: 'bad',
  dead: 'bad',
  pruned: 'info',
  history: 'info',
  not_declared: 'info',
  not_paid: 'info',
  queued: 'info',
  running: 'info',
};

/** For these, a payment may exist that Recibo has not recorded. */
const WORTH_ASKING: readonly Why['cause'][] = ['not_paid', 'underpaid', 'unread', 'refused', 'cancelled'];

export function sentenceOf(why: Why, { t, time, word }: Locale): string {
  const { cause, handler = '', sellerId, resource, paidIn, until, isUncertain } = why;
  const sentence = t(`why.${cause}`, {
    handler,
    seller: sellerId ?? '',
    resource: resource ? `#${resource.id} (${word('kind', resource.topic) ?? resource.topic})` : '',
    paidSeller: paidIn?.sellerId ?? '',
    paidMode: paidIn ? t(`mode.${paidIn.mode}`) : '',
    time: until ? time(until) : '',
  });
  return isUncertain ? `${sentence} ${t('why.uncertain')}` : sentence;
}

/** What ends a cause. One that needs a change of code or of settings has no action. */
export function actionsOf(why: Why, locale: Locale): ActionProps[] {
  const { t, time } = locale;
  const { cause, handler = '', order = '', sellerId, mode, deliveryId, occurredAt: from, resource } = why;
  switch (cause) {
    case 'paused':
      return [resume(handler, locale)];
    case 'retry_after':
      return [{ ...resume(handler, locale), label: t('handler.endHold') }];
    case 'dead':
    case 'failing':
    case 'skipped': {
      if (!deliveryId) return [];
      const route = `${handlerRoute(handler)}/deliveries/${deliveryId}/replay`;
      const risks = deliveryRisks(handler, { id: deliveryId });
      return [
        { label: t('why.retry'), route, risks, done: t('replay.done'), refusals: { 409: 'delivery.alreadyDelivered' } },
      ];
    }
    case 'refused': {
      const body = { resourceId: resource?.id };
      return [{ label: t('why.recover'), route: 'notifications/recover', body, done: t('timeline.sync.done') }];
    }
    case 'withheld_by_cutover':
    case 'withheld_by_mode':
      return [
        {
          label: t('why.send'),
          route: `${handlerRoute(handler)}/replay`,
          body: { missed: true, from, mode: 'live' },
          question: t('why.send.confirm', { handler, time: time(from!) }),
          risks: withQuery('shipping-risks/missed', { handler, from, mode: 'live' }),
          done: t('replay.done'),
        },
      ];
    case 'withheld_by_upgrade':
      return [orderAction('withheld.send', { subject: order, sellerId, mode }, locale)];
    default:
      return [];
  }
}

function askMercadoPago({ reference, sellerId, mode }: Receivable, { t }: Locale): ActionProps {
  const route = withQuery(`receivables/${encodeURIComponent(reference)}/refresh`, { sellerId, mode });
  return { label: t('why.ask'), route, done: t('why.ask.done') };
}

/** Why the order has or has not shipped. Several events of one sale make one sentence. */
export function Explanations({ explanations, receivable }: { explanations: Explanation[]; receivable?: Receivable }) {
  const locale = useLocale();
  const known = explanations.filter((one): one is Explanation & Why => one.cause !== 'unknown');
  const lines = new Map(known.map((why) => [sentenceOf(why, locale), why]));
  const askedBy = [...lines.values()].find(({ cause }) => WORTH_ASKING.includes(cause));
  return (
    <>
      {[...lines].map(([sentence, why]) => (
        <div key={sentence} class={`notice spread ${TONES[why.cause] ?? 'warn'}`}>
          <div>
            {sentence}
            {why.reason && <TechnicalDetails text={why.reason} />}
          </div>
          <div class="row">
            {[
              ...actionsOf(why, locale),
              ...(receivable && why === askedBy ? [askMercadoPago(receivable, locale)] : []),
            ].map((action) => (
              <Action key={action.route} {...action} />
            ))}
          </div>
        </div>
      ))}
    </>
  );
}
