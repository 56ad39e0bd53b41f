import { SECOND } from '../values/time.js';
import { Overloaded } from './overloaded.js';

interface Share {
  /** No other kind of work can take these connections. */
  reserved: number;
  /** The limit, including the spare connections that it may borrow. */
  max: number;
  /** For work that has no limit at its source. Past the length or the wait, a request is refused. */
  queue?: { length: number; waitMs: number };
}

const QUEUE = { length: 500, waitMs: 5 * SECOND };

const SHARES = {
  workers: { reserved: 3, max: 5 },
  checkouts: { reserved: 1, max: 3 },
  lookups: { reserved: 1, max: 3, queue: QUEUE },
  heavy: { reserved: 1, max: 2 },
  general: { reserved: 1, max: 3, queue: QUEUE },
} satisfies Record<string, Share>;

const SPARE = 2;

export type ShareName = keyof typeof SHARES;

export const BUDGETED_CONNECTIONS = Object.values(SHARES).reduce((sum, { reserved }) => sum + reserved, SPARE);

interface Waiter {
  name: ShareName;
  admit(): void;
}

/** Divides one pool between kinds of work. Work waits here and not in the pool, so it cannot block another kind. */
export class ConnectionBudget {
  private readonly used = { workers: 0, checkouts: 0, lookups: 0, heavy: 0, general: 0 };
  private readonly waiting = { workers: 0, checkouts: 0, lookups: 0, heavy: 0, general: 0 };
  private readonly waiters = new Set<Waiter>();
  private spare = SPARE;

  async spend<Result>(name: ShareName, work: () => Promise<Result>): Promise<Result> {
    if (!this.take(name)) await this.wait(name);
    try {
      return await work();
    } finally {
      this.giveBack(name);
    }
  }

  private take(name: ShareName): boolean {
    const { reserved, max } = SHARES[name];
    if (this.used[name] >= reserved) {
      if (this.spare === 0 || this.used[name] === max) return false;
      this.spare -= 1;
    }
    this.used[name] += 1;
    return true;
  }

  private giveBack(name: ShareName): void {
    this.used[name] -= 1;
    if (this.used[name] >= SHARES[name].reserved) this.spare += 1;
    for (const waiter of this.waiters) if (this.take(waiter.name)) return waiter.admit();
  }

  private wait(name: ShareName): Promise<void> {
    const { queue }: Share = SHARES[name];
    return new Promise((resolve, reject) => {
      const leave = (end: () => void): void => {
        clearTimeout(timer);
        this.waiters.delete(waiter);
        this.waiting[name] -= 1;
        end();
      };
      const refuse = (): void => leave(() => reject(new Overloaded('requests to the database')));
      const timer = queue && setTimeout(refuse, queue.waitMs);
      const waiter = { name, admit: () => leave(resolve) };
      this.waiters.add(waiter);
      if (++this.waiting[name] > (queue?.length ?? Infinity)) refuse();
    });
  }
}
