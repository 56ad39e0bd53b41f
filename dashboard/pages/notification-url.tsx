import { useState } from 'preact/hooks';
import { HOME } from '../api/client.js';
import { useInstallation } from '../api/session.js';
import type { Installation, UrlKey } from '../api/shapes.js';
import { useLocale } from '../i18n/use-locale.js';
import { ChangeButton } from '../ui/change-button.js';
import { useChange } from '../ui/use-change.js';

/** Where the browser reaches the service. A proxy may have put a path of its own before the dashboard's. */
function guessBase(dashboardPath: string | null): string {
  const suffix = `${dashboardPath ?? ''}/`;
  return HOME.pathname.endsWith(suffix) ? HOME.href.slice(0, -suffix.length) : HOME.origin;
}

/** The URL key is a secret, so it is shown only on request, and never to the read-only token. */
export function NotificationUrl({ name, webhookPath, webhookUrl, urlKey }: Installation['applications'][number]) {
  const { t } = useLocale();
  const { access, dashboardPath } = useInstallation();
  const [change, isBusy] = useChange();
  const [key, setKey] = useState<string>();
  const url = webhookUrl ?? guessBase(dashboardPath) + webhookPath;
  if (!urlKey) return <code class="whole">{url}</code>;
  if (key) return <code class="whole">{`${url}?key=${encodeURIComponent(key)}`}</code>;

  const show = (): void =>
    change(async (client) => {
      setKey((await client.post<UrlKey>('installation/url-key', { app: name })).urlKey);
      return '';
    });
  return (
    <div class="outcome">
      <code>{url}?key=••••••••</code>
      {access === 'full' ? (
        <div class="row">
          <ChangeButton isBusy={isBusy} onPress={show}>
            {t('setup.showKey')}
          </ChangeButton>
        </div>
      ) : (
        <p class="muted">{t('setup.hiddenKey')}</p>
      )}
    </div>
  );
}
