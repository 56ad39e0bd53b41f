/**
 * Lets a process's attempts run concurrently. A suspect is a delivery that may have crashed a process. Only one suspect
 * runs at a time, so that the next crash identifies it. No call waits here.
 */
export class AttemptGate {
  private readonly unfinished = new Set<Promise<unknown>>();
  /** The handlers that were refused, oldest first. Each has the time at which it loses its place. */
  private readonly turns = new Map<string, number>();
  private hasSuspect = false;

  run<Result>(attempt: () => Promise<Result>): Promise<Result> {
    const result = attempt();
    const ended: Promise<unknown> = result.catch(() => undefined).then(() => this.unfinished.delete(ended));
    this.unfinished.add(ended);
    return result;
  }

  /** Returns nothing if it is not this handler's turn. The handler keeps its place if it asks again within `keepMs`. */
  trySuspect<Result>(handler: string, keepMs: number, attempt: () => Promise<Result>): Promise<Result> | undefined {
    for (const [name, until] of this.turns) if (until < performance.now()) this.turns.delete(name);
    this.turns.set(handler, performance.now() + keepMs);
    const [next] = this.turns.keys();
    if (this.hasSuspect || next !== handler) return undefined;
    this.turns.delete(handler);
    this.hasSuspect = true;
    return this.run(attempt).finally(() => {
      this.hasSuspect = false;
      this.turns.delete(handler);
    });
  }

  /** Resolves when every attempt that has started so far has ended. */
  whenIdle(): Promise<unknown> {
    return Promise.all(this.unfinished);
  }
}
