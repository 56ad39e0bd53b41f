import { Get } from '@nestjs/common';
import { In } from 'typeorm';
import { Deliveries, type HandlerDelivery } from '../../events/handlers/index.js';
import { type EventEnvelope, EventRow, toEnvelope } from '../../events/index.js';
import { Database } from '../../platform/database/database.js';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsText } from '../../platform/http/input.js';
import { Settings } from '../../platform/settings/settings.js';
import { type Entry, EntryRow, toEntry } from '../../projections/ledger/index.js';
import { type ScopedReceivable, toReceivable } from '../../projections/receivables/index.js';
import { type RefundRequest, refundsOf, toRequest } from '../../refunds/index.js';
import {
  IS_FETCH,
  laneOf,
  type ResourceItem,
  selectWork,
  TopicRegistry,
  toResourceItem,
  type WorkItem,
} from '../../sync/index.js';
import { NotificationRow, type NotificationSummary, SUMMARY_COLUMNS, toSummary } from '../../webhooks/index.js';
import type { Explanation } from '../orders/explanation.js';
import { OrderExplainer } from '../orders/order-explainer.js';
import { findSubjects, type Subjects } from './timeline-subjects.js';

class TimelineQuery {
  /** A payment's id, another resource's id, or an external reference. */
  @IsText() q!: string;
}

type TimelineItem =
  | { at: string; kind: 'notification'; item: NotificationSummary }
  | { at: string; kind: 'work'; item: WorkItem }
  | { at: string; kind: 'event'; item: EventEnvelope }
  | { at: string; kind: 'refund'; item: RefundRequest }
  | { at: string; kind: 'entry'; item: Entry }
  | { at: string; kind: 'delivery'; item: HandlerDelivery };

/** With the fields of its kind's state. */
interface TimelineResource extends ResourceItem {
  kind: string;
  [field: string]: unknown;
}

export interface Timeline {
  /** Why the order has or has not shipped, as `GET why` says it. */
  explanations: Explanation[];
  resources: TimelineResource[];
  receivables: ScopedReceivable[];
  /** Oldest first, by when Recibo saw each item. */
  items: TimelineItem[];
  /** Whether older items were left out. */
  truncated: boolean;
}

const MAX_OF_A_KIND = 200;
const take = MAX_OF_A_KIND + 1;

