import { Injectable } from '@nestjs/common';
import { PAYMENT, wasPaid } from '../../contexts/payments/index.js';
import { MercadoPagoClient, resultsOf, totalOf } from '../../mercadopago/index.js';
import { LookupDatabase } from '../../platform/database/pools.js';
import type { NewJob } from '../../platform/queue/job.js';
import type { Fields } from '../../platform/values/fields.js';
import { loadStored, NUMERIC_ID, type SyncPayload } from '../../sync/index.js';
import { toListing } from '../search/listing.js';
import { PAYMENT_SEARCH_PATH, PaymentSearch } from '../search/payment-search.js';
import { hasReference, type Lookup, undecidedIds } from './lookup.js';

const PAGE_SIZE = 100;
const MAX_PAGES = 5;
const WHOLE_REACH = { range: 'date_created', begin_date: 'NOW-364DAYS', end_date: 'NOW' };

/** Finds the payments of one reference. */
@Injectable()
export class ReferencePayments {
  constructor(
    private readonly database: LookupDatabase,
    private readonly client: MercadoPagoClient,
    private readonly payments: PaymentSearch,
  ) {}

  /** Returns their fetch jobs. Paid payments come first, so that many rejected attempts cannot displace them. */
  async find(lookup: Lookup): Promise<NewJob<SyncPayload>[]> {
    const { sellerId } = lookup.account;
    const idOf = (result: Fields): string => result.requiredText('id');
    const isPaid = (result: Fields): boolean => wasPaid({ status: result.text('status') ?? '' });
    const results = await this.search(lookup);
    const stored = await loadStored(this.database, PAYMENT, sellerId, results.map(idOf));
    const changed = results.filter((one) => toListing(one, sellerId, stored.get(idOf(one))).verdict !== 'known');
    const undecided = await undecidedIds(this.database, lookup, PAYMENT.kind, PAYMENT.checks!.statuses.open);
    const ids = new Set([...changed.filter(isPaid).map(idOf), ...undecided, ...changed.map(idOf)]);
    return [...ids].map((id) => this.payments.fetchJob(lookup.account, id, 'admin'));
  }

  private async search({ account, reference, signal, spend, isWholeReach }: Lookup): Promise<Fields[]> {
    const filter = {
      external_reference: reference,
      sort: 'date_created',
      criteria: 'desc',
      limit: String(PAGE_SIZE),
      ...(isWholeReach && WHOLE_REACH),
    };
    const found: Fields[] = [];
    for (let page = 1, offset = 0; ; page++) {
      const query = { ...filter, offset: String(offset) };
      const response = await this.client.get(account, PAYMENT_SEARCH_PATH, { query, signal });
      const results = resultsOf(PAYMENT_SEARCH_PATH, response);
      const matching = results.filter((result) => hasReference(result, reference));
      found.push(...matching.filter((result) => NUMERIC_ID.test(result.text('id') ?? '')));
      offset += results.length;
      if (offset >= (totalOf(response) ?? 0) || matching.length === 0 || page === MAX_PAGES) return found;
      spend(1);
    }
  }
}
