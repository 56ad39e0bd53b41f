import { withQuery } from '../api/client.js';
import type { Receivable, Resource, Timeline } from '../api/shapes.js';
import { useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import type { Route } from '../shell/route.js';
import { Action } from '../ui/action.js';
import { Badge, toneOf } from '../ui/badge.js';
import { Card, Heading } from '../ui/layout.js';
import { Loaded } from '../ui/loaded.js';
import { Amount, TimelineLink } from '../ui/values.js';
import { isStuck, Step } from './timeline-step.js';

/** The kinds that can be fetched by their id alone, and the topic that does it. */
const TOPIC_OF_KIND = new Map([
  ...['payment', 'order', 'merchant_order', 'chargeback', 'claim'].map((kind) => [kind, kind] as const),
  ['subscription', 'preapproval'],
  ['plan', 'preapproval_plan'],
  ['invoice', 'authorized_payment'],
]);

export function TimelinePage({ query: { q = '' } }: Route) {
  const { t } = useLocale();
  return (
    <>
      <Heading kicker={t('timeline')} title={q} />
      <Loaded answer={useAnswer<Timeline>(withQuery('timeline', { q }))}>
        {(timeline) => {
          const { resources, receivables, items } = timeline;
          return resources.length + receivables.length + items.length > 0 ? <Story {...timeline} /> : <Unknown q={q} />;
        }}
      </Loaded>
    </>
  );
}

function Story({ resources, receivables, items, truncated }: Timeline) {
  const { t } = useLocale();
  const stuck = items.filter(isStuck).length;
  return (
    <>
      {stuck > 0 && <p class="notice bad">{t('timeline.stuck', { count: stuck })}</p>}
      <div class="subjects">
        {receivables.map((receivable) => (
          <ReceivableCard {...receivable} />
        ))}
        {resources.map((resource) => (
          <ResourceCard {...resource} />
        ))}
      </div>
      <Card title={t('timeline.history')}>
        {truncated && <p class="notice warn">{t('timeline.truncated')}</p>}
        <ol class="timeline">
          {items.map((step) => (
            <Step key={`${step.kind} ${step.item.id}`} step={step} />
          ))}
        </ol>
      </Card>
    </>
  );
}

function Unknown({ q }: { q: string }) {
  const { t } = useLocale();
  const body = { topic: 'payment', id: q };
  return (
    <div class="card empty">
      <p>{t('timeline.none')}</p>
      {/^\d+$/.test(q) && (
        <Action label={t('timeline.syncUnknown')} route="syncs" body={body} done={t('timeline.sync.done')} />
      )}
    </div>
  );
}

function StatusBadge({ status }: { status: string }) {
  return <Badge tone={toneOf(status)}>{useLocale().word('status', status) ?? status}</Badge>;
}

function ReceivableCard({ reference, status, amount, paidAmount, currency }: Receivable) {
  const { t, money } = useLocale();
  return (
    <Card title={t('kind.receivable')} hint={reference} tools={<StatusBadge status={status} />}>
      <p class="lead">{t('timeline.paidOf', { paid: money(paidAmount, currency), amount: money(amount, currency) })}</p>
    </Card>
  );
}

function ResourceCard(resource: Resource) {
  const { t, word } = useLocale();
  const { kind, id, app, sellerId, status, statusDetail, externalReference } = resource;
  const topic = TOPIC_OF_KIND.get(kind);
  return (
    <Card title={word('kind', kind) ?? kind} hint={id} tools={status && <StatusBadge status={status} />}>
      <div class="spread">
        <p class="row">
          <span class="lead">
            <Amount of={resource} />
          </span>
          {statusDetail && <code class="muted">{statusDetail}</code>}
          {externalReference && <TimelineLink to={externalReference} />}
        </p>
        {topic && (
          <Action
            label={t('timeline.sync')}
            route="syncs"
            body={{ topic, id, sellerId, app }}
            done={t('timeline.sync.done')}
          />
        )}
      </div>
    </Card>
  );
}
