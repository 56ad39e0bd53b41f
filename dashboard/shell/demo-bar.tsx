import { useEffect, useRef, useState } from 'preact/hooks';
import type { ApiError } from '../api/client.js';
import { useClient } from '../api/session.js';
import { useLocale } from '../i18n/use-locale.js';
import { ChangeButton } from '../ui/change-button.js';
import { ErrorText } from '../ui/error-text.js';
import { type Fields, onSubmit } from '../ui/form.js';
import { useChange } from '../ui/use-change.js';
import { go } from './route.js';

const OUTCOMES = ['approved', 'pending', 'rejected'] as const;

/** Shows only where the demo's routes exist. */
export function DemoBar() {
  const { t, number } = useLocale();
  const client = useClient();
  const dialog = useRef<HTMLDialogElement>(null);
  const [next, setNext] = useState<{ reference: string }>();
  const [error, setError] = useState<ApiError>();
  const [change, isBusy] = useChange();

  const suggest = (): void => void client.get<{ reference: string }>('demo').then(setNext, () => undefined);
  useEffect(suggest, [client]);
  if (!next) return null;

  const send = ({ amount = '', ...fields }: Fields): void =>
    change(async () => {
      await client.post('demo/payments', { ...fields, amount: amount.replace(',', '.') });
      dialog.current?.close();
      setError(undefined);
      go('timeline', { q: fields.reference });
      suggest();
      return '';
    }, setError);

  return (
    <aside class="notice info spread">
      {t('demo.hint')}
      <button onClick={() => dialog.current?.showModal()}>{t('demo')}</button>
      <dialog ref={dialog} class="card" aria-label={t('demo')}>
        <form key={next.reference} class="stack" onSubmit={onSubmit(send)}>
          <h2>{t('demo')}</h2>
          <label class="field">
            {t('demo.reference')}
            <input name="reference" defaultValue={next.reference} maxLength={200} required />
          </label>
          <label class="field">
            {t('demo.amount')}
            <input
              name="amount"
              defaultValue={number(150, { minimumFractionDigits: 2 })}
              inputMode="decimal"
              pattern="\d+([.,]\d{1,2})?"
              required
            />
          </label>
          <label class="field">
            {t('field.outcome')}
            <select name="outcome">
              {OUTCOMES.map((outcome) => (
                <option value={outcome}>{t(`demo.${outcome}`)}</option>
              ))}
            </select>
          </label>
          {error && (
            <div role="alert" class="notice bad">
              <ErrorText error={error} />
            </div>
          )}
          <div class="row">
            <ChangeButton isBusy={isBusy} isPrimary>
              {t('demo.send')}
            </ChangeButton>
            <button type="button" onClick={() => dialog.current?.close()}>
              {t('demo.cancel')}
            </button>
          </div>
        </form>
      </dialog>
    </aside>
  );
}
