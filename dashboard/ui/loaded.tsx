import type { ComponentChildren } from 'preact';
import { type Answer, refresh } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import { ErrorText } from './error-text.js';

interface Props<Value> {
  answer: Answer<Value>;
  children: (value: Value) => ComponentChildren;
}

/** Never lets a failure or a wait pass for "there is nothing". */
export function Loaded<Value>({ answer: { value, error }, children }: Props<Value>) {
  const { t } = useLocale();
  return (
    <>
      {error && (
        <div role="alert" class="notice bad spread">
          <div>
            <ErrorText error={error} /> {value !== undefined && t('error.stale')}
          </div>
          <button onClick={refresh}>{t('retry')}</button>
        </div>
      )}
      {value !== undefined && children(value)}
      {value === undefined && !error && <Loading />}
    </>
  );
}

export function Loading() {
  return (
    <p role="status" class="empty">
      {useLocale().t('loading')}
    </p>
  );
}
