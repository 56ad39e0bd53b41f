import { withQuery } from '../api/client.js';
import type { Installation, ReportedConcern } from '../api/shapes.js';
import type { Locale } from '../i18n/locale.js';
import type { ActionProps } from '../ui/action.js';
import { actionsOf, type Why } from './explanations.js';
import { handlerRoute, resume } from './handler-actions.js';
import { type OrderAction, orderAction } from './order-actions.js';

type Item = NonNullable<ReportedConcern['details']> & { subject: string };
type Remedy = (item: Item, locale: Locale, installation: Installation) => ActionProps[];

const ofOrder =
  (...names: OrderAction[]): Remedy =>
  (item, locale) =>
    names.map((name) => orderAction(name, item, locale));

const dismissRefund =
  (question: 'refund.dismiss.failed' | 'refund.dismiss.unsure'): Remedy =>
  ({ subject, sellerId, mode }, { t }) => [
    {
      label: t('order.dismiss'),
      route: withQuery(`refunds/${encodeURIComponent(subject)}/dismissal`, { sellerId: sellerId!, mode }),
      question: t(question),
      done: t('order.dismiss.done'),
    },
  ];

const REMEDIES: Partial<Record<string, Remedy>> = {
  stuck_order: ({ cause, handler, since, until }, locale) => {
    const { t } = locale;
    const actions = actionsOf({ cause: cause as Why['cause'], handler, until, occurredAt: since }, locale);
    if (!cause!.startsWith('withheld')) return actions;
    const texts = { label: t('why.dismiss'), question: t('why.dismiss.confirm'), done: t('why.dismiss.done') };
    return [...actions, { ...texts, route: 'withheld-sales/dismissal' }];
  },
  not_receiving: ({ cause, app }, { t }) =>
    cause === 'refused'
      ? [{ label: t('why.recover'), route: 'notifications/recover', body: { app }, done: t('timeline.sync.done') }]
      : [],
  unclaimed_money: (item, ...rest) =>
    (item.cause === 'cancelled' ? ofOrder('order.reopen', 'order.dismiss') : ofOrder('order.dismiss'))(item, ...rest),
  underpaid_order: ofOrder('order.cancel', 'order.dismiss'),
  mismatched_order: ofOrder('order.dismiss'),
  late_paid_order: ofOrder('order.reopen', 'order.dismiss'),
  withheld_receivable: ofOrder('withheld.send', 'withheld.dismiss'),
  order_without_payment: ({ subject, sellerId }, { t }) => [
    {
      label: t('order.dismiss'),
      route: withQuery(`orders/${encodeURIComponent(subject)}/dismissal`, { sellerId: sellerId! }),
      question: t('attention.unbooked.confirm', { subject }),
      done: t('order.dismiss.done'),
    },
  ],
  failed_refund: dismissRefund('refund.dismiss.failed'),
  unsure_refund: dismissRefund('refund.dismiss.unsure'),
  paused_handler: ({ subject }, locale) => [resume(subject, locale)],
  handler_without_worker: ({ subject }, { t }) => [
    {
      label: t('handler.remove'),
      route: handlerRoute(subject),
      method: 'DELETE',
      question: t('handler.remove.confirm', { handler: subject }),
      done: t('handler.remove.done'),
    },
  ],
  incomplete_sweep: ({ app, sellerId }, { t }) => [
    { label: t('sweep.again'), route: 'sweeps', body: { app, sellerId: sellerId ?? undefined }, done: t('sweep.done') },
  ],
  statement_not_fetched: ({ subject: sellerId }, { t }, { fetchesStatements }) =>
    fetchesStatements
      ? [{ label: t('timeline.sync'), route: 'statement-fetches', body: { sellerId }, done: t('timeline.sync.done') }]
      : [],
};

/** The actions that fix an attention item where it stands. An item with no subject has none. */
export function remediesOf(
  { kind, subject, details }: ReportedConcern,
  locale: Locale,
  installation: Installation,
): ActionProps[] {
  return subject === null ? [] : (REMEDIES[kind]?.({ ...details, subject }, locale, installation) ?? []);
}
