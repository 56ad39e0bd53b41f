import { useState } from 'preact/hooks';
import { useInstallation } from '../api/session.js';
import type { ReportedConcern, SellerLink } from '../api/shapes.js';
import { useLocale } from '../i18n/use-locale.js';
import { ChangeButton } from '../ui/change-button.js';
import { useChange } from '../ui/use-change.js';

/** Creates the link with which a seller authorizes the application again. */
export function NewSellerLink({ app, alias }: NonNullable<ReportedConcern['details']>) {
  const { t, time } = useLocale();
  const { access, publicUrl } = useInstallation();
  const [change, isBusy] = useChange();
  const [link, setLink] = useState<SellerLink>();
  if (access !== 'full') return null;
  if (!publicUrl) return <p class="muted">{t('sellerLink.needsUrl')}</p>;

  const create = (): void =>
    change(async (client) => {
      setLink(await client.post<SellerLink>('sellers/links', { app, alias: alias ?? undefined }));
      return '';
    });
  return (
    <div class="outcome">
      <div class="row">
        <ChangeButton isBusy={isBusy} onPress={create}>
          {t('sellerLink')}
        </ChangeButton>
      </div>
      {link && (
        <p aria-live="polite">
          {t('sellerLink.hint', { time: time(link.expiresAt) })} <code class="whole">{link.url}</code>
        </p>
      )}
    </div>
  );
}
