import { useLayoutEffect, useState } from 'preact/hooks';
import { stored } from './storage.js';

const kept = stored('sessionStorage', 'token');

/** Takes `#token=...` out of the address, and so out of this tab's history and of links copied from it. */
function takeFromAddress(): string | null {
  if (!location.hash.startsWith('#token=')) return null;
  // A "+" is a token's own, not a space.
  const token = new URLSearchParams(location.hash.slice(1).replaceAll('+', '%2B')).get('token') || null;
  history.replaceState(null, '', location.pathname + location.search);
  return token;
}

export function useToken(): [string | null, (token: string | null) => void] {
  const [token, setToken] = useState(() => takeFromAddress() ?? kept.read());
  useLayoutEffect(() => void kept.write(token), [token]);
  useLayoutEffect(() => {
    const take = (): void => {
      const given = takeFromAddress();
      if (given) setToken(given);
    };
    addEventListener('hashchange', take);
    return () => removeEventListener('hashchange', take);
  }, []);
  return [token, setToken];
}
