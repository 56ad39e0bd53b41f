import { useRef, useState } from 'preact/hooks';
import { type ApiError, withQuery } from '../../api/client.js';
import { useClient, useInstallation } from '../../api/session.js';
import type { Book, Statement } from '../../api/shapes.js';
import { refreshAfterChange } from '../../api/use-answer.js';
import { useLocale } from '../../i18n/use-locale.js';
import { go } from '../../shell/route.js';
import { ChangeButton } from '../../ui/change-button.js';
import { ErrorText, type Refusals } from '../../ui/error-text.js';
import { onSubmit } from '../../ui/form.js';
import { Card } from '../../ui/layout.js';
import { useToast } from '../../ui/toasts.js';
import { DropZone } from './drop-zone.js';

/** The files that are left. The first is being sent, or has been refused. */
interface Queue {
  files: File[];
  error?: ApiError;
}

const REFUSALS: Refusals = { 400: 'upload.fault.options', 409: 'upload.fault.overlap', 422: 'upload.fault.unreadable' };

/** Imports files in turn, and opens the last. It stops at a refusal, so that the options can be fixed. */
export function Upload({ book }: { book: Partial<Book> }) {
  const { t } = useLocale();
  const [client, toast] = [useClient(), useToast()];
  const form = useRef<HTMLFormElement>(null);
  const [{ files, error }, setQueue] = useState<Queue>({ files: [] });
  const isBusy = files.length > 0 && !error;

  const send = async (chosen: File[]): Promise<void> => {
    if (isBusy) return;
    const fields = [...new FormData(form.current!)].map(([name, value]) => [name, (value as string).trim()] as const);
    const options = Object.fromEntries(fields);
    const route = withQuery('statements', { ...options, currency: options.currency?.toUpperCase() });
    let hasNews = false;
    for (const [index, file] of chosen.entries()) {
      const left = chosen.slice(index);
      setQueue({ files: left });
      try {
        const { answer, isNew } = await client.upload<Statement>(route, file);
        hasNews ||= isNew;
        if (left.length > 1) continue;
        setQueue({ files: [] });
        toast({ done: t(hasNews ? 'upload.done' : 'upload.nothingNew') });
        // Someone who has gone to another page meanwhile stays there.
        if (form.current) go('statement', { id: answer.id });
      } catch (thrown) {
        setQueue({ files: left, error: thrown as ApiError });
        if (!form.current) toast({ error: thrown as ApiError, refusals: REFUSALS });
        break;
      }
    }
    refreshAfterChange();
  };

  return (
    <Card title={t('upload')} hint={t('upload.hint')}>
      <DropZone isBusy={isBusy} onFiles={(chosen) => void send(chosen)}>
        {isBusy ? t('upload.busy', { name: files[0]!.name }) : t('upload.drop')}
      </DropZone>
      <form ref={form} class="stack" onSubmit={onSubmit(() => send(files))}>
        {error && <Refusal files={files} error={error} />}
        <Options book={book} isNeeded={error !== undefined} />
        {error && (
          <div class="row">
            <ChangeButton isPrimary>{t('upload.again')}</ChangeButton>
          </div>
        )}
      </form>
    </Card>
  );
}

function Refusal({ files, error }: Required<Queue>) {
  const { t } = useLocale();
  // Without a refusal from Recibo itself, the import may have gone through.
  const isRefused = error.status >= 400 && error.status < 500;
  return (
    <div role="alert" class="notice bad refusal">
      <strong>{t(isRefused ? 'upload.refused' : 'upload.unknown', { name: files[0]!.name })}</strong>
      <ErrorText error={error} refusals={REFUSALS} showsDetails={isRefused} />
      {files.length > 1 && <p>{t('upload.left', { count: files.length - 1 })}</p>}
    </div>
  );
}

function Options({ book, isNeeded }: { book: Partial<Book>; isNeeded: boolean }) {
  const { t } = useLocale();
  // A file does not say whose it is, so the choice is in sight wherever there can be several sellers.
  const { applications } = useInstallation();
  const hasSellers = applications.length > 1 || applications.some(({ oauth }) => oauth);
  const [chosenMode, setMode] = useState(book.mode ?? '');
  const [wasOpened, setOpened] = useState(hasSellers || book.sellerId !== undefined);
  return (
    <details open={wasOpened || isNeeded} onToggle={({ currentTarget }) => setOpened(currentTarget.open)}>
      <summary>{t('upload.options')}</summary>
      <p class="muted">{t('upload.options.hint')}</p>
      <div class="fields">
        <label class="field">
          {t('field.seller')}
          <input name="sellerId" defaultValue={book.sellerId} />
        </label>
        <label class="field">
          {t('field.mode')}
          <select name="mode" value={chosenMode} onChange={({ currentTarget }) => setMode(currentTarget.value)}>
            <option value="">{t('upload.default')}</option>
            {(['live', 'test'] as const).map((mode) => (
              <option value={mode}>{t(`mode.${mode}`)}</option>
            ))}
          </select>
        </label>
        <label class="field">
          {t('field.currency')}
          <input name="currency" defaultValue={book.currency} maxLength={3} />
        </label>
        {(['from', 'to'] as const).map((end) => (
          <label class="field">
            {t(`upload.${end}`)}
            <input name={end} type="date" />
          </label>
        ))}
      </div>
    </details>
  );
}
