import { useInstallation } from '../api/session.js';
import type { Statistics } from '../api/shapes.js';
import { useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import { href } from '../shell/route.js';
import { Badge } from '../ui/badge.js';
import { Card, Heading } from '../ui/layout.js';
import { Loaded } from '../ui/loaded.js';
import { Table } from '../ui/table.js';
import { NotificationUrl } from './notification-url.js';

export function Setup() {
  const { t, number } = useLocale();
  const { mode, publicUrl, applications, topics } = useInstallation();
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
            { title: 'URL', cell: (application) => <NotificationUrl {...application} /> },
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
