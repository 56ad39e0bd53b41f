import type { Delivery, Handler, Page, Work } from '../api/shapes.js';
import { useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import { go, type Route } from '../shell/route.js';
import { Action } from '../ui/action.js';
import { Badge } from '../ui/badge.js';
import { Select } from '../ui/form.js';
import { Card, Heading } from '../ui/layout.js';
import { Loaded } from '../ui/loaded.js';
import { List } from '../ui/table.js';
import { Time, TimelineLink } from '../ui/values.js';
import { deliveryRisks, handlerRoute, resume } from './handler-actions.js';
import { MissedEvents } from './missed-events.js';
import { DeliveryOutcome, WorkOutcome } from './outcomes.js';

const DELIVERY_STATUSES = ['dead', 'pending', 'delivered', 'skipped'] as const;
const WORK_STATES = ['dead', 'waiting', 'pending'] as const;

export function Handlers({ query }: Route) {
  const { status = '' } = query;
  const { t, timeZone } = useLocale();
  return (
    <>
      <Heading title={t('handlers')} timeZone={timeZone()}>
        <Select
          label={t('field.status')}
          value={status}
          options={[['', t('all')], ...DELIVERY_STATUSES.map((one) => [one, t(`delivery.${one}`)] as const)]}
          onChange={(chosen) => go('handlers', { ...query, status: chosen })}
        />
      </Heading>
      <Loaded answer={useAnswer<Page<Handler>>('handlers')}>
        {({ data }) =>
          data.length > 0 ? (
            data.map((handler) => <HandlerCard key={handler.name} handler={handler} status={status} />)
          ) : (
            <p class="card empty">{t('handlers.none')}</p>
          )
        }
      </Loaded>
      <Fetches query={query} />
    </>
  );
}

function HandlerCard({ handler, status }: { handler: Handler; status: string }) {
  const locale = useLocale();
  const { t, time } = locale;
  const { name, types, paused, notBefore, backlog, dead } = handler;
  const route = handlerRoute(name);
  const hold = notBefore && t('handler.held', { time: time(notBefore) });
  const pause = { label: t('handler.pause'), route: `${route}/pause`, done: t('handler.pause.done') };
  const tools = (
    <>
      <Badge tone={paused || hold ? 'warn' : 'good'}>
        {paused ? t('handler.paused') : (hold ?? t('handler.active'))}
      </Badge>
      <Badge tone="plain">{t('handler.backlog', { count: backlog })}</Badge>
      {dead > 0 && <Badge tone="bad">{t('handler.dead', { count: dead })}</Badge>}
      {dead > 1 && (
        <Action
          label={t('handler.replay')}
          route={`${route}/replay`}
          risks={deliveryRisks(name, { status: 'dead' })}
          done={t(paused ? 'replay.paused' : 'replay.done')}
        />
      )}
      {hold && !paused && <Action {...resume(name, locale)} label={t('handler.endHold')} />}
      <Action {...(paused ? resume(name, locale) : pause)} />
    </>
  );
  return (
    <Card title={name} hint={types?.join(', ') ?? t('handler.everything')} tools={tools}>
      {notBefore && <p class="notice warn">{t('handler.held.hint')}</p>}
      <List<Delivery>
        route={`${route}/deliveries`}
        query={{ status, limit: 5 }}
        empty={t('deliveries.none')}
        columns={[
          { title: t('field.event'), cell: ({ eventType }) => <code>{eventType}</code> },
          { title: t('field.resource'), cell: ({ resource }) => <TimelineLink to={resource.id} /> },
          { title: t('field.time'), cell: ({ createdAt }) => <Time at={createdAt} /> },
          { title: t('field.outcome'), cell: (delivery) => <DeliveryOutcome {...delivery} /> },
        ]}
      />
      <MissedEvents {...handler} />
    </Card>
  );
}

function Fetches({ query }: Pick<Route, 'query'>) {
  const { t } = useLocale();
  const state = WORK_STATES.find((one) => one === query.fetches) ?? 'dead';
  const options = WORK_STATES.map((one) => [one, t(`notification.${one}`)] as const);
  return (
    <Card
      title={t('work')}
      tools={
        <Select
          label={t('field.status')}
          value={state}
          options={options}
          onChange={(fetches) => go('handlers', { ...query, fetches })}
        />
      }
    >
      <List<Work>
        route="work"
        query={{ state, limit: 10 }}
        empty={t('work.none')}
        columns={[
          { title: t('field.topic'), cell: ({ topic, queue }) => <code>{topic ?? queue}</code> },
          { title: t('field.resource'), cell: ({ resourceId }) => <TimelineLink to={resourceId} /> },
          { title: t('field.outcome'), cell: (work) => <WorkOutcome {...work} /> },
        ]}
      />
    </Card>
  );
}
