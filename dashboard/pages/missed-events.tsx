import { useState } from 'preact/hooks';
import { withQuery } from '../api/client.js';
import { useCanChange } from '../api/session.js';
import type { Handler, Replayed } from '../api/shapes.js';
import { useLocale } from '../i18n/use-locale.js';
import { askFirst } from '../ui/ask-first.js';
import { ChangeButton } from '../ui/change-button.js';
import { addDays, startOfDay } from '../ui/days.js';
import { BackwardsPeriod } from '../ui/filters.js';
import { type Fields, onSubmit, Select } from '../ui/form.js';
import { useChange } from '../ui/use-change.js';
import { handlerRoute } from './handler-actions.js';

/** Sends a handler the events of a period that it never got. It shows the count and asks first. */
export function MissedEvents({ name: handler, paused }: Handler) {
  const locale = useLocale();
  const { t, timeZone } = locale;
  const [change, isBusy] = useChange();
  const [mode, setMode] = useState('');
  const [isBackwards, setBackwards] = useState(false);
  const [uncertain, setUncertain] = useState(0);
  if (!useCanChange()) return null;

  const submit = ({ from = '', to = '' }: Fields): void => {
    const backwards = to !== '' && from > to;
    setBackwards(backwards);
    if (backwards) return;
    const route = `${handlerRoute(handler)}/replay`;
    const filter = {
      from: startOfDay(from, timeZone()).toJSON(),
      to: to ? startOfDay(addDays(to, 1), timeZone()).toJSON() : undefined,
      mode: mode || undefined,
    };
    change(async (client) => {
      const counted = await client.post<Replayed>(route, { missed: true, ...filter, dryRun: true });
      setUncertain(counted.uncertain ?? 0);
      if (counted.replayed === 0) return t('missed.none');
      const question = t('missed.confirm', { handler, count: counted.replayed });
      const risks = withQuery('shipping-risks/missed', { handler, ...filter });
      if (!(await askFirst(client, locale, { question, risks }))) return undefined;
      const { replayed } = await client.post<Replayed>(route, { missed: true, ...filter });
      return paused ? t('replay.paused') : t('missed.done', { count: replayed });
    });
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
          <Select
            label={t('field.mode')}
            value={mode}
            options={[
              ['', t('missed.modes')],
              ['live', t('mode.live')],
              ['test', t('mode.test')],
            ]}
            onChange={setMode}
          />
          <ChangeButton isBusy={isBusy}>{t('missed.count')}</ChangeButton>
        </div>
        {isBackwards && <BackwardsPeriod />}
        {uncertain > 0 && <p class="notice warn">{t('missed.uncertain', { count: uncertain })}</p>}
      </form>
    </details>
  );
}
