export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

/** The test kit moves it. It is global, so that a resource can read the time without a `Clock`. */
let offsetMs = 0;

/** Business time, which dates every resource. Signatures and tokens keep real time. */
export function currentDate(): Date {
  return new Date(Date.now() + offsetMs);
}

/** The time that decides expiry and age, and the actions that wait for a time. */
export class Clock {
  /** Earliest first. */
  private readonly waiting: { time: number; action: () => void }[] = [];
  private timer: NodeJS.Timeout | undefined;

  now(): number {
    return currentDate().getTime();
  }

  /** When the next action is due. */
  get nextAt(): number | undefined {
    return this.waiting[0]?.time;
  }

  setOffset(ms: number): void {
    offsetMs = ms;
    this.catchUp();
    this.setTimer();
  }

  at(time: number, action: () => void): void {
    this.waiting.splice(this.waiting.findLastIndex((other) => other.time <= time) + 1, 0, { time, action });
    this.setTimer();
  }

  /** Runs the actions that are due. Call it before reading state, because the timer can be late. */
  catchUp(): void {
    while (this.waiting[0] && this.waiting[0].time <= this.now()) this.waiting.shift()!.action();
  }

  stop(): void {
    this.waiting.length = 0;
    this.setTimer();
  }

  private setTimer(): void {
    clearTimeout(this.timer);
    if (!this.waiting[0]) return;
    // A timer fires at once if its delay is more than about 24 days.
    const delay = Math.min(Math.max(this.waiting[0].time - this.now(), 0), DAY_MS);
    this.timer = setTimeout(() => {
      this.catchUp();
      this.setTimer();
    }, delay).unref();
  }
}
