import { useEffect, useState } from 'preact/hooks';
import type { ApiError } from './client.js';
import { useClient } from './session.js';

const REFRESH_MS = 15_000;
/** A change is only queued when its request returns, so its effect is looked for a few times. */
const AFTER_CHANGE_MS = [0, 500, 1500, 3000, 6000];

const shown = new Set<() => void>();

export function refresh(): void {
  for (const load of shown) load();
}

export function refreshAfterChange(): void {
  for (const delay of AFTER_CHANGE_MS) setTimeout(refresh, delay);
}

setInterval(() => document.hidden || refresh(), REFRESH_MS);
document.addEventListener('visibilitychange', () => document.hidden || refresh());

/** With neither, it is loading. With both, the value is from before the error. */
export interface Answer<Value> {
  value?: Value;
  error?: ApiError;
}

/** What a route returns, kept fresh while it is on the screen. With `whole`, every page of a list. With no route, nothing. */
export function useAnswer<Value>(route: string | undefined, { whole = false } = {}): Answer<Value> {
  const client = useClient();
  const [state, setState] = useState<Answer<Value> & { route?: string }>({});

  useEffect(() => {
    if (route === undefined) return undefined;
    let [isShown, isLoading] = [true, false];
    let value: Value | undefined;
    const load = async (): Promise<void> => {
      if (isLoading) return;
      isLoading = true;
      let error: ApiError | undefined;
      try {
        value = await (whole ? (client.list(route) as Promise<Value>) : client.get<Value>(route));
      } catch (thrown) {
        error = thrown as ApiError;
      }
      isLoading = false;
      if (isShown) setState({ route, value, error });
    };
    const start = (): void => void load();
    shown.add(start);
    start();
    return () => {
      isShown = false;
      shown.delete(start);
    };
  }, [client, route, whole]);

  return state.route === route ? state : {};
}

/** Several responses as one, which has a value once all have. */
export function together<Values extends unknown[]>(
  ...answers: { [Index in keyof Values]: Answer<Values[Index]> }
): Answer<Values> {
  const values = answers.map(({ value }) => value);
  return {
    value: values.includes(undefined) ? undefined : (values as Values),
    error: answers.find(({ error }) => error)?.error,
  };
}