@AdminController('timeline')
export class TimelineController {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly topics: TopicRegistry,
    private readonly deliveries: Deliveries,
    private readonly explainer: OrderExplainer,
  ) {}

  /** Returns the history of a resource or an external reference. */
  @Get()
  async get(@Input('query', TimelineQuery) { q }: TimelineQuery): Promise<Timeline> {
    const subjects = await findSubjects(this.database, q);
    const { resources } = subjects;
    const ids = [...new Set([q, ...resources.map(({ id }) => id)])];
    const refunds = await this.refundsOf(subjects);
    const [notifications, events, entries] = await Promise.all([
      this.notificationsOf(ids),
      this.eventsOf(subjects, refunds),
      this.entriesOf(subjects),
    ]);
    const [work, deliveries] = await Promise.all([
      this.workOf(ids, [...resources, ...notifications]),
      this.deliveriesOf(events),
    ]);

    // An entry or a delivery bears the time at which its transaction began, just before its own event's.
    const recorded = new Map<string | null, string>(events.map(({ id, recordedAt }) => [id, recordedAt]));
    const notBefore = (eventId: string | null, at: string): string => {
      const recordedAt = recorded.get(eventId) ?? at;
      return recordedAt > at ? recordedAt : at;
    };
    const kinds: TimelineItem[][] = [
      notifications.map((item) => ({ at: item.receivedAt, kind: 'notification', item })),
      work.map((item) => ({ at: item.createdAt.toISOString(), kind: 'work', item })),
      refunds.map((item) => ({ at: item.createdAt, kind: 'refund', item })),
      events.map((item) => ({ at: item.recordedAt, kind: 'event', item })),
      entries.map((item) => ({ at: notBefore(item.eventId, item.bookedAt), kind: 'entry', item })),
      deliveries.map((item) => ({ at: notBefore(item.eventId, item.createdAt.toISOString()), kind: 'delivery', item })),
    ];
    return {
      explanations: await this.explainer.explain(q, subjects),
      resources: resources.map((row) => ({ ...toResourceItem(row), kind: row.kind })),
      receivables: subjects.receivables.map(toReceivable),
      items: kinds
        .flatMap((newestFirst) => newestFirst.slice(0, MAX_OF_A_KIND).reverse())
        .sort((one, other) => Date.parse(one.at) - Date.parse(other.at)),
      truncated: subjects.truncated || kinds.some(({ length }) => length > MAX_OF_A_KIND),
    };
  }

  private async notificationsOf(ids: string[]): Promise<NotificationSummary[]> {
    const options = { select: SUMMARY_COLUMNS, where: { resourceId: In(ids) }, order: { id: 'DESC' }, take } as const;
    return (await this.database.find(NotificationRow, options)).map(toSummary);
  }

  /** Newest first. */
  private async refundsOf({ receivables }: Subjects): Promise<RefundRequest[]> {
    const refunds: RefundRequest[] = [];
    for (const receivable of receivables.map(toReceivable))
      refunds.push(...(await refundsOf(this.database, receivable)).map(toRequest));
    return refunds.reverse().slice(0, take);
  }

  private async eventsOf({ resources, receivables }: Subjects, refunds: RefundRequest[]): Promise<EventEnvelope[]> {
    const where = [
      ...resources.map(({ id, kind, sellerId }) => ({ resourceId: id, kind, sellerId })),
      ...receivables.map(({ state: { reference }, sellerId, mode }) => ({
        resourceId: reference,
        kind: 'receivable',
        sellerId,
        mode,
      })),
      ...refunds.map(({ key, sellerId, mode }) => ({ resourceId: key, kind: 'refund', sellerId, mode })),
    ];
    if (where.length === 0) return [];
    return (await this.database.find(EventRow, { where, order: { position: 'DESC' }, take })).map(toEnvelope);
  }

  private async entriesOf({ resources }: Subjects): Promise<Entry[]> {
    const payments = resources.filter(({ kind }) => kind === 'payment');
    if (payments.length === 0) return [];
    const where = payments.map(({ id, sellerId }) => ({ paymentId: id, sellerId }));
    return (await this.database.find(EntryRow, { where, order: { id: 'DESC' }, take })).map(toEntry);
  }

  private async deliveriesOf(events: EventEnvelope[]): Promise<HandlerDelivery[]> {
    if (events.length === 0) return [];
    const eventIds = new Set(events.map(({ id }) => id));
    const resourceIds = [...new Set(events.map(({ resource }) => resource.id))];
    const found = await this.deliveries.find({ resourceIds, limit: take });
    return found.filter(({ eventId }) => eventIds.has(eventId));
  }

  /** Jobs have no index by resource. Their keys are looked up for the known sellers, and stopped jobs are searched. */
  private workOf(ids: string[], owners: { app: string | null; sellerId: string | null }[]): Promise<WorkItem[]> {
    const lanes = new Set([
      ...[...this.settings.applications.keys()].map((app) => laneOf(app, null)),
      ...owners.flatMap(({ app, sellerId }) =>
        app && this.settings.applications.get(app)?.oauth ? laneOf(app, sellerId) : [],
      ),
    ]);
    // `OFFSET 0` makes PostgreSQL look up each key in the index, instead of scanning the queue.
    const where = `id = ANY (ARRAY(
      SELECT found.id FROM unnest($1::text[]) lane, unnest($2::text[]) topic, unnest($3::text[]) resource, LATERAL (
        SELECT id FROM recibo.jobs w
        WHERE ${IS_FETCH} AND key = concat_ws('/', lane.lane, topic, resource) COLLATE "C" OFFSET 0) found
      UNION SELECT id FROM recibo.jobs WHERE state <> 'ready' AND payload #>> '{$target,id}' = ANY ($3)))`;
    return selectWork(this.database, where, [[...lanes], this.topics.all().map(({ name }) => name), ids], take);
  }
}
