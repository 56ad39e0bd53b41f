import { EVENT_TRACES, type EventFacts, type NewEvent, newEvent, stateName } from '../events/index.js';
import { type Account, type Mode, modeOfAccount } from '../mercadopago/index.js';
import { resourceLock } from '../platform/database/locks.js';
import type { Job } from '../platform/queue/job.js';
import type { Traceparent } from '../platform/telemetry/tracing.js';
import type { Fields } from '../platform/values/fields.js';
import type { Reading } from './anomalies/reading.js';
import type { EventDraft, ResourceState, ResourceType } from './resource-type.js';
import type { KeyedDraft } from './state-change.js';
import { originOf, type SyncPayload } from './sync-payload.js';

/** One fetched response that is not recorded yet. */
export interface Observation<State extends ResourceState = ResourceState> {
  type: ResourceType<State>;
  state: State;
  response: Fields;
  extraEvents?: readonly EventDraft[];
  account: Account;
  /** The job that it was fetched for. Nothing is recorded once its lease is lost. */
  job: Job<SyncPayload>;
  /** Nothing is recorded while a job of one of these urgent topics is unfinished for this resource. */
  yieldsTo: readonly string[];
  /** The topics that are being synced. A lead back to one of them is not followed. */
  topicsRun: readonly string[];
  trace?: Traceparent;
}

export function resourceKey({ type, account, state }: Observation): string {
  return resourceLock(type.kind, account.sellerId, state.id);
}

export function toEvent(
  seen: Observation,
  { state, response }: Reading<ResourceState>,
  draft: KeyedDraft,
  now: Date,
): NewEvent {
  const { type, account, job } = seen;
  const occurredAt = (draft.isDatedNow ? null : (draft.at ?? state.updatedAt)) ?? now.toISOString();
  const facts: EventFacts = {
    occurredAt,
    app: account.app,
    sellerId: account.sellerId,
    mode: modeOf(response, account),
    resource: { kind: type.kind, id: state.id },
    origin: originOf(job.payload),
    historical: Date.parse(occurredAt) < account.cutover.getTime(),
    data: { [stateName(type.kind)]: state, ...draft.data },
  };
  const made = newEvent(draft.event, draft.key, facts, draft.once !== undefined);
  if (seen.trace) EVENT_TRACES.set(made.event, seen.trace);
  return made;
}

export function modeOf(response: Fields, account: Account): Mode {
  return modeOfAccount(account, response.flag('live_mode'));
}
