import { HOME } from '../api/client.js';
import { useInstallation } from '../api/session.js';
import type { Statistics } from '../api/shapes.js';
import { useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import { href } from '../shell/route.js';
import { Badge } from '../ui/badge.js';
import { Card, Heading } from '../ui/layout.js';
import { Loaded } from '../ui/loaded.js';
import { Table } from '../ui/table.js';

/** The path has the host's global prefix, and the base may end in it too. */
function webhookUrl(base: string, path: string): string {
  const prefix = path.slice(0, path.lastIndexOf('/webhooks/'));
  return base + (new URL(base).pathname.endsWith(prefix) ? path.slice(prefix.length) : path);
}

export function Setup() {
  const { t, number } = useLocale();
  const { mode, publicUrl, applications, topics } = useInstallation();
  const base = (publicUrl ?? new URL('..', HOME).href).replace(/\/$/, '');
  return (
    <>
      <Heading title={t('setup')}>
        {mode && <Badge tone={mode === 'live' ? 'good' : 'warn'}>{t(`mode.${mode}`)}</Badge>}
      </Heading>
      <Card title={t('setup.urls')} hint={t('setup.urls.hint')}>
        <Table
          rows={applications}
          keyOf={({ name }) => name}
          folds
          columns={[
            { title: t('field.app'), cell: ({ name }) => name },
            { title: 'URL', cell: ({ webhookPath }) => <code class="whole">{webhookUrl(base, webhookPath)}</code> },
            { title: t('setup.urlKey'), cell: ({ urlKey }) => t(urlKey ? 'yes' : 'no') },
            { title: 'OAuth', cell: ({ oauth }) => t(oauth ? 'yes' : 'no') },
          ]}
        />
        {!publicUrl && <p class="notice warn">{t('setup.guessed')}</p>}
      </Card>
      <Card title={t('setup.topics')} hint={t('setup.topics.hint')}>
        <Loaded answer={useAnswer<Statistics>('statistics')}>
          {(statistics) => (
            <ul class="topics">
              {topics.map((topic) => (
                <li class="spread">
                  <a href={href('notifications', { topic })}>
                    <code>{topic}</code>
                  </a>
                  {number(statistics.topics.find((counted) => counted.topic === topic)?.accepted ?? 0)}
                </li>
              ))}
            </ul>
          )}
        </Loaded>
      </Card>
    </>
  );
}
