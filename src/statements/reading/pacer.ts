import { setImmediate } from 'node:timers/promises';

const TURN_MS = 4;
const ITEMS_PER_CHECK = 128;

/** Splits long work into short turns, because the same process must acknowledge webhooks meanwhile. */
export class Pacer {
  private turnStart = performance.now();

  async pause(): Promise<void> {
    if (performance.now() - this.turnStart < TURN_MS) return;
    await setImmediate();
    this.turnStart = performance.now();
  }

  async each<Item>(items: readonly Item[], visit: (item: Item, index: number) => void): Promise<void> {
    for (const [index, item] of items.entries()) {
      visit(item, index);
      if (index % ITEMS_PER_CHECK === ITEMS_PER_CHECK - 1) await this.pause();
    }
  }
}
