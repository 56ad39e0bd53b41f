import { withQuery } from '../api/client.js';
import type { Receivable, Resource, Timeline, TimelineItem } from '../api/shapes.js';
import { useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import type { Route } from '../shell/route.js';
import { Action } from '../ui/action.js';
import { Badge, StatusBadge } from '../ui/badge.js';
import { Card, Heading } from '../ui/layout.js';
import { Loaded } from '../ui/loaded.js';
import { Amount, TimelineLink } from '../ui/values.js';
import { Explanations } from './explanations.js';
import { FetchAgain, FetchUnknown } from './fetch-actions.js';
import { orderAction } from './order-actions.js';
import { RefundForm } from './refund-form.js';
import { isStuck, Step } from './timeline-step.js';

export function TimelinePage({ query: { q = '' } }: Route) {
  const { t, timeZone } = useLocale();
  const answer = useAnswer<Timeline>(withQuery('timeline', { q }));
  return (
    <>
      <Heading kicker={t('timeline')} title={q} timeZone={answer.value && timeZone(currencyOf(answer.value))} />
      <Loaded answer={answer}>
        {(timeline) => {
          const { resources, receivables, items } = timeline;
          return resources.length + receivables.length + items.length > 0 ? <Story {...timeline} /> : <Unknown q={q} />;
        }}
      </Loaded>
    </>
  );
}

/** One currency for the whole story, so that its steps are all in one time zone. */
function currencyOf({ resources, receivables }: Timeline): string | null | undefined {
  return [...(resources as Resource[]), ...receivables].find(({ currency }) => currency)?.currency;
}

function Story(timeline: Timeline) {
  const { explanations, resources, receivables, items, truncated } = timeline;
  const { t } = useLocale();
  const stuck = items.filter(isStuck).length;
  const sent = new Set(
    items.flatMap(({ kind, item }) => (kind === 'delivery' && item.status !== 'skipped' ? item.eventId : [])),
  );
  const flagged = items.flatMap(({ kind, item }) =>
    kind === 'event' && item.type === 'payment.fraud_alert' ? item.resource.id : [],
  );
  return (
    <>
      <Explanations explanations={explanations} receivable={receivables.at(-1)} />
      {stuck > 0 && <p class="notice bad">{t('timeline.stuck', { count: stuck })}</p>}
      <div class="subjects">
        {receivables.map((receivable) => (
          <ReceivableCard key={nameOf(receivable)} receivable={receivable} items={items} />
        ))}
        {resources.map((resource) => (
          <ResourceCard
            key={`${resource.kind} ${resource.sellerId} ${resource.id}`}
            resource={resource}
            fraudAlert={resource.kind === 'payment' && flagged.includes(resource.id)}
          />
        ))}
      </div>
      <Card title={t('timeline.history')}>
        {truncated && <p class="notice warn">{t('timeline.truncated')}</p>}
        <ol class="timeline">
          {items.map((step) => (
            <Step
              key={`${step.kind} ${step.kind === 'refund' ? step.item.key : step.item.id}`}
              step={step}
              sent={sent}
              currency={currencyOf(timeline)}
            />
          ))}
        </ol>
      </Card>
    </>
  );
}

function Unknown({ q }: { q: string }) {
  return (
    <div class="card empty">
      <p>{useLocale().t('timeline.none')}</p>
      <FetchUnknown key={q} id={q} />
    </div>
  );
}

/** A status that looks good must not be green beside a fraud alert. */
function Standing({ status, fraudAlert }: { status?: string | null; fraudAlert: boolean }) {
  const { t, word } = useLocale();
  if (!fraudAlert) return status ? <StatusBadge status={status} /> : null;
  return (
    <>
      {status && <Badge tone="plain">{word('status', status) ?? status}</Badge>}
      <Badge tone="bad">{t('fraudAlert')}</Badge>
    </>
  );
}

function nameOf({ sellerId, mode, reference }: Pick<Receivable, 'sellerId' | 'mode' | 'reference'>): string {
  return `${sellerId} ${mode} ${reference}`;
}

function ReceivableCard({ receivable, items }: { receivable: Receivable; items: TimelineItem[] }) {
  const locale = useLocale();
  const { t, money } = locale;
  const { reference, sellerId, mode, status, amount, paidAmount, currency } = receivable;
  const refunds = items.flatMap(({ kind, item }) =>
    kind === 'refund' && nameOf(item) === nameOf(receivable) ? item : [],
  );
  const isRefunding = refunds.some((refund) => refund.status === 'pending' || refund.status === 'unsure');
  return (
    <Card title={t('kind.receivable')} hint={reference} tools={<Standing {...receivable} />}>
      <div class="spread">
        <p class="lead">
          {t('timeline.paidOf', { paid: money(paidAmount, currency), amount: money(amount, currency) })}
        </p>
        {status === 'cancelled' && (
          <Action {...orderAction('order.reopen', { subject: reference, sellerId, mode }, locale)} />
        )}
      </div>
      {!isRefunding && <RefundForm key={refunds.length} {...receivable} />}
    </Card>
  );
}

function ResourceCard({ resource, fraudAlert }: { resource: Resource; fraudAlert: boolean }) {
  const { word } = useLocale();
  const { kind, id, status, statusDetail, externalReference } = resource;
  return (
    <Card title={word('kind', kind) ?? kind} hint={id} tools={<Standing status={status} fraudAlert={fraudAlert} />}>
      <div class="spread">
        <p class="row">
          <span class="lead">
            <Amount of={resource} />
          </span>
          {statusDetail && <code class="muted">{statusDetail}</code>}
          {externalReference && <TimelineLink to={externalReference} />}
        </p>
        <FetchAgain {...resource} />
      </div>
    </Card>
  );
}
