import type { JobQueue } from '../platform/queue/job-queue.js';
import type { PeriodicTasks } from '../platform/queue/periodic-tasks.js';
import { businessNow, clockOffsetMs, setClockOffset } from '../platform/values/clock.js';
import { DAY, HOUR, MINUTE } from '../platform/values/time.js';
import { REFETCH_QUEUE } from '../sync/index.js';
import type { Simulator } from './simulator/index.js';

/** A length of time for `TestKit.advance`. Its parts are added up. */
export interface Duration {
  readonly days?: number;
  readonly hours?: number;
  readonly minutes?: number;
}

const MAX_MS = 3660 * DAY;

export function toMs({ days = 0, hours = 0, minutes = 0, ...unknown }: Duration): number {
  const ms = Math.round(days * DAY + hours * HOUR + minutes * MINUTE);
  const isValid =
    Object.keys(unknown).length === 0 && [days, hours, minutes].every((part) => typeof part === 'number' && part >= 0);
  if (isValid && ms <= MAX_MS) return ms;
  throw new RangeError('advance takes days, hours and minutes, each 0 or more, and ten years at most');
}

/** Moves Recibo's and the simulator's business time together. */
export class BusinessClock {
  constructor(
    private readonly world: Simulator['world'],
    private readonly tasks: PeriodicTasks,
    private readonly jobs: JobQueue,
  ) {}

  /** It stops at each time at which something happens, so that a renewal comes before the lapse that it prevents. */
  async advance(ms: number, settle: () => Promise<void>): Promise<void> {
    const start = businessNow();
    await settle();
    for (let left = ms; left > 0;) {
      const before = businessNow();
      const stepMs = Math.min(left, Math.max(1, (await this.nextStop(before)) - before));
      left -= stepMs;
      this.setOffset(clockOffsetMs() + stepMs);
      this.world.releaseDue(start);
      await this.jobs.bringForward(REFETCH_QUEUE, stepMs);
      await settle();
    }
  }

  reset(): void {
    this.setOffset(0);
  }

  private setOffset(ms: number): void {
    setClockOffset(ms);
    this.world.clock.setOffset(ms);
  }

  private async nextStop(now: number): Promise<number> {
    const times = [this.world.clock.nextAt, this.world.nextRelease(now)];
    for (const { nextDeadline } of this.tasks.withDeadlines) times.push((await nextDeadline!())?.getTime());
    return Math.min(...times.map((time = Infinity) => (time > now ? time : Infinity)));
  }
}
