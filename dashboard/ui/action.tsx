import { useState } from 'preact/hooks';
import type { ApiError } from '../api/client.js';
import { useClient, useInstallation } from '../api/session.js';
import { refreshAfterChange } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import { useToast } from './toasts.js';

interface Props {
  label: string;
  route: string;
  body?: object;
  done: string;
  /** Asked first. */
  question?: string;
  isPrimary?: boolean;
}

/** A button that changes something. A read-only token gets none. */
export function Action({ label, route, body, done, question, isPrimary }: Props) {
  const [client, toast] = [useClient(), useToast()];
  const [isBusy, setBusy] = useState(false);
  if (useInstallation().access !== 'full') return null;

  const run = async (): Promise<void> => {
    if (isBusy || (question && !confirm(question))) return;
    setBusy(true);
    try {
      await client.post(route, body);
      toast({ done });
    } catch (error) {
      toast({ error: error as ApiError });
    }
    setBusy(false);
    refreshAfterChange();
  };
  // A disabled button would lose the keyboard's focus.
  return (
    <button class={isPrimary ? 'primary' : undefined} aria-disabled={isBusy} onClick={() => void run()}>
      {label}
    </button>
  );
}

/** `of` is the route of a notification, a delivery or a fetch. */
export function Replay({ of }: { of: string }) {
  const { t } = useLocale();
  return <Action label={t('replay')} route={`${of}/replay`} done={t('replay.done')} isPrimary />;
}
