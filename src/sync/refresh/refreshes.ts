import { setTimeout as sleep } from 'node:timers/promises';
import { ConflictException, Injectable, ServiceUnavailableException } from '@nestjs/common';
import {
  type Account,
  Accounts,
  ApiError,
  cannotRefresh,
  SellerNotConnected,
  SellerPaused,
  shareWaits,
  waitFor,
} from '../../mercadopago/index.js';
import { Overloaded } from '../../platform/database/overloaded.js';
import { Settings } from '../../platform/settings/settings.js';
import { sha256 } from '../../platform/values/secrets.js';
import { accountOf } from './account-of.js';
import { type TurnKeys, Turns } from './turns.js';

export interface RefreshRequest {
  /** What is refreshed. Calls with the same subject, seller and mode share one run. */
  subject: string;
  sellerId: string;
  mode: 'live' | 'test';
  signal: AbortSignal;
  /** It reports to `spend` how many calls it makes after the first. */
  run: (account: Account, spend: (calls: number) => void) => Promise<void>;
}

const POLL_MS = 50;
/** More concurrent refreshes would not finish before their deadline. */
const MAX_RUNNING = 200;

/** Runs the fetches that a caller waits for. Callers share them, and they use only a part of the seller's rate limit. */
@Injectable()
export class Refreshes {
  private readonly running = new Map<string, { done: Promise<void>; signal: AbortSignal }>();

  constructor(
    readonly accounts: Accounts,
    readonly settings: Settings,
    private readonly turns: Turns,
  ) {}

  /** Resolves without running when the rate limit allows no more calls. */
  share(request: RefreshRequest): Promise<void> {
    const { sellerId, mode, subject } = request;
    const keys = { seller: sellerId, subject: `${sellerId}/${mode}/${sha256(subject).toString('base64')}` };
    const running = this.running.get(keys.subject);
    if (running) {
      shareWaits(request.signal, running.signal);
      return running.done;
    }
    if (this.running.size >= MAX_RUNNING) return Promise.reject(new Overloaded('refreshes'));
    const done = this.refresh(keys, request)
      .catch((error: unknown) => Promise.reject(explain(error, request.signal)))
      .finally(() => this.running.delete(keys.subject));
    this.running.set(keys.subject, { done, signal: request.signal });
    return done;
  }

  private async refresh(keys: TurnKeys, { sellerId, mode, signal, run }: RefreshRequest): Promise<void> {
    const account = await accountOf(this, sellerId, mode);
    const turn = await this.turns.take(keys);
    if (turn.next !== 'run') {
      const failure = turn.next === 'join' ? await this.failureOfOtherProcess(keys, signal) : turn.failure;
      if (failure !== null) throw new ServiceUnavailableException(failure);
      return;
    }
    let extraCalls = 0;
    try {
      if (turn.waitMs > 0) await waitFor('rateLimit', signal, sleep(turn.waitMs, undefined, { signal }));
      await run(account, (calls) => (extraCalls += calls));
    } catch (error) {
      await this.turns.end(keys, extraCalls, this.settings.mask(explain(error, signal).message));
      throw error;
    }
    await this.turns.end(keys, extraCalls, null);
  }

  private async failureOfOtherProcess(keys: TurnKeys, signal: AbortSignal): Promise<string | null> {
    for (;;) {
      await waitFor('otherProcess', signal, sleep(POLL_MS, undefined, { signal }));
      const usage = await this.turns.usageOf(keys);
      if (!usage?.isRunning) return usage?.failure ?? null;
    }
  }
}

function explain(error: unknown, signal: AbortSignal): Error {
  if (signal.aborted) return signal.reason as Error;
  if (error instanceof ApiError || error instanceof SellerPaused) return cannotRefresh(error.message);
  if (error instanceof SellerNotConnected) return new ConflictException(`Could not refresh. ${error.message}`);
  return error instanceof Error ? error : new Error(String(error));
}
