import { useRef, useState } from 'preact/hooks';
import type { ApiError, Client } from '../api/client.js';
import { useClient } from '../api/session.js';
import { refreshAfterChange } from '../api/use-answer.js';
import { SETTLE_MS } from './change-button.js';
import { useToast } from './toasts.js';

/** Returns what to tell the user, which may be empty, or nothing if the user backed out. */
type Send = (client: Client) => Promise<string | undefined>;

type Change = (send: Send, onError?: (error: ApiError) => void) => void;

/** Makes one change at a time, and says how it ended. */
export function useChange(): [change: Change, isBusy: boolean] {
  const [client, toast] = [useClient(), useToast()];
  const [isBusy, showBusy] = useState(false);
  // Two presses can come before the next render.
  const busy = useRef(false);
  const setBusy = (value: boolean): void => showBusy((busy.current = value));

  const run = async (send: Send, onError = (error: ApiError): void => toast({ error })): Promise<void> => {
    if (busy.current) return;
    setBusy(true);
    const done = await send(client).catch((error: ApiError) => {
      onError(error);
      return undefined;
    });
    if (done) toast({ done });
    // A request can end between the two halves of a double press.
    if (done === undefined) setBusy(false);
    else setTimeout(() => setBusy(false), SETTLE_MS);
    refreshAfterChange();
  };
  return [(send, onError) => void run(send, onError), isBusy];
}
