import { ServiceUnavailableException } from '@nestjs/common';
import { SECOND } from '../platform/values/time.js';
import { type Party, timeWaits } from './waits.js';

const DELAYS: Record<Party, string> = {
  api: 'Mercado Pago did not respond',
  rateLimit: 'The rate limit for this seller allowed no call',
  otherProcess: 'The same refresh in another process did not finish',
  database: 'The database did not respond',
};

/**
 * For a call that a person waits on. It throws a 503 at the deadline, also if `work` ignores the signal. The error names
 * what took most of the time.
 */
export async function withinDeadline<Result>(
  ms: number,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const deadline = new AbortController();
  const waits = timeWaits(deadline.signal);
  let timer: NodeJS.Timeout | undefined;
  const passed = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => {
      const error = cannotRefresh(`${DELAYS[waits.longest()]} in ${ms / SECOND} seconds`);
      reject(error);
      deadline.abort(error);
    }, ms);
  });
  try {
    return await Promise.race([work(deadline.signal), passed]);
  } finally {
    clearTimeout(timer);
    waits.stop();
  }
}

export function cannotRefresh(reason: string): ServiceUnavailableException {
  return new ServiceUnavailableException(`Could not refresh. ${reason}. Try again shortly, or read the stored state.`);
}
