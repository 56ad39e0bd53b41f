import { Injectable } from '@nestjs/common';
import { PAYMENT, type Payment, SyncPayment } from '../../contexts/payments/index.js';
import { type Account, MercadoPagoClient, Transport } from '../../mercadopago/index.js';
import { businessTime } from '../../platform/database/database-time.js';
import { Database } from '../../platform/database/database.js';
import type { NewJob } from '../../platform/queue/job.js';
import { Settings } from '../../platform/settings/settings.js';
import { Fields } from '../../platform/values/fields.js';
import { DAY, MINUTE } from '../../platform/values/time.js';
import {
  loadStored,
  newLeads,
  type StoredResource,
  syncJob,
  type SyncPayload,
  TopicRegistry,
} from '../../sync/index.js';
import { type Listing, toListing } from './listing.js';
import { type Scan, scanPage, type ScanStep, type Search } from './scan.js';

export const PAYMENT_SEARCH_PATH = '/v1/payments/search';

export interface SearchedPage extends Omit<ScanStep, 'payments'> {
  listings: Listing[];
  /** The results of which nothing is stored. */
  unstored: Fields[];
}

/** What the sweep and the backfill share. */
@Injectable()
export class PaymentSearch {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly client: MercadoPagoClient,
    private readonly topics: TopicRegistry,
    private readonly transport: Transport,
  ) {}

  /**
   * The time by Mercado Pago's clock, which the search uses. Returns the database's time until a response has reported
   * Mercado Pago's, and when the reported time is implausible.
   */
  async now(): Promise<number> {
    const stored = await businessTime(this.database);
    const remote = this.transport.remoteTime() ?? stored;
    const skewMs = Math.abs(remote - stored);
    // When they agree, the database's clock is more precise.
    return skewMs > MINUTE && skewMs < DAY ? remote : stored;
  }

  async page(account: Account, scan: Scan, signal: AbortSignal): Promise<SearchedPage> {
    const { payments, ...step } = await this.read(account, scan, signal);
    const results = new Map(payments.map((payment) => [payment.requiredText('id'), payment]));
    const stored = await loadStored(this.database, PAYMENT, account.sellerId, [...results.keys()]);
    const listings = [...results].map(([id, result]): Listing => {
      const known = stored.get(id);
      const listing = toListing(result, account.sellerId, known);
      return known && listing.verdict === 'known' && this.hasNewLeads(known)
        ? { ...listing, verdict: 'unlike' }
        : listing;
    });
    const unstored = [...results].flatMap(([id, result]) => (stored.has(id) ? [] : result));
    return { ...step, listings, unstored };
  }

  /** One page, as Mercado Pago returns it. */
  async read(account: Account, scan: Scan, signal: AbortSignal): Promise<ScanStep> {
    const search: Search = (query) => this.client.get(account, PAYMENT_SEARCH_PATH, { query, signal });
    return scanPage(search, scan, await this.now());
  }

  /** It names the seller as their notifications do, so that both ask for the same job. */
  fetchJob(
    { app, sellerId }: Pick<Account, 'app' | 'sellerId'>,
    id: string,
    origin: 'sweep' | 'backfill' | 'admin',
  ): NewJob<SyncPayload> {
    const topic = this.topics.ofCommand(SyncPayment);
    return syncJob({ app: this.settings.applications.get(app)!, seller: sellerId, topic, id, origin });
  }

  /** True for a payment that was stored before some module, or Recibo itself, began to follow its leads. */
  private hasNewLeads({ state, answer, followed }: StoredResource<Payment>): boolean {
    return newLeads(this.topics, PAYMENT.kind, { state, response: new Fields(answer) }, followed).length > 0;
  }
}
