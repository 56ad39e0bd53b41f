import { useState } from 'preact/hooks';
import { withQuery } from '../api/client.js';
import { useInstallation } from '../api/session.js';
import type { Receivable, Resource, Timeline } from '../api/shapes.js';
import { useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import type { Route } from '../shell/route.js';
import { Action } from '../ui/action.js';
import { StatusBadge } from '../ui/badge.js';
import { Select } from '../ui/form.js';
import { Card, Heading } from '../ui/layout.js';
import { Loaded } from '../ui/loaded.js';
import { Amount, TimelineLink } from '../ui/values.js';
import { isStuck, Step } from './timeline-step.js';

/** A sync takes a kind in place of its topic. These three kinds are also the names of retired topics. */
const CURRENT_TOPICS = new Map([
  ['subscription', 'preapproval'],
  ['plan', 'preapproval_plan'],
  ['invoice', 'authorized_payment'],
]);
/** These have no resource of their own to fetch. */
const NOT_FETCHED = ['fraud_alert', 'mp_connect', 'seller'];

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
  const { resources, receivables, items, truncated } = timeline;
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
            <Step key={`${step.kind} ${step.item.id}`} step={step} currency={currencyOf(timeline)} />
          ))}
        </ol>
      </Card>
    </>
  );
}

function Unknown({ q }: { q: string }) {
  const { t } = useLocale();
  const [topic, setTopic] = useState('payment');
  const { topics, access } = useInstallation();
  return (
    <div class="card empty">
      <p>{t('timeline.none')}</p>
      {access === 'full' && /^[\w-]+$/.test(q) && (
        <div class="row">
          <Select
            label={t('field.topic')}
            value={topic}
            options={topics.filter((name) => !NOT_FETCHED.includes(name)).map((name) => [name, name])}
            onChange={setTopic}
          />
          <Action
            label={t('timeline.syncUnknown')}
            route="syncs"
            body={{ topic, id: q }}
            done={t('timeline.sync.done')}
          />
        </div>
      )}
    </div>
  );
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
  const topic = NOT_FETCHED.includes(kind) ? undefined : (CURRENT_TOPICS.get(kind) ?? kind);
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
