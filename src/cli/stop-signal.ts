/** Resolves at the first SIGTERM or Ctrl-C. Ask before starting anything, so that a signal during startup counts. */
export function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    // Not `once`: npm passes on a Ctrl-C that the process has also had, and the second must not cut the drain short.
    for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => resolve());
  });
}

/** The same, as an `AbortSignal`. */
export function abortOnStopSignal(): AbortSignal {
  const stopping = new AbortController();
  void stopSignal().then(() => stopping.abort());
  return stopping.signal;
}
