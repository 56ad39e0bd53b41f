import { useInstallation } from '../../api/session.js';
import type { Discrepancy } from '../../api/shapes.js';
import { useLocale } from '../../i18n/use-locale.js';
import { useChange } from '../../ui/action.js';
import { type Fields, onSubmit } from '../../ui/form.js';
import { Card } from '../../ui/layout.js';
import { Time } from '../../ui/values.js';

/** One button both gives the explanation and removes it, so the keyboard's focus stays where it is. */
export function Explanation({ explanation, route }: Discrepancy & { route: string }) {
  const { t } = useLocale();
  const [change, isBusy] = useChange();
  const canChange = useInstallation().access === 'full';
  if (!explanation && !canChange) return null;

  const submit = ({ note = '' }: Fields): Promise<void> =>
    explanation
      ? change((client) => client.send(route, 'DELETE'), t('explanation.remove.done'))
      : change((client) => client.send(route, 'PUT', { note: note.trim() }), t('explanation.give.done'));
  return (
    <Card title={t('explanation')} hint={t('explanation.hint')}>
      <form class="stack" onSubmit={onSubmit(submit)}>
        {explanation ? (
          <blockquote>
            <p>{explanation.note}</p>
            <Time at={explanation.at} />
          </blockquote>
        ) : (
          <label class="field">
            {t('explanation.note')}
            <textarea name="note" rows={2} maxLength={2000} required />
          </label>
        )}
        {canChange && (
          <div class="row">
            <button class={explanation ? undefined : 'primary'} aria-disabled={isBusy}>
              {t(explanation ? 'explanation.remove' : 'explanation.give')}
            </button>
          </div>
        )}
      </form>
    </Card>
  );
}
