import { useEffect, useRef, useState } from 'preact/hooks';

// A page's state that is not in its URL is kept in its entry of the browser's history.

const SCROLL = 'scroll';
/** How long a page may take to load back to its earlier height. */
const RESTORE_MS = 5000;

const entry = (): Record<string, unknown> => (history.state ?? {}) as Record<string, unknown>;

function remember(key: string, value: unknown): void {
  history.replaceState({ ...entry(), [key]: value }, '');
}

/** Like `useState`, but Back, Forward and a reload bring the value back. */
export function useRemembered<Value>(key: string, initial: Value): [Value, (value: Value) => void] {
  const [value, setValue] = useState((entry()[key] ?? initial) as Value);
  const latest = useRef(value);
  latest.current = value;
  useEffect(() => {
    const page = pageOf(location.hash);
    // Another filter of the same page makes a new entry, and leaves this value on the screen.
    const follow = (): void => {
      if (pageOf(location.hash) !== page) return;
      if (key in entry()) setValue(entry()[key] as Value);
      else remember(key, latest.current);
    };
    follow();
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, [key]);
  return [
    value,
    (next) => {
      remember(key, next);
      setValue(next);
    },
  ];
}

const pageOf = (hash: string): string => hash.split('?')[0]!;

for (const leaving of ['click', 'submit']) addEventListener(leaving, () => remember(SCROLL, scrollY), true);

/** Scrolls to where the user left this place, or else to the top. The browser would try before the page has loaded. */
export function restoreScroll(): void {
  const top = (entry()[SCROLL] ?? 0) as number;
  scrollTo(0, top);
  if (top === 0) return;
  const growth = new ResizeObserver(() => scrollTo(0, top));
  growth.observe(document.body);
  const signal = AbortSignal.timeout(RESTORE_MS);
  const stop = (): void => growth.disconnect();
  signal.addEventListener('abort', stop);
  for (const input of ['wheel', 'pointerdown', 'keydown', 'hashchange']) addEventListener(input, stop, { signal });
}
