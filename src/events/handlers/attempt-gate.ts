import { OneAtATime } from '../../platform/values/one-at-a-time.js';

/**
 * Lets a process's attempts run side by side. Of the deliveries that are suspected of ending a process, only one runs at
 * a time, so that the next crash points at it. The others never wait for a suspect.
 */
export class AttemptGate {
  private readonly unfinished = new Set<Promise<unknown>>();
  private readonly suspects = new OneAtATime();
  private readonly suspectsOf = new Map<string, OneAtATime>();

  run<Result>(attempt: () => Promise<Result>): Promise<Result> {
    const result = attempt();
    const ended: Promise<unknown> = result.catch(() => undefined).then(() => this.unfinished.delete(ended));
    this.unfinished.add(ended);
    return result;
  }

  /** Handlers take turns, so that one handler's many suspects do not all go before another's. */
  runSuspect<Result>(handler: string, attempt: () => Promise<Result>): Promise<Result> {
    const own = this.suspectsOf.get(handler) ?? new OneAtATime();
    this.suspectsOf.set(handler, own);
    return this.run(() => own.run(() => this.suspects.run(attempt)));
  }

  /** Resolves when every attempt that has arrived so far has ended. */
  whenIdle(): Promise<unknown> {
    return Promise.all(this.unfinished);
  }
}
