import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '../../platform/settings/settings.js';
import type { ResourceState, ResourceType } from '../resource-type.js';
import { compareStates, type KeyedDraft, type Stored } from '../state-change.js';
import { assess } from './assess.js';
import type { Fetched, Reading } from './reading.js';
import { compareVersions } from './versions.js';

/** An unexpected response: it was refused, or it was recorded and needs another fetch. */
export interface Anomaly<State = ResourceState> {
  reason: string;
  /** The state that was read from it. */
  state: State;
  /** How many consecutive fetches returned it, and the time of the first, in epoch milliseconds. */
  fetches: number;
  since: number;
  /** Whether an operator accepted it as true. */
  accepted: boolean;
}

/** What is known of a resource before a fetch. */
export interface Known<State> {
  stored?: Stored<State> & Pick<Reading<State>, 'response'>;
  anomaly?: Anomaly<State>;
}

export interface Weighed<State> {
  /** What is known now. `stored` is the same object as before when nothing changed. */
  known: Known<State>;
  drafts: KeyedDraft[];
  /** The state replaced a stored or an unexpected state without having a later date. One more fetch should verify it. */
  isUncertain: boolean;
}

/**
 * Normally more re-fetches than this fit into `confirmationMs`. This minimum matters when an outage has delayed them.
 * The time has then passed, and a few consecutive stale reads must not be enough.
 */
const CONFIRMING_FETCHES = 6;

/** How much time the fetches must span to confirm a response. It is longer than a server of Mercado Pago should lag. */
export function confirmationMs({ retryBaseMs, timings }: Pick<Settings, 'retryBaseMs' | 'timings'>): number {
  return Math.max(60 * retryBaseMs, timings.confirmMs);
}

/**
 * Decides what a fetched response adds to what is known. A missing value never undoes a stored fact. No single response
 * can block later updates: a response that is returned repeatedly over enough time is accepted.
 */
export function weighResponse<State extends ResourceState>(
  type: ResourceType<State>,
  { stored, anomaly }: Known<State>,
  fetched: Fetched<State>,
  confirmMs: number,
): Weighed<State> {
  const repeated = anomaly && isDeepStrictEqual(anomaly.state, fetched.state) ? anomaly : undefined;
  const { fetches = 0, since = fetched.at, accepted = false } = repeated ?? {};
  const isConfirmed = fetches + 1 >= CONFIRMING_FETCHES && fetched.at - since >= confirmMs;
  const assessment = assess(type, stored, fetched, accepted ? 'accepted' : isConfirmed ? 'confirmed' : 'none');
  const { reading, verdict } = assessment;
  const reason = accepted ? repeated?.reason : assessment.reason;

  const nextAnomaly =
    reason === undefined ? undefined : { reason, state: fetched.state, fetches: fetches + 1, since, accepted };
  if (!stored && verdict === 'stale') return { known: { anomaly: nextAnomaly }, drafts: [], isUncertain: false };

  const change = compareStates(type, stored, reading.state, fetched.extraEvents, verdict);
  const response = stored && verdict !== 'newer' ? stored.response : reading.response;
  // One stale read can interrupt the fetches that were confirming an unexpected response.
  const replaced = [verdict === 'newer' ? stored?.state : undefined, repeated ? undefined : anomaly?.state];
  return {
    known: { stored: change.stored === stored ? stored : { ...change.stored, response }, anomaly: nextAnomaly },
    drafts: change.drafts,
    isUncertain: replaced.some((state) => state !== undefined && mayBeOlder(type, reading.state, state)),
  };
}

function mayBeOlder<State extends ResourceState>(type: ResourceType<State>, state: State, previous: State): boolean {
  // Nothing that a later fetch returns could undo a payment or a refund, so there is nothing to check.
  if (!type.checks || state.updatedAt === null || type.checks.undoes?.(previous, state)) return false;
  return compareVersions(state, previous) !== 'later';
}
