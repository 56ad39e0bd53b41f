import { useEffect, useState } from 'preact/hooks';
import { type Query, withQuery } from '../api/client.js';

export interface Route {
  page: string;
  query: Record<string, string | undefined>;
}

export function href(page: string, query: Query = {}): string {
  return withQuery(`#/${page}`, query);
}

export function go(page: string, query?: Query): void {
  location.hash = href(page, query);
}

/** The place is in the fragment, so a link to it can be shared and the server needs only one page. */
export function useRoute(): Route {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = (): void => setHash(location.hash);
    addEventListener('hashchange', follow);
    follow();
    return () => removeEventListener('hashchange', follow);
  }, []);
  const [, page = '', query = ''] = /^#\/([^?]*)\??(.*)$/.exec(hash) ?? [];
  return { page, query: Object.fromEntries(new URLSearchParams(query)) };
}
