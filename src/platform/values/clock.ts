// Business time decides expiry, standing, deadlines, release dates and a month's end. Leases and time-outs use real time.

/** It is in memory, and no setting or route reaches it. So only the test kit can move the clock. */
let offsetMs = 0;

/** Epoch milliseconds, by this process's clock. */
export function businessNow(): number {
  return Date.now() + offsetMs;
}

/** How far business time is ahead of real time. */
export function clockOffsetMs(): number {
  return offsetMs;
}

export function setClockOffset(ms: number): void {
  offsetMs = ms;
}
