import { Overloaded } from './overloaded.js';

/** Far more than one burst, and few enough to finish in seconds. */
const MAX_WAITING = 5000;

interface Waiting<Item, Result> {
  item: Item;
  resolve: (result: Result) => void;
  reject: (error: unknown) => void;
}

export interface BatcherOptions<Item, Result> {
  /** Handles the items together, and returns their results in the same order if they have any. */
  run: (items: Item[]) => Promise<Result[] | void>;
  maxSize: number;
  /**
   * Lets up to `batches` batches run concurrently. `fromSize` waiting items start a batch at once. Fewer items wait
   * until no batch is running.
   */
  overlap?: { batches: number; fromSize: number };
  /** The items' name, as a plural. When it is set, new items are refused while too many are waiting. */
  refusesAs?: string;
  /** Whether a failure is not caused by any single item. The items are then not retried one by one. */
  affectsAll: (error: unknown) => boolean;
}

/** Group commit: the items that arrive while one batch runs share the next batch. A bad item does not fail the others. */
export class Batcher<Item, Result = void> {
  private readonly waiting: Waiting<Item, Result>[] = [];
  private running = 0;
  private isStarting = false;

  constructor(private readonly options: BatcherOptions<Item, Result>) {}

  add(item: Item): Promise<Result> {
    const { refusesAs } = this.options;
    if (refusesAs && this.waiting.length >= MAX_WAITING) return Promise.reject(new Overloaded(refusesAs));
    return new Promise((resolve, reject) => {
      this.waiting.push({ item, resolve, reject });
      // A full batch starts at once. Waiting for the next turn of the event loop would leave the database idle, and
      // then this process.
      if (this.isFull()) return this.start();
      if (this.isStarting || !this.mayStart()) return;
      this.isStarting = true;
      setImmediate(() => {
        this.isStarting = false;
        this.start();
      });
    });
  }

  private isFull(): boolean {
    return this.waiting.length >= (this.options.overlap?.fromSize ?? Infinity);
  }

  private mayStart(): boolean {
    if (this.running === 0) return this.waiting.length > 0;
    return this.isFull() && this.running < this.options.overlap!.batches;
  }

  private start(): void {
    while (this.mayStart()) {
      this.running += 1;
      void this.settle(this.waiting.splice(0, this.options.maxSize)).then(() => {
        this.running -= 1;
        this.start();
      });
    }
  }

  private async settle(batch: Waiting<Item, Result>[]): Promise<void> {
    try {
      const results = await this.options.run(batch.map(({ item }) => item));
      batch.forEach(({ resolve }, index) => resolve(results?.[index] as Result));
    } catch (error) {
      if (batch.length === 1 || this.options.affectsAll(error)) batch.forEach(({ reject }) => reject(error));
      else for (const one of batch) await this.settle([one]);
    }
  }
}
