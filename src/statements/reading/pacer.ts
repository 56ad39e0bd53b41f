import { setImmediate } from 'node:timers/promises';

const TURN_MS = 4;
const ITEMS_PER_CHECK = 128;

/** Splits long work into short turns, because the same process must acknowledge webhooks meanwhile. */
export class Pacer {
  private turnStart = performance.now();

  constructor(private readonly signal?: AbortSignal) {}

  async pause(): Promise<void> {
    this.signal?.throwIfAborted();
    if (performance.now() - this.turnStart < TURN_MS) return;
    await setImmediate();
    this.turnStart = performance.now();
  }

  async each<Item>(items: Iterable<Item>, visit: (item: Item, index: number) => void): Promise<void> {
    let index = 0;
    for (const item of items) {
      visit(item, index++);
      if (index % ITEMS_PER_CHECK === 0) await this.pause();
    }
  }
}
