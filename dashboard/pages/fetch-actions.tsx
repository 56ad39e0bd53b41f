import { useState } from 'preact/hooks';
import { withQuery } from '../api/client.js';
import { useCanChange } from '../api/session.js';
import type { Page, Resource, SyncTopic } from '../api/shapes.js';
import { type Answer, useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import { Action } from '../ui/action.js';
import { Select } from '../ui/form.js';
import { Loaded } from '../ui/loaded.js';

/** It checks a seller's connection, and fetches no resource. */
const CONNECTION_TOPIC = 'mp_connect';
/** Some other topics accept any text as an id, even an order's reference. */
const LIKELY_TOPICS = ['payment', 'order'];

/** The service says which topics accept the id, so that no fetch is offered and then refused. */
function useTopics(id: string): Answer<SyncTopic[]> {
  const canChange = useCanChange();
  const { value, error } = useAnswer<Page<SyncTopic>>(canChange ? withQuery('syncs/topics', { id }) : undefined);
  return { value: canChange ? value?.data.filter(({ name }) => name !== CONNECTION_TOPIC) : [], error };
}

export function FetchAgain({ kind, id, sellerId, app }: Pick<Resource, 'kind' | 'id' | 'sellerId' | 'app'>) {
  const { t } = useLocale();
  const topic = useTopics(id).value?.find((one) => one.kind === kind)?.name;
  if (!topic) return null;
  const body = { topic, id, sellerId, app };
  return <Action label={t('timeline.sync')} route="syncs" body={body} done={t('timeline.sync.done')} />;
}

/** For an id that Recibo does not know. The topic is chosen for the user only when it is likely. */
export function FetchUnknown({ id }: { id: string }) {
  const { t } = useLocale();
  const [chosen, setChosen] = useState<string>();
  const choice = (topics: SyncTopic[]) => {
    const names = topics.map(({ name }) => name);
    const likeliest = LIKELY_TOPICS.find((name) => names.includes(name));
    const topic = chosen ?? likeliest ?? '';
    const options = [...(likeliest ? [] : ['']), ...names].map((name) => [name, name || '—'] as const);
    return (
      <>
        {!likeliest && <p>{t('timeline.notAnId')}</p>}
        <div class="row">
          {names.length > 0 && <Select label={t('field.topic')} value={topic} options={options} onChange={setChosen} />}
          {topic && (
            <Action
              label={t('timeline.syncUnknown')}
              route="syncs"
              body={{ topic, id }}
              done={t('timeline.sync.done')}
            />
          )}
        </div>
      </>
    );
  };
  const answer = useTopics(id);
  return useCanChange() ? <Loaded answer={answer}>{choice}</Loaded> : null;
}
