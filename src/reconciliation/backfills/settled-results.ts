import { Injectable } from '@nestjs/common';
import type { Account } from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import type { Job } from '../../platform/queue/job.js';
import type { Fields } from '../../platform/values/fields.js';
import { declaredAmong } from '../../projections/receivables/index.js';
import { SyncRunner } from '../../sync/index.js';
import { tryToRead } from '../search/listing.js';
import { PaymentSearch } from '../search/payment-search.js';
import { isSettled } from './is-settled.js';

/** Records old search results as they are, which saves a backfill one call for each. */
@Injectable()
export class SettledResults {
  constructor(
    private readonly database: Database,
    private readonly search: PaymentSearch,
    private readonly runner: SyncRunner,
  ) {}

  /** Returns the ids that it recorded. Any other result needs its fetch, which also reports what is wrong with it. */
  async record(account: Account, results: readonly Fields[], job: Job, abandoned: AbortSignal): Promise<Set<string>> {
    const now = await this.search.now();
    const settled = results.flatMap((result) => {
      const payment = tryToRead(result, account.sellerId);
      return payment && isSettled(payment, result, account.cutover, now) ? { ...payment, result } : [];
    });
    if (settled.length === 0) return new Set();
    // An old sale can complete a receivable that a new one has paid in part, and that event reaches handlers.
    const references = settled.flatMap(({ externalReference }) => externalReference ?? []);
    const declared = await declaredAmong(this.database, account.sellerId, references);
    const ends = await Promise.allSettled(
      settled
        .filter(({ externalReference }) => !declared.has(externalReference ?? ''))
        .map(async ({ id, result }) => {
          await this.runner.runWithin(
            { account, job, abandoned },
            { topic: 'payment', id, origin: 'backfill' },
            { result },
          );
          return id;
        }),
    );
    return new Set(ends.flatMap((end) => (end.status === 'fulfilled' ? end.value : [])));
  }
}
