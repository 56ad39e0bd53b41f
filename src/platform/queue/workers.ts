import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { PeriodicTasks } from './periodic-tasks.js';
import { Wakeups } from './wakeups.js';
import { JobQueue } from './job-queue.js';
import { type JobOptions, JobSource } from './job-source.js';
import { Worker, type WorkSource } from './worker.js';

/** All the job runners of this process. Modules add theirs as they initialise. The root module starts them. */
@Injectable()
export class Workers {
  private readonly workers: Pick<Worker<never>, 'start' | 'stop'>[] = [];

  constructor(
    private readonly jobs: JobQueue,
    private readonly wakeups: Wakeups,
    private readonly tasks: PeriodicTasks,
  ) {
    const { pollMs } = jobs.timings;
    tasks.add({ name: 'listen for jobs', intervalMs: pollMs, run: () => wakeups.listen() });
    tasks.add({ name: 'check for expired leases', intervalMs: pollMs, run: () => jobs.promoteLapsed() });
  }

  add<Payload>(options: JobOptions<Payload>): void {
    this.addSource(new JobSource(this.jobs, options));
  }

  addSource<Job extends { key: string }>(source: WorkSource<Job>): void {
    this.workers.push(new Worker(source, this.wakeups, this.jobs.timings));
  }

  start(): void {
    this.tasks.start();
    for (const worker of this.workers) worker.start();
  }

  async stop(): Promise<void> {
    // A task may be waiting for a lock. It ends when the pools are closed.
    const tasks = Promise.race([this.tasks.stop(), sleep(this.jobs.timings.drainMs, undefined, { ref: false })]);
    await Promise.all([tasks, ...this.workers.map((worker) => worker.stop())]);
  }
}
