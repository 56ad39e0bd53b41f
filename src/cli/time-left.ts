import { MINUTE, SECOND } from '../platform/values/time.js';

/** Estimates the time left from the pace so far. The work that is left can grow meanwhile. */
export class TimeLeft {
  private startedAt: number | undefined;
  private left = 0;
  private done = 0;

  /** Returns nothing until a pace is known, and when no work is left. */
  describe(left: number, now: number = performance.now()): string | undefined {
    if (left > 0) this.startedAt ??= now;
    this.done += Math.max(0, this.left - left);
    this.left = left;
    if (this.done === 0 || left === 0) return undefined;
    const leftMs = ((now - this.startedAt!) * left) / this.done;
    if (leftMs > 2 * MINUTE) return `about ${Math.round(leftMs / MINUTE)} min left`;
    return `about ${Math.max(5, 5 * Math.round(leftMs / SECOND / 5))} s left`;
  }
}
