import { join } from 'node:path';
import { NOTIFICATIONS, type StoredNotification } from '../checks/evidence.js';
import type { Bookmark } from '../stage/feed-reader.js';
import { AdminError } from '../stage/shops.js';
import type { Stage } from '../stage/stage.js';
import type { Traffic } from '../traffic/traffic.js';
import { until } from '../waiting.js';

/** Takes a dump, lets purchases ship, replaces the database with the dump, and follows the steps of docs/operating.md. */
export class Restore {
  /** The notifications that were stored after the dump. */
  undone: StoredNotification[] = [];
  private declaredAgain = 0;
  private refundsRepeated = 0;
  private restoredAt = Infinity;

  constructor(
    private readonly stage: Stage,
    private readonly traffic: Traffic,
  ) {}

  get happened(): Record<string, number> {
    const { requests } = this.stage.warehouse;
    const before = new Set(requests.filter(({ at }) => at < this.restoredAt).map(({ reference }) => reference));
    const repeats = requests.filter(({ at, reference }) => at >= this.restoredAt && before.has(reference));
    return {
      undoneByRestore: this.undone.length,
      declaredAgain: this.declaredAgain,
      refundsRepeated: this.refundsRepeated,
      forwardedAgain: repeats.length,
    };
  }

  async perform(): Promise<void> {
    const { postgres, reader, warehouse, folder } = this.stage;
    const [file, dumpedAt, bookmark] = [join(folder, 'dump.sql'), new Date(), reader.bookmark];
    await postgres.dump(file);
    this.traffic.add('cancelledAndPaid', 3);
    this.traffic.add('partRefundRequested', 4);
    const references = this.traffic.add('paidAtOnce', 20);
    await until('shipments after the dump', () => warehouse.countShipped(references) >= references.length / 2);
    const readAt = Date.now();
    await until('the reader of the feed', () => reader.caughtUpAt >= readAt);

    await this.replaceDatabase(file);
    await this.closeGap(dumpedAt, bookmark);
  }

  private async replaceDatabase(file: string): Promise<void> {
    const { postgres, shops } = this.stage;
    await shops.killAll();
    const before = await postgres.query<StoredNotification>(NOTIFICATIONS);
    await postgres.restore(file);
    this.restoredAt = Date.now();
    const kept = new Set((await postgres.query<StoredNotification>(NOTIFICATIONS)).map(({ requestId }) => requestId));
    this.undone = before.filter(({ requestId }) => !kept.has(requestId));
  }

  private async closeGap(dumpedAt: Date, bookmark: Bookmark): Promise<void> {
    const { shops, reader } = this.stage;
    const [first, ...others] = shops.all;
    const lostCursor = reader.bookmark.cursor;
    // No worker may run yet: it would ship a purchase whose cancellation the restore has undone.
    await first!.start({ RECIBO_ROLE: 'web' });
    await this.requireConflict(lostCursor);
    reader.rewind(bookmark);
    this.declaredAgain = await this.traffic.checkout.repeatSince(dumpedAt.getTime());

    await shops.admin('backfills', { method: 'POST', body: { from: dumpedAt, to: new Date() } });
    await Promise.all([first!.restart(), ...others.map((shop) => shop.start())]);
    this.refundsRepeated = await this.traffic.checkout.repeatRefundsSince(dumpedAt.getTime());
  }

  private async requireConflict(cursor: string): Promise<void> {
    const outcome = await this.stage.shops.admin(`events?cursor=${cursor}`).catch((error: unknown) => error);
    if (outcome instanceof AdminError && outcome.status === 409) return;
    throw new Error(`After the restore, a cursor past the end of the log did not get 409`, { cause: outcome });
  }
}
