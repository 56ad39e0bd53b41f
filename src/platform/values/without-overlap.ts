/** For a task on a timer. While it is still running, it is not started again, so its runs cannot pile up behind a lock. */
export function withoutOverlap(task: () => Promise<unknown>): () => void {
  let isRunning = false;
  return () => {
    if (isRunning) return;
    isRunning = true;
    void task().finally(() => (isRunning = false));
  };
}
