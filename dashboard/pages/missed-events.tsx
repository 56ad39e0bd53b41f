import { useState } from 'preact/hooks';
import type { ApiError } from '../api/client.js';
import { useClient, useInstallation } from '../api/session.js';
import type { Replayed } from '../api/shapes.js';
import { refreshAfterChange } from '../api/use-answer.js';
import { useLocale } from '../i18n/use-locale.js';
import { addDays, startOfDay } from '../ui/days.js';
import { type Fields, onSubmit } from '../ui/form.js';
import { useToast } from '../ui/toasts.js';
import { handlerRoute } from './outcomes.js';

/** Sends a handler the events of a period that it never got. It shows the count and asks first. */
export function MissedEvents({ handler }: { handler: string }) {
  const { t, timeZone } = useLocale();
  const [client, toast] = [useClient(), useToast()];
  const [isBusy, setBusy] = useState(false);
  const [uncertain, setUncertain] = useState(0);
  if (useInstallation().access !== 'full') return null;

  const countAndSend = async ({ from = '', to }: Fields): Promise<void> => {
    const route = `${handlerRoute(handler)}/replay`;
    const end = to ? startOfDay(addDays(to, 1), timeZone()) : undefined;
    const body = { missed: true, from: startOfDay(from, timeZone()), to: end };
    const counted = await client.post<Replayed>(route, { ...body, dryRun: true });
    setUncertain(counted.uncertain ?? 0);
    if (counted.replayed === 0) return toast({ done: t('missed.none') });
    if (!confirm(t('missed.confirm', { handler, count: counted.replayed }))) return;
    const { replayed } = await client.post<Replayed>(route, body);
    toast({ done: t('missed.done', { count: replayed }) });
    refreshAfterChange();
  };
  const submit = async (fields: Fields): Promise<void> => {
    if (isBusy) return;
    setBusy(true);
    await countAndSend(fields).catch((error: ApiError) => toast({ error }));
    setBusy(false);
  };
  return (
    <details>
      <summary>{t('missed')}</summary>
      <form class="stack" onSubmit={onSubmit(submit)}>
        <p class="muted">{t('missed.hint')}</p>
        <div class="row">
          {(['from', 'to'] as const).map((end) => (
            <label class="field inline">
              <span>{t(`period.${end}`)}</span>
              <input type="date" min="2000-01-01" max="2999-12-31" name={end} required={end === 'from'} />
            </label>
          ))}
          <button aria-disabled={isBusy}>{t('missed.count')}</button>
        </div>
        {uncertain > 0 && <p class="notice warn">{t('missed.uncertain', { count: uncertain })}</p>}
      </form>
    </details>
  );
}
