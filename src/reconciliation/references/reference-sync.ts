import { Injectable } from '@nestjs/common';
import { PAYMENT, wasPaid } from '../../contexts/payments/index.js';
import {
  type Account,
  cannotRefresh,
  MercadoPagoClient,
  ReferenceSearch,
  type SellerReference,
} from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { describeError } from '../../platform/values/errors.js';
import type { Fields } from '../../platform/values/fields.js';
import { loadStored, NUMERIC_ID, Refreshes, SyncRunner } from '../../sync/index.js';
import { toListing } from '../search/listing.js';
import { PaymentSearch } from '../search/payment-search.js';

const PAGE_SIZE = 100;
const MAX_PAGES = 5;
/** The caller waits for this many fetches. Workers make the others. */
const MAX_FETCHES = 10;

/** The search can lag behind a payment, so the newest undecided ones are fetched whatever it shows. */
const UNDECIDED = `
  SELECT id FROM recibo.resource_states
  WHERE reference = $1 AND kind = 'payment' AND seller_id = $2 AND indexed ->> 'status' = ANY ($3)
  ORDER BY position DESC LIMIT 2`;
const UNDECIDED_STATUSES = ['pending', 'in_process', 'authorized'];

/** Searches for one reference's payments. As in a sweep, a result is only a reason to fetch. */
@Injectable()
export class ReferenceSync implements ReferenceSearch {
  constructor(
    private readonly database: Database,
    private readonly client: MercadoPagoClient,
    private readonly jobs: JobQueue,
    private readonly refreshes: Refreshes,
    private readonly runner: SyncRunner,
    private readonly payments: PaymentSearch,
  ) {}

  syncPayments({ reference, sellerId, mode }: SellerReference, signal: AbortSignal): Promise<void> {
    const run = async (account: Account, spend: (calls: number) => void): Promise<void> => {
      const ids = await this.idsToFetch(reference, sellerId, await this.search(account, reference, signal, spend));
      spend(Math.min(ids.length, MAX_FETCHES));
      await this.fetchAll(account, ids, signal);
    };
    return this.refreshes.share({ subject: `reference/${reference}`, sellerId, mode, signal, run });
  }

  private async search(
    account: Account,
    reference: string,
    signal: AbortSignal,
    spend: (calls: number) => void,
  ): Promise<Fields[]> {
    const filter = { external_reference: reference, sort: 'date_created', criteria: 'desc', limit: String(PAGE_SIZE) };
    const found: Fields[] = [];
    for (let page = 1, offset = 0; ; page++) {
      const query = { ...filter, offset: String(offset) };
      const response = await this.client.get(account, '/v1/payments/search', { query, signal });
      if (!Array.isArray(response.json.results)) throw cannotRefresh("Mercado Pago's search returned no list");
      const results = response.objects('results');
      // A result with no reference may only lack the field. Its fetch decides.
      const matching = results.filter((result) => (result.text('external_reference') ?? reference) === reference);
      found.push(...matching.filter((result) => NUMERIC_ID.test(result.text('id') ?? '')));
      offset += results.length;
      const isLast = offset >= (response.object('paging').integer('total') ?? 0);
      if (isLast || matching.length === 0 || page === MAX_PAGES) return found;
      spend(1);
    }
  }

  /** Those that were paid come first, so that many rejected attempts cannot crowd them out. */
  private async idsToFetch(reference: string, sellerId: string, results: Fields[]): Promise<string[]> {
    const idOf = (result: Fields): string => result.requiredText('id');
    const stored = await loadStored(this.database, PAYMENT, sellerId, results.map(idOf));
    const changed = results.filter((one) => toListing(one, sellerId, stored.get(idOf(one))).verdict !== 'known');
    const paid = changed.filter((result) => wasPaid({ status: result.text('status') ?? '' }));
    const undecided = await this.database.query<{ id: string }>(UNDECIDED, [reference, sellerId, UNDECIDED_STATUSES]);
    return [...new Set([...paid.map(idOf), ...undecided.map(({ id }) => id), ...changed.map(idOf)])];
  }

  private async fetchAll(account: Account, ids: string[], signal: AbortSignal): Promise<void> {
    const jobs = ids.map((id) => this.payments.fetchJob(account, id, 'admin'));
    const ends = await Promise.allSettled(jobs.slice(0, MAX_FETCHES).map((job) => this.runner.runNow(job, signal)));
    await this.jobs.enqueue(jobs.filter((_job, index) => ends[index]?.status !== 'fulfilled'));
    const failed = ends.find((end) => end.status === 'rejected');
    if (failed) throw cannotRefresh(describeError(failed.reason));
  }
}
