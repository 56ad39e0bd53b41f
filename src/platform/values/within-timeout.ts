/**
 * Rejects at the time-out or when `stopping` fires, even if `run` ignores its signal. So `run` may still be running
 * afterwards.
 */
export async function withinTimeout<Result>(
  timeoutMs: number,
  stopping: AbortSignal,
  run: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  stopping.throwIfAborted();
  const giveUp = new AbortController();
  const givenUp = new Promise<never>((_resolve, reject) =>
    giveUp.signal.addEventListener('abort', () => reject(giveUp.signal.reason as Error)),
  );
  const timer = setTimeout(() => giveUp.abort(new Error(`Timed out after ${timeoutMs} ms`)), timeoutMs);
  const onStopping = (): void => giveUp.abort(new Error('The process is stopping'));
  stopping.addEventListener('abort', onStopping);
  try {
    return await Promise.race([run(giveUp.signal), givenUp]);
  } finally {
    clearTimeout(timer);
    stopping.removeEventListener('abort', onStopping);
  }
}
