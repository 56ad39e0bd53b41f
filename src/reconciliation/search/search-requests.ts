import { Injectable } from '@nestjs/common';
import type { Account } from '../../mercadopago/index.js';
import type { Transaction } from '../../platform/database/database.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { Priority } from '../../platform/queue/job.js';
import { Settings } from '../../platform/settings/settings.js';
import { RANK } from '../../platform/values/rank.js';
import {
  kindOfTopic,
  laneOfSeller,
  SEARCH_QUEUE,
  type SearchPeriod,
  TopicRegistry,
  type TopicSearch,
} from '../../sync/index.js';
import { HISTORY, NOTE_QUEUED, type SearchStatus } from './searches.sql.js';

export interface SearchPayload {
  app: string;
  sellerId: string;
  topic: string;
  origin: 'sweep' | 'backfill';
  /** Missing in a job that 0.2.0 queued. */
  owner?: string;
  end: number;
  /** The start of the period, negated: when a search that is still queued is asked for again, the earlier start stays. */
  [RANK]: [number];
  requested?: true;
}

/** Its first three fields are null until the topic has been searched. */
export interface SearchHistory {
  status: SearchStatus['status'] | null;
  cursor: number | null;
  /** The time since it was last queued. */
  idleMs: number | null;
  /** Whether the seller has a resource of this topic. */
  isUsed: boolean;
}

export interface SearchRequest extends Pick<SearchPayload, 'origin'> {
  account: Pick<Account, 'app' | 'sellerId'>;
  owner: string;
  /** Whether an operator asked for it. */
  requested: boolean;
  /** Returns nothing for a search that is not due. */
  periodOf(search: TopicSearch, history: SearchHistory): SearchPeriod | undefined;
}

/** Queues one job for each topic that has a search, so that one that fails holds up neither the others nor the payments. */
@Injectable()
export class SearchRequests {
  constructor(
    private readonly settings: Settings,
    private readonly topics: TopicRegistry,
    private readonly jobs: JobQueue,
  ) {}

  async enqueue(tx: Transaction, request: SearchRequest): Promise<void> {
    const { account, owner, origin, requested } = request;
    const { app, sellerId } = account;
    const topics = this.topics.all().filter(({ search }) => search);
    const names = [topics.map(({ name }) => name), topics.map(kindOfTopic)];
    const histories = await tx.query<SearchHistory & { topic: string }>(HISTORY, [owner, ...names, sellerId]);

    const lane = laneOfSeller(this.settings.applications.get(app)!, sellerId);
    const due = histories.flatMap(({ topic, ...history }) => {
      const period = request.periodOf(this.topics.find(topic)!.search!, history);
      return period ? { ...period, topic, key: `${lane}/${topic}${origin === 'backfill' ? `/${owner}` : ''}` } : [];
    });
    if (due.length === 0) return;
    await tx.query(NOTE_QUEUED, [owner, JSON.stringify(due)]);
    const priority = origin === 'backfill' ? Priority.background : Priority.live;
    const shared = { app, sellerId, origin, owner, ...(requested && { requested }) };
    await this.jobs.enqueue(
      due.map(({ topic, key, begin, end }) => {
        const payload: SearchPayload = { ...shared, topic, end, [RANK]: [-begin] };
        return { queue: SEARCH_QUEUE, key, lane, priority, payload };
      }),
      tx,
    );
  }
}
