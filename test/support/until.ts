import { setTimeout as sleep } from 'node:timers/promises';

/** Polls until the probe returns a truthy value, and returns that value. */
export async function until<Value>(probe: () => Value | Promise<Value>, seconds = 40): Promise<NonNullable<Value>> {
  const start = Date.now();
  for (;;) {
    const value = await probe();
    if (value) return value;
    const waitedMs = Date.now() - start;
    if (waitedMs > seconds * 1000) throw new Error(`Still not so after ${seconds} s: ${probe.toString()}`);
    // Most waits are short. In a long one, eager probes would take the processor from what they wait for.
    await sleep(Math.min(100, 15 + waitedMs / 8));
  }
}
