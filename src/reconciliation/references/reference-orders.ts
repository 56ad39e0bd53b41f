import { Injectable } from '@nestjs/common';
import { lacksProduct, MercadoPagoClient, resultsOf } from '../../mercadopago/index.js';
import { LookupDatabase } from '../../platform/database/pools.js';
import type { NewJob } from '../../platform/queue/job.js';
import { Settings } from '../../platform/settings/settings.js';
import { businessNow } from '../../platform/values/clock.js';
import type { Fields } from '../../platform/values/fields.js';
import { HOUR } from '../../platform/values/time.js';
import {
  kindOfTopic,
  type Query,
  syncJob,
  type SyncPayload,
  TopicRegistry,
  type TopicSearch,
} from '../../sync/index.js';
import { changedIds } from '../search/changed-results.js';
import { hasReference, type Lookup, undecidedIds } from './lookup.js';

/** Finds the orders of one reference, in the longest period that one call can search. */
@Injectable()
export class ReferenceOrders {
  constructor(
    private readonly settings: Settings,
    private readonly database: LookupDatabase,
    private readonly client: MercadoPagoClient,
    private readonly topics: TopicRegistry,
  ) {}

  /** Returns their fetches, or nothing when there can be no such order. */
  async find(lookup: Lookup): Promise<NewJob<SyncPayload>[] | undefined> {
    const topic = this.topics.all().find(({ search }) => search?.byReference);
    if (!topic?.search?.byReference) return undefined;
    const { app, sellerId: seller } = lookup.account;
    const { byReference } = topic.search;
    const results = await this.search(topic.search, byReference.query(lookup.reference), lookup);
    const ids = new Set([
      ...(await changedIds(this.database, topic, seller, results ?? [])),
      ...(await undecidedIds(this.database, lookup, kindOfTopic(topic), byReference.openStatuses)),
    ]);
    if (!results && ids.size === 0) return undefined;
    return [...ids].map((id) =>
      syncJob({ app: this.settings.applications.get(app)!, seller, topic, id, origin: 'admin' }),
    );
  }

  private async search(search: TopicSearch, filter: Query | undefined, lookup: Lookup): Promise<Fields[] | undefined> {
    if (!filter) return undefined;
    const { account, reference, signal } = lookup;
    const end = businessNow() + HOUR;
    const period = search.filters[0]!.query({ begin: end - search.maxPeriodMs!, end });
    const query = { ...period, ...filter, ...search.paging?.({ limit: 100, page: 1 }) };
    lookup.spend(1);
    try {
      const response = await this.client.get(account, search.path, { query, signal });
      return resultsOf(search.path, response, search.list).filter((result) => hasReference(result, reference));
    } catch (error) {
      if (lacksProduct(error, account)) return undefined;
      throw error;
    }
  }
}
