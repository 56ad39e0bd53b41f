import type { EventClass, EventEnvelope } from '../../events/index.js';
import type { Mode } from '../../mercadopago/index.js';
import type { Queryable } from '../../platform/database/database.js';
import type { Sync } from '../sync.js';

export interface DeadlineSubject {
  kind: string;
  id: string;
  sellerId: string;
  app: string;
  mode: Mode;
}

/** Times are epoch milliseconds, in business time. */
export interface Moment<Memo> {
  now: number;
  /** The upgrade or the cut-over, whichever is later. No event is emitted for a time before it. */
  notBefore: number;
  /** The `memo` of this resource's previous judgement. */
  memo: Memo | null;
}

export interface Judgement<Memo> {
  memo: Memo;
  /** The next time at which the judgement changes with no new event. */
  dueAt: number | null;
  /** A key is unique for the resource. */
  events: { event: EventClass; key: string; at: number; data: object }[];
  /** Whether the resource must be fetched before the events are emitted. */
  needsFetch: boolean;
}

/** The events that time alone causes for one kind of resource. */
export interface DeadlineRule<Memo = unknown> {
  kind: string;
  /** The types of the events that can change a judgement. */
  triggers: readonly string[];
  /** Emits its events also when the fetch fails. Otherwise they keep waiting. */
  emitsUnconfirmed?: boolean;
  /** The ids of the resources that such an event concerns. */
  idsOf(event: EventEnvelope, database: Queryable): Promise<readonly string[]>;
  /** Returns `undefined` for a resource that is not stored. */
  judge(subject: DeadlineSubject, moment: Moment<Memo>, database: Queryable): Promise<Judgement<Memo> | undefined>;
  /** Fetches and records any change whose notification was lost. */
  fetch(id: string, run: (topic: string, more?: (sync: Sync) => Promise<void>) => Promise<void>): Promise<void>;
}
