import type { Settings } from '../platform/settings/settings.js';
import { businessNow } from '../platform/values/clock.js';
import { DAY, SECOND } from '../platform/values/time.js';

export interface RefetchRequest {
  when: 'soon' | 'later' | Date;
  giveUpAfterMs: number;
}

const SOON_DOUBLINGS = 6;

/** The time until the next re-fetch, if there is one. Each delay equals the time elapsed so far, so the intervals double. */
export function nextRefetchDelay(
  requests: readonly RefetchRequest[],
  elapsedMs: number,
  { retryBaseMs, sweepSeconds }: Pick<Settings, 'retryBaseMs' | 'sweepSeconds'>,
): number | undefined {
  const delays = requests.flatMap(({ when, giveUpAfterMs }) => {
    if (elapsedMs >= giveUpAfterMs) return [];
    if (when instanceof Date) return [Math.max(retryBaseMs, when.getTime() - businessNow())];
    if (when === 'later') return sweepSeconds > 0 ? [Math.min(DAY, Math.max(sweepSeconds * SECOND, elapsedMs))] : [];
    const limitMs = Math.max(retryBaseMs * 2 ** SOON_DOUBLINGS, 10 * SECOND);
    return elapsedMs < limitMs ? [Math.max(retryBaseMs, elapsedMs)] : [];
  });
  return delays.length > 0 ? Math.min(...delays) : undefined;
}
