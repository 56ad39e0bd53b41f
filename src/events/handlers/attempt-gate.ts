/** Lets a process's attempts run side by side, except those that must run alone. They enter in the order of arrival. */
export class AttemptGate {
  private readonly unfinished = new Set<Promise<unknown>>();
  private lastAlone: Promise<unknown> = Promise.resolve();

  /** Whether an attempt that must run alone is running or waiting. */
  get isClosed(): boolean {
    return this.unfinished.has(this.lastAlone);
  }

  run<Result>(alone: boolean, attempt: () => Promise<Result>): Promise<Result> {
    const result = (alone ? this.whenIdle() : this.lastAlone).then(attempt);
    const ended: Promise<unknown> = result.catch(() => undefined).then(() => this.unfinished.delete(ended));
    this.unfinished.add(ended);
    if (alone) this.lastAlone = ended;
    return result;
  }

  /** Resolves when every attempt that has arrived so far has ended. */
  whenIdle(): Promise<unknown> {
    return Promise.all(this.unfinished);
  }
}
