import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { describeError } from '../values/errors.js';

interface PeriodicTask {
  name: string;
  intervalMs: number;
  /** Also runs in a `web` process, for a task that is needed even when no worker is running. */
  runsInWeb?: true;
  run: (stopping: AbortSignal) => Promise<unknown>;
  /** For a task that acts on deadlines: the earliest, in business time. The test kit stops its clock there. */
  nextDeadline?: () => Promise<Date | null>;
}

/** Every worker process runs every periodic task. So a task that must run alone takes its own lock. */
@Injectable()
export class PeriodicTasks {
  private readonly logger = new Logger('Recibo');
  private readonly tasks: PeriodicTask[] = [];
  private readonly stopping = new AbortController();
  private loops: Promise<void>[] = [];

  add(task: PeriodicTask): void {
    this.tasks.push(task);
  }

  get withDeadlines(): PeriodicTask[] {
    return this.tasks.filter(({ nextDeadline }) => nextDeadline);
  }

  start(role: 'worker' | 'web' = 'worker'): void {
    // Each sleeping task listens to the signal. With more than ten listeners, Node would warn of a leak.
    setMaxListeners(0, this.stopping.signal);
    this.loops = this.tasks.filter(({ runsInWeb }) => role === 'worker' || runsInWeb).map((task) => this.repeat(task));
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.all(this.loops);
  }

  private async repeat({ name, intervalMs, run }: PeriodicTask): Promise<void> {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      await run(signal).catch((error: unknown) => {
        if (!signal.aborted) this.logger.warn(`Could not ${name}: ${describeError(error)}`);
      });
      await sleep(intervalMs, undefined, { signal }).catch(() => undefined);
    }
  }
}
