import { useRef, useState } from 'preact/hooks';
import type { ApiError } from '../../api/client.js';
import type { Book, Closing } from '../../api/shapes.js';
import { refresh } from '../../api/use-answer.js';
import { useLocale } from '../../i18n/use-locale.js';
import { nameOfBook } from '../../ui/books.js';
import { ChangeButton } from '../../ui/change-button.js';
import { ErrorText } from '../../ui/error-text.js';
import { type Fields, onSubmit } from '../../ui/form.js';
import { useChange } from '../../ui/use-change.js';
import { OpenItems } from './open-items.js';

/** Asks first. While something blocks the closing, the user must also choose to force it. */
export function CloseMonth({ book, closing: { month, open } }: { book: Book; closing: Closing }) {
  const locale = useLocale();
  const { t } = locale;
  const dialog = useRef<HTMLDialogElement>(null);
  const [error, setError] = useState<ApiError>();
  const [change, isBusy] = useChange();
  const name = { month: locale.month(month) };
  const blocking = open.filter(({ blocks }) => blocks);

  const ask = (): void => {
    setError(undefined);
    refresh();
    dialog.current?.querySelector('form')?.reset();
    dialog.current?.showModal();
  };
  const close = ({ force }: Fields): void =>
    change(async (client) => {
      await client.post('ledger/closings', { ...book, month, force: force !== undefined });
      dialog.current?.close();
      return t('closing.done', name);
    }, setError);
  return (
    <>
      <button class="primary" onClick={ask}>
        {t('closing.start')}
      </button>
      <dialog ref={dialog} class="card wide" aria-label={t('closing.question', name)}>
        <form class="stack" onSubmit={onSubmit(close)}>
          <div>
            <h2>{t('closing.question', name)}</h2>
            <p class="muted">{nameOfBook(book, locale)}</p>
          </div>
          <p>{t('closing.effect')}</p>
          <OpenItems items={open} currency={book.currency} />
          {blocking.length > 0 && (
            // The key clears the box when the items change, since it was ticked for the earlier ones.
            <label class="choice" key={JSON.stringify(blocking)}>
              <input type="checkbox" name="force" required />
              {t('closing.force')}
            </label>
          )}
          {error && (
            <div role="alert" class="notice bad">
              <ErrorText error={error} refusals={{ 409: 'closing.changed' }} />
            </div>
          )}
          <div class="row end">
            <button type="button" onClick={() => dialog.current?.close()}>
              {t('closing.cancel')}
            </button>
            <ChangeButton meaning={month} isBusy={isBusy} isPrimary>
              {t('closing.confirm')}
            </ChangeButton>
          </div>
        </form>
      </dialog>
    </>
  );
}
