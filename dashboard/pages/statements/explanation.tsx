import { useState } from 'preact/hooks';
import type { ApiError, Client } from '../../api/client.js';
import { useClient, useInstallation } from '../../api/session.js';
import type { Discrepancy } from '../../api/shapes.js';
import { refreshAfterChange } from '../../api/use-answer.js';
import { useLocale } from '../../i18n/use-locale.js';
import { type Fields, onSubmit } from '../../ui/form.js';
import { Card } from '../../ui/layout.js';
import { useToast } from '../../ui/toasts.js';
import { Time } from '../../ui/values.js';

/** One button both gives the explanation and removes it, so the keyboard's focus stays where it is. */
export function Explanation({ explanation, difference, currency, route }: Discrepancy & { route: string }) {
  const { t, money } = useLocale();
  const [client, toast] = [useClient(), useToast()];
  const [isBusy, setBusy] = useState(false);
  // The page refreshes itself, so the difference that it shows can change while the note is being typed.
  const [writtenFor, setWrittenFor] = useState<string>();
  const [refusedFor, setRefusedFor] = useState<string>();
  const canChange = useInstallation().access === 'full';
  if (!explanation && !canChange) return null;

  const seen = writtenFor ?? difference;
  const send = (note: string): ReturnType<Client['send']> =>
    explanation ? client.send(route, 'DELETE') : client.send(route, 'PUT', { note, difference: seen });
  const submit = async ({ note = '' }: Fields): Promise<void> => {
    if (isBusy) return;
    setBusy(true);
    try {
      await send(note.trim());
      toast({ done: t(explanation ? 'explanation.remove.done' : 'explanation.give.done') });
      setWrittenFor(undefined);
      setRefusedFor(undefined);
    } catch (error) {
      if ((error as ApiError).status === 409) {
        setWrittenFor(undefined);
        setRefusedFor(seen);
      } else toast({ error: error as ApiError });
    }
    setBusy(false);
    refreshAfterChange();
  };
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
            <button class={explanation ? undefined : 'primary'} aria-disabled={isBusy}>
              {t(explanation ? 'explanation.remove' : 'explanation.give')}
            </button>
          </div>
        )}
      </form>
    </Card>
  );
}
