import { setTimeout as sleep } from 'node:timers/promises';
import { isTransientDatabaseError } from '../platform/database/database-error.js';
import { type Backfill, type Backfills, PAGE_SIZE } from '../reconciliation/index.js';
import { ProgressBar } from './progress-bar.js';
import { TimeLeft } from './time-left.js';

const POLL_MS = 200;

/** Shows a backfill's progress until it ends, or until `stops` returns true. Returns its latest state. */
export async function followBackfill(backfills: Backfills, started: Backfill, stops: () => boolean): Promise<Backfill> {
  const [bar, timeLeft] = [new ProgressBar(process.stderr), new TimeLeft()];
  let latest = started;
  while (latest.status === 'running' && !stops()) {
    const { done, found, expected, unread, problems } = latest;
    const callsLeft = unread / PAGE_SIZE + found - done;
    const estimate =
      timeLeft.describe(callsLeft) ?? (expected > 0 && callsLeft === 0 ? 'related resources' : 'searching');
    bar.update(done, expected, problems.at(-1) ?? `payments, ${estimate}`);
    await sleep(POLL_MS);
    try {
      latest = await backfills.get(started.id);
    } catch (error) {
      if (!isTransientDatabaseError(error)) throw error;
    }
  }
  bar.end();
  return latest;
}
