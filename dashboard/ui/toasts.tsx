import { type ComponentChildren, createContext } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { ApiError } from '../api/client.js';
import { useLocale } from '../i18n/use-locale.js';
import { ErrorText, type Refusals } from './error-text.js';

type Toast = { done: string } | { error: ApiError; refusals?: Refusals };

const SHOWN_MS = 5000;
const ToastContext = createContext<(toast: Toast) => void>(undefined!);

export const useToast = (): ((toast: Toast) => void) => useContext(ToastContext);

/** Says how an action ended. An error stays until it is closed. */
export function Toasts({ children }: { children: ComponentChildren }) {
  const { t } = useLocale();
  const [toast, setToast] = useState<Toast>();
  useEffect(() => {
    const timer = toast && 'done' in toast ? setTimeout(() => setToast(undefined), SHOWN_MS) : undefined;
    return () => clearTimeout(timer);
  }, [toast]);

  return (
    <ToastContext.Provider value={setToast}>
      {children}
      <div class="toast" aria-live="polite">
        {toast && 'done' in toast && <p class="notice good">{toast.done}</p>}
        {toast && 'error' in toast && (
          <div class="notice bad spread">
            <ErrorText {...toast} />
            <button onClick={() => setToast(undefined)}>{t('dismiss')}</button>
          </div>
        )}
      </div>
    </ToastContext.Provider>
  );
}
