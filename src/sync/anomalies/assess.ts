import { isDeepStrictEqual } from 'node:util';
import { Fields } from '../../platform/values/fields.js';
import { DAY } from '../../platform/values/time.js';
import type { ResourceState, ResourceType } from '../resource-type.js';
import { fillGaps } from './fill-gaps.js';
import type { Fetched, Reading } from './reading.js';
import { compareVersions, hasSameContent } from './versions.js';

/** With `stale`, the stored state stays. */
export type Verdict = 'newer' | 'same' | 'stale';

/** `confirmed`: several fetches over enough time returned this same response. `accepted`: an operator accepted it as true. */
export type Trust = 'none' | 'confirmed' | 'accepted';

export interface Assessment<State> {
  /** The response, with its missing fields filled from the stored one. */
  reading: Reading<State>;
  verdict: Verdict;
  /** Why the response is unexpected. Missing for an ordinary response. */
  reason?: string;
}

/** No clock is wrong by this much. So a date that is further in the future cannot order two versions. */
const IMPLAUSIBLE_LEAD_MS = DAY;

/** Decides whether a response replaces the stored one. Every verdict comes from here. */
export function assess<State extends ResourceState>(
  type: ResourceType<State>,
  stored: (Reading<State> & { eventKeys: readonly string[] }) | undefined,
  fetched: Fetched<State>,
  trust: Trust,
): Assessment<State> {
  const previous = stored?.state;
  if (trust === 'accepted') return { reading: fetched, verdict: forced(fetched.state, previous) };

  const mayReplace = ({ state, response }: Reading<State>): boolean =>
    previous !== undefined &&
    objection(type, state, previous, response) === undefined &&
    (!type.checks?.undoes?.(state, previous) ||
      compareVersions(state, previous) === 'later' ||
      isMisdated(previous, fetched.at));

  if (trust === 'confirmed') {
    // A shorter list is now accepted. A null still does not replace a stored value.
    const reading = complete(type, fetched, stored, false);
    if (mayReplace(reading))
      return { reading, verdict: forced(reading.state, previous), reason: doubt(type, reading, fetched) };
  }

  const reading = complete(type, fetched, stored, true);
  const { state, response, gaps, lostItems } = reading;
  const isAhead = isMisdated(state, fetched.at);
  const isUnordered = previous && isMisdated(previous, fetched.at) !== isAhead;
  const verdict = judge(type, state, isUnordered ? { ...previous, updatedAt: null } : previous, lostItems);
  const refusal =
    objection(type, state, previous, response) ??
    (verdict === 'stale' ? 'It looks older than the stored version' : undefined) ??
    (isUnordered && !isAhead ? unprovenStep(type, state, previous) : undefined) ??
    // If it were stored, the next ordinary response would emit the event of its status a second time.
    (previous && verdict === 'newer' && compareVersions(state, previous) === 'tie'
      ? unknownStatus(type, state)
      : undefined) ??
    (stored && type.checks?.surprise?.(state, stored.state, stored.eventKeys));
  if (refusal) return { reading, verdict: 'stale', reason: refusal };
  // An unexpected response that changes only the date is not stored. An incomplete response would look newer than the
  // complete one. A wrong date would replace the only date that can reveal a stale read.
  const isUnchanged = previous && (gaps.length > 0 || (isUnordered && isAhead)) && hasSameContent(state, previous);
  return { reading, verdict: isUnchanged ? 'same' : verdict, reason: doubt(type, reading, fetched) };
}

/**
 * The verdict from the versions alone. `lostItems` means that a list was shorter than the stored one, and its items
 * were restored.
 */
export function judge<State extends ResourceState>(
  type: ResourceType<State>,
  state: State,
  previous: State | undefined,
  lostItems = false,
): Verdict {
  if (!previous) return 'newer';
  if (isDeepStrictEqual(state, previous)) return 'same';
  const order = compareVersions(state, previous);
  if (order !== 'tie') return order === 'later' ? 'newer' : 'stale';
  // Times have whole seconds, so on a tie the content decides. A shorter list indicates an older version.
  return (lostItems && !hasSameContent(state, previous)) || type.stepsBack?.(state, previous) ? 'stale' : 'newer';
}

/** The verdict on a state that is trusted, whatever its date. */
function forced<State>(state: State, previous: State | undefined): Verdict {
  return isDeepStrictEqual(state, previous) ? 'same' : 'newer';
}

export function isMisdated({ updatedAt }: ResourceState, now: number): boolean {
  return updatedAt !== null && Date.parse(updatedAt) > now + IMPLAUSIBLE_LEAD_MS;
}

/** `gaps` lists the filled fields, if they made a difference to the state. */
type Completed<State> = Reading<State> & { gaps: readonly string[]; lostItems?: boolean };

function complete<State extends ResourceState>(
  { checks }: ResourceType<State>,
  fetched: Fetched<State>,
  stored: Reading<State> | undefined,
  keepsItems: boolean,
): Completed<State> {
  const asFetched = { state: fetched.state, response: fetched.response, gaps: [] };
  if (!stored) return asFetched;
  // `live_mode` decides the book, for every kind of resource.
  const facts = ['live_mode', ...(checks?.facts ?? [])];
  const { json, gaps, lostItems } = fillGaps(fetched.response.json, stored.response.json, facts, keepsItems);
  if (gaps.length === 0) return asFetched;
  const response = new Fields(json);
  const state = checks?.read(response, fetched.state, fetched.sellerId) ?? fetched.state;
  return isDeepStrictEqual(state, fetched.state) ? { state, response, gaps: [] } : { state, response, gaps, lostItems };
}

/** Why the response may never be recorded. */
function objection<State extends ResourceState>(
  type: ResourceType<State>,
  state: State,
  previous: State | undefined,
  response: Fields,
): string | undefined {
  const wasSettled = previous && type.checks?.statuses.settled.includes(statusOf(previous));
  return (
    (wasSettled ? unknownStatus(type, state) : undefined) ?? type.checks?.contradiction?.(state, previous, response)
  );
}

/**
 * Some statuses can follow each other in either order. After a version with a wrong date, such a change may be a stale
 * read.
 */
function unprovenStep<State extends ResourceState>(
  type: ResourceType<State>,
  state: State,
  previous: State,
): string | undefined {
  const isUnproven = type.checks && statusOf(state) !== statusOf(previous) && !type.stepsBack?.(previous, state);
  return isUnproven ? 'Nothing shows that it is newer than the stored version' : undefined;
}

/**
 * Why a recorded response must still be fetched again. Missing fields are checked before they are filled, because a
 * stored value can belong to an earlier status. For example, a pending payment has a net amount of zero.
 */
function doubt<State extends ResourceState>(
  type: ResourceType<State>,
  { state, gaps }: Completed<State>,
  { response }: Reading<State>,
): string | undefined {
  const missing = [...new Set([...gaps, ...(type.checks?.lacks?.(state, response) ?? [])])];
  return missing.length > 0 ? `It lacks ${missing.join(', ')}` : unknownStatus(type, state);
}

function unknownStatus<State extends ResourceState>({ checks }: ResourceType<State>, state: State): string | undefined {
  const status = statusOf(state);
  const isKnown = !checks || checks.statuses.open.includes(status) || checks.statuses.settled.includes(status);
  return isKnown ? undefined : `Its status ${JSON.stringify(status.slice(0, 60))} is unknown`;
}

function statusOf(state: ResourceState): string {
  return (state as { status?: string }).status ?? '';
}
