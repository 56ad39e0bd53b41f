import type { ComponentChildren, FunctionComponent } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { InstallationContext } from '../api/session.js';
import type { Installation } from '../api/shapes.js';
import { useAnswer } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import { Handlers } from '../pages/handlers.js';
import { Entries } from '../pages/money/entries.js';
import { Money } from '../pages/money/money.js';
import { NotificationDetail } from '../pages/notification-detail.js';
import { Notifications } from '../pages/notifications.js';
import { Overview } from '../pages/overview.js';
import { Sales } from '../pages/sales/sales.js';
import { Setup } from '../pages/setup.js';
import { DiscrepancyPage } from '../pages/statements/discrepancy.js';
import { LabelsPage } from '../pages/statements/labels-page.js';
import { LinesPage } from '../pages/statements/lines-page.js';
import { StatementPage } from '../pages/statements/statement.js';
import { Statements } from '../pages/statements/statements.js';
import { TimelinePage } from '../pages/timeline.js';
import { Badge } from '../ui/badge.js';
import { onSubmit } from '../ui/form.js';
import { Loaded } from '../ui/loaded.js';
import { Toasts } from '../ui/toasts.js';
import { Brand } from './brand.js';
import { DemoBar } from './demo-bar.js';
import { go, href, type Route, useRoute } from './route.js';
import { SellerTime } from './seller-time.js';

const SECTIONS = ['overview', 'notifications', 'sales', 'money', 'statements', 'handlers', 'setup'] as const;

const PAGES = new Map<string, FunctionComponent<Route>>([
  ['notifications', Notifications],
  ['notification', NotificationDetail],
  ['sales', Sales],
  ['money', Money],
  ['entries', Entries],
  ['statements', Statements],
  ['statement', StatementPage],
  ['discrepancy', DiscrepancyPage],
  ['labels', LabelsPage],
  ['lines', LinesPage],
  ['handlers', Handlers],
  ['setup', Setup],
  ['timeline', TimelinePage],
]);

/** The section that an inner page belongs to. */
const PARENTS: Record<string, (typeof SECTIONS)[number]> = {
  notification: 'notifications',
  entries: 'money',
  statement: 'statements',
  discrepancy: 'statements',
  labels: 'statements',
  lines: 'statements',
};

export function Frame({ languages, onSignOut }: { languages: ComponentChildren; onSignOut: () => void }) {
  const { t } = useLocale();
  const route = useRoute();
  const answer = useAnswer<Installation>('installation');
  const current = PAGES.has(route.page) ? route.page : 'overview';
  return (
    <Toasts>
      <button class="skip" onClick={() => document.querySelector<HTMLElement>('main h1')?.focus()}>
        {t('skip')}
      </button>
      <header class="top">
        <div class="row">
          <Brand />
          {answer.value?.mode === 'test' && <Badge tone="warn">{t('mode.test')}</Badge>}
          {answer.value?.access === 'read' && <Badge tone="plain">{t('readOnly')}</Badge>}
        </div>
        <form role="search" onSubmit={onSubmit(({ q = '' }) => q.trim() && go('timeline', { q: q.trim() }))}>
          <input name="q" type="search" aria-label={t('search.label')} placeholder={t('search.label')} required />
          <button class="primary">{t('search')}</button>
        </form>
        <div class="row account">
          {languages}
          {answer.value?.actor ? (
            <span>{answer.value.actor}</span>
          ) : (
            <button onClick={onSignOut}>{t('signOut')}</button>
          )}
        </div>
        <nav aria-label={t('sections')}>
          {SECTIONS.map((section) => (
            <a href={href(section)} aria-current={section === (PARENTS[current] ?? current) ? 'page' : undefined}>
              {t(section)}
            </a>
          ))}
        </nav>
      </header>
      <main class="stack">
        <Loaded answer={answer}>
          {(installation) => (
            <InstallationContext.Provider value={installation}>
              <DemoBar />
              <SellerTime>
                <CurrentPage key={current} {...route} />
              </SellerTime>
            </InstallationContext.Provider>
          )}
        </Loaded>
      </main>
    </Toasts>
  );
}

function CurrentPage(route: Route) {
  const { t } = useLocale();
  const [error] = useErrorBoundary(console.error) as [unknown, unknown];
  const Page = PAGES.get(route.page) ?? Overview;
  if (!error) return <Page {...route} />;
  return (
    <p role="alert" class="notice bad">
      {t('error.page')}
    </p>
  );
}
