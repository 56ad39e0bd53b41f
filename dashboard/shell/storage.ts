import { HOME } from '../api/client.js';

/** One stored text, apart from those of another installation on the same host. A browser may forbid storage. */
export function stored(area: 'sessionStorage' | 'localStorage', name: string) {
  const key = `recibo:${HOME.pathname}:${name}`;
  const attempt = <Value>(use: (storage: Storage) => Value): Value | null => {
    try {
      return use(window[area]);
    } catch {
      return null;
    }
  };
  return {
    read: (): string | null => attempt((storage) => storage.getItem(key)),
    write: (value: string | null): unknown =>
      attempt((storage) => (value === null ? storage.removeItem(key) : storage.setItem(key, value))),
  };
}
