import type { Method } from '../api/client.js';
import { useCanChange } from '../api/session.js';
import { useLocale } from '../i18n/use-locale.js';
import { askFirst, type Questions } from './ask-first.js';
import { ChangeButton } from './change-button.js';
import type { Refusals } from './error-text.js';
import { useToast } from './toasts.js';
import { useChange } from './use-change.js';

export interface ActionProps extends Questions {
  label: string;
  route: string;
  method?: Method;
  body?: object;
  done: string;
  refusals?: Refusals;
  isPrimary?: boolean;
}

/** A button that makes one request. A read-only token gets none. */
export function Action({ label, route, method = 'POST', body = {}, done, refusals, isPrimary, ...asked }: ActionProps) {
  const [locale, toast] = [useLocale(), useToast()];
  const [change, isBusy] = useChange();
  if (!useCanChange()) return null;

  const run = (): void =>
    change(
      async (client) => {
        if (!(await askFirst(client, locale, asked))) return undefined;
        await client.send(route, method, method === 'DELETE' ? undefined : body);
        return done;
      },
      (error) => toast({ error, refusals }),
    );
  return (
    <ChangeButton meaning={`${route} ${JSON.stringify(body)}`} isBusy={isBusy} isPrimary={isPrimary} onPress={run}>
      {label}
    </ChangeButton>
  );
}

/** `of` is the route of a notification, a delivery or a fetch. */
export function Replay({ of, ...rest }: { of: string } & Partial<ActionProps>) {
  const { t } = useLocale();
  return <Action label={t('replay')} route={`${of}/replay`} done={t('replay.done')} isPrimary {...rest} />;
}
