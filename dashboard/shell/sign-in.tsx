import type { ComponentChildren } from 'preact';
import { useLocale } from '../i18n/use-locale.js';
import { onSubmit } from '../ui/form.js';
import { Brand } from './brand.js';

interface Props {
  languages: ComponentChildren;
  /** Whether the application has a login of its own. */
  hasLogin: boolean;
  wasRefused: boolean;
  onToken: (token: string) => void;
}

export function SignIn({ languages, hasLogin, wasRefused, onToken }: Props) {
  const { t } = useLocale();
  return (
    <main class="sign-in">
      <form class="card stack" onSubmit={onSubmit(({ token = '' }) => onToken(token.trim()))}>
        <div class="spread">
          <h1>
            <Brand />
          </h1>
          {languages}
        </div>
        {hasLogin && <p class="notice warn">{t('signIn.login')}</p>}
        <label class="field">
          {t('signIn.token')}
          <input
            name="token"
            type="password"
            autocomplete="current-password"
            aria-describedby="hint"
            required
            autofocus
          />
        </label>
        <p id="hint" class="muted">
          {t('signIn.hint')}
        </p>
        {wasRefused && (
          <p role="alert" class="notice bad">
            {t('signIn.refused')}
          </p>
        )}
        <button class="primary">{t('signIn')}</button>
      </form>
    </main>
  );
}
