import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '../platform/values/time.js';
import { SellerPaused } from './api-error.js';
import { waitFor } from './waits.js';

/** Spaces each seller's calls evenly, and holds them all back after a 429. */
export class RateLimiter {
  private readonly nextTurn = new Map<string, number>();
  private readonly pausedUntil = new Map<string, number>();

  constructor(private readonly callsPerSecond: number) {}

  /** Throws during a pause instead of waiting, since a pause may be long. */
  async takeTurn(sellerId: string, signal?: AbortSignal): Promise<void> {
    this.refuseIfPaused(sellerId);
    if (this.callsPerSecond === 0) return;
    const now = performance.now();
    const turn = Math.max(now, this.nextTurn.get(sellerId) ?? now);
    this.nextTurn.set(sellerId, turn + SECOND / this.callsPerSecond);
    if (turn > now) await waitFor('rateLimit', signal, sleep(turn - now, undefined, { signal }));
    this.refuseIfPaused(sellerId);
  }

  pause(sellerId: string, durationMs: number): void {
    this.pausedUntil.set(sellerId, Math.max(performance.now() + durationMs, this.pausedUntil.get(sellerId) ?? 0));
  }

  private refuseIfPaused(sellerId: string): void {
    const remainingMs = (this.pausedUntil.get(sellerId) ?? 0) - performance.now();
    if (remainingMs > 0) throw new SellerPaused(Math.ceil(remainingMs));
  }
}
