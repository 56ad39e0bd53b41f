import { Injectable } from '@nestjs/common';
import {
  type Account,
  ApiError,
  cannotRefresh,
  PartlyRefreshed,
  ReferenceSearch,
  SellerNotConnected,
  type SellerReference,
} from '../../mercadopago/index.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import type { NewJob } from '../../platform/queue/job.js';
import { describeError } from '../../platform/values/errors.js';
import { Refreshes, type SyncPayload, SyncRunner } from '../../sync/index.js';
import { PAYMENT_SEARCH_PATH } from '../search/payment-search.js';
import type { Lookup } from './lookup.js';
import { ReferenceOrders } from './reference-orders.js';
import { ReferencePayments } from './reference-payments.js';

/** The caller waits for this many fetches of each kind. Workers make the others. */
const MAX_FETCHES = 10;

/** Searches for one reference's payments and orders. As in a sweep, a result is only a reason to fetch. */
@Injectable()
export class ReferenceSync implements ReferenceSearch {
  constructor(
    private readonly jobs: JobQueue,
    private readonly refreshes: Refreshes,
    private readonly runner: SyncRunner,
    private readonly payments: ReferencePayments,
    private readonly orders: ReferenceOrders,
  ) {}

  sync({ reference, sellerId, mode }: SellerReference, signal: AbortSignal): Promise<void> {
    const run = (account: Account, spend: Lookup['spend']): Promise<void> =>
      this.run({ account, reference, signal, spend });
    return this.refreshes.share({ subject: `reference/${reference}`, sellerId, mode, signal, run });
  }

  /** Neither search waits for the other, so what one finds is recorded although the other fails. */
  private async run(lookup: Lookup): Promise<void> {
    const failures: unknown[] = [];
    let searched = 0;
    await Promise.all(
      [this.payments, this.orders].map(async (kind) => {
        const jobs = await kind.find(lookup).catch((error: unknown) => void failures.push(error));
        if (!jobs) return;
        searched += 1;
        failures.push(...(await this.fetchAll(jobs, lookup)));
      }),
    );
    if (failures.length === 0) return;
    // `Refreshes` has its own error for a seller who is not connected.
    if (failures[0] instanceof SellerNotConnected) throw failures[0];
    const failure = cannotRefresh(describeError(failures[0]));
    throw searched > 0 && failures.every(isFailedSearch) ? new PartlyRefreshed(failure.message) : failure;
  }

  /** Returns what failed. */
  private async fetchAll(jobs: NewJob<SyncPayload>[], { signal, spend }: Lookup): Promise<unknown[]> {
    spend(Math.min(jobs.length, MAX_FETCHES));
    const ends = await Promise.allSettled(jobs.slice(0, MAX_FETCHES).map((job) => this.runner.runNow(job, signal)));
    await this.jobs.enqueue(jobs.filter((_job, index) => ends[index]?.status !== 'fulfilled'));
    return ends.flatMap((end): unknown[] => (end.status === 'rejected' ? [end.reason] : []));
  }
}

function isFailedSearch(error: unknown): boolean {
  return error instanceof ApiError && [PAYMENT_SEARCH_PATH, '/v1/orders'].includes(error.details.path ?? '');
}
