import type { Query } from '../api/client.js';
import { useCanChange } from '../api/session.js';
import type { Notification, Recovering } from '../api/shapes.js';
import { useLocale } from '../i18n/use-locale.js';
import { Badge, ProgressBadge, type Tone } from '../ui/badge.js';
import { ChangeButton } from '../ui/change-button.js';
import { useChange } from '../ui/use-change.js';

const TONES: Record<NonNullable<Notification['recovery']>, Tone> = {
  pending: 'warn',
  waiting: 'warn',
  dead: 'bad',
  recovered: 'good',
  not_found: 'plain',
  unrecoverable: 'plain',
};

export function NotificationBadges({ status, recovery }: Pick<Notification, 'status' | 'recovery'>) {
  const { t } = useLocale();
  return (
    <>
      <ProgressBadge status={status} /> {recovery && <Badge tone={TONES[recovery]}>{t(`recovery.${recovery}`)}</Badge>}
    </>
  );
}

/** Recovers the refused notifications that match a list's filters. */
export function RecoverAll({ filters }: { filters: Query }) {
  const { t } = useLocale();
  const [change, isBusy] = useChange();
  if (!useCanChange()) return null;
  const recover = (): void =>
    change(async (client) => {
      const { queued } = await client.post<Recovering>('notifications/recover', filters);
      return queued > 0 ? t('recover.all.done', { count: queued }) : t('recover.all.none');
    });
  return (
    <div class="notice info spread">
      {t('recover.all.hint')}
      <ChangeButton isBusy={isBusy} isPrimary onPress={recover}>
        {t('recover.all')}
      </ChangeButton>
    </div>
  );
}
