import { ServiceUnavailableException } from '@nestjs/common';
import { SECOND } from '../platform/values/time.js';

/** For a call that a person waits on. It throws a 503 at the deadline, also if `work` ignores the signal. */
export async function withinDeadline<Result>(
  ms: number,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const deadline = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const passed = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => {
      const error = cannotRefresh(`Mercado Pago did not respond in ${ms / SECOND} seconds`);
      reject(error);
      deadline.abort(error);
    }, ms);
  });
  try {
    return await Promise.race([work(deadline.signal), passed]);
  } finally {
    clearTimeout(timer);
  }
}

export function cannotRefresh(reason: string): ServiceUnavailableException {
  return new ServiceUnavailableException(`Could not refresh. ${reason}. Try again shortly, or read the stored state.`);
}
