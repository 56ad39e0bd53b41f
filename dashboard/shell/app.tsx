import { useEffect, useMemo, useState } from 'preact/hooks';
import { Client } from '../api/client.js';
import { ClientContext } from '../api/session.js';
import { chooseLanguage, createLocale, type Language, LANGUAGES } from '../i18n/locale.js';
import { LocaleContext } from '../i18n/use-locale.js';
import { Frame } from './frame.js';
import { SignIn } from './sign-in.js';
import { stored } from './storage.js';
import { useToken } from './use-token.js';

const chosen = stored('localStorage', 'language');

/** What a header can carry. Anything else would fail as if the network had. */
const POSSIBLE_TOKEN = /^[!-~]+$/;

const HAS_LOGIN = 'login' in document.body.dataset;

export function App() {
  const [language, setLanguage] = useState(() => chooseLanguage([chosen.read() ?? '', ...navigator.languages]));
  const locale = useMemo(() => createLocale(language, navigator.languages), [language]);
  useEffect(() => void (document.documentElement.lang = locale.tag), [locale]);

  const [token, setToken] = useToken();
  const [wasRefused, setRefused] = useState(false);
  const change = (next: string | null, refused = false): void => {
    setToken(next);
    setRefused(refused);
  };
  const [triesLogin, setTriesLogin] = useState(HAS_LOGIN);
  const client = useMemo(() => {
    if (token === null) return triesLogin ? new Client(null, () => setTriesLogin(false)) : undefined;
    return POSSIBLE_TOKEN.test(token) ? new Client(token, () => change(null, true)) : undefined;
  }, [token, triesLogin]);

  const languages = (
    <select
      aria-label={locale.t('language')}
      value={language}
      onChange={({ currentTarget: { value } }) => {
        chosen.write(value);
        setLanguage(value as Language);
      }}
    >
      {Object.entries(LANGUAGES).map(([code, { name }]) => (
        <option value={code} lang={code}>
          {name}
        </option>
      ))}
    </select>
  );

  return (
    <LocaleContext.Provider value={locale}>
      {client ? (
        <ClientContext.Provider value={client}>
          <Frame key={token} languages={languages} onSignOut={() => change(null)} />
        </ClientContext.Provider>
      ) : (
        <SignIn hasLogin={HAS_LOGIN} languages={languages} wasRefused={wasRefused || token !== null} onToken={change} />
      )}
    </LocaleContext.Provider>
  );
}
