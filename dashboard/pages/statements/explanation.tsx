import { useState } from 'preact/hooks';
import { useCanChange } from '../../api/session.js';
import type { Discrepancy } from '../../api/shapes.js';
import { useLocale } from '../../i18n/use-locale.js';
import { ChangeButton } from '../../ui/change-button.js';
import { type Fields, onSubmit } from '../../ui/form.js';
import { Card } from '../../ui/layout.js';
import { useToast } from '../../ui/toasts.js';
import { useChange } from '../../ui/use-change.js';
import { Time } from '../../ui/values.js';

/** One button both gives the explanation and removes it, so the keyboard's focus stays where it is. */
export function Explanation({ explanation, difference, currency, route }: Discrepancy & { route: string }) {
  const { t, money } = useLocale();
  const toast = useToast();
  const [change, isBusy] = useChange();
  // The page refreshes itself, so the difference that it shows can change while the note is being typed.
  const [writtenFor, setWrittenFor] = useState<string>();
  const [refusedFor, setRefusedFor] = useState<string>();
  const canChange = useCanChange();
  if (!explanation && !canChange) return null;

  const seen = writtenFor ?? difference;
  const submit = ({ note = '' }: Fields): void =>
    change(
      async (client) => {
        if (explanation) await client.send(route, 'DELETE');
        else await client.send(route, 'PUT', { note: note.trim(), difference: seen });
        setWrittenFor(undefined);
        setRefusedFor(undefined);
        return t(explanation ? 'explanation.remove.done' : 'explanation.give.done');
      },
      (error) => {
        if (error.status !== 409) return toast({ error });
        setWrittenFor(undefined);
        setRefusedFor(seen);
      },
    );
  return (
    <Card title={t('explanation')} hint={t('explanation.hint')}>
      <form class="stack" onSubmit={onSubmit(submit)}>
        {explanation ? (
          <blockquote>
            <p>{explanation.note}</p>
            <Time at={explanation.at} currency={currency} />
          </blockquote>
        ) : (
          <label class="field">
            {t('explanation.note')}
            <textarea
              name="note"
              rows={2}
              maxLength={2000}
              required
              onInput={({ currentTarget }) => {
                currentTarget.setCustomValidity(currentTarget.value.trim() ? '' : t('explanation.blank'));
                setWrittenFor(currentTarget.value ? seen : undefined);
              }}
            />
          </label>
        )}
        {refusedFor && !explanation && (
          <p role="alert" class="notice bad">
            {t('explanation.changed', { amount: money(refusedFor, currency) })}
          </p>
        )}
        {canChange && (
          <div class="row">
            <ChangeButton meaning={explanation ? 'remove' : 'give'} isBusy={isBusy} isPrimary={!explanation}>
              {t(explanation ? 'explanation.remove' : 'explanation.give')}
            </ChangeButton>
          </div>
        )}
      </form>
    </Card>
  );
}
