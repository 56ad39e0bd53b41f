import { judge, type Verdict } from './anomalies/assess.js';
import { hasSameContent } from './anomalies/versions.js';
import type { EventDraft, ResourceState, ResourceType } from './resource-type.js';

export interface Stored<State> {
  state: State;
  revision: number;
  /** The keys of the events that were already emitted for it. */
  eventKeys: readonly string[];
}

export interface KeyedDraft extends EventDraft {
  key: string;
}

export interface StateChange<State> {
  verdict: Verdict;
  stored: Stored<State>;
  drafts: KeyedDraft[];
}

/** Decides what a fetched state adds to the stored one. `extra` are events that no state shows, such as an alert. */
export function compareStates<State extends ResourceState>(
  type: ResourceType<State>,
  stored: Stored<State> | undefined,
  fetched: State,
  extra: readonly EventDraft[] = [],
  verdict: Verdict = judge(type, fetched, stored?.state),
): StateChange<State> {
  const state = stored && verdict !== 'newer' ? stored.state : fetched;
  const isQuiet = type.isQuiet?.(state) ?? false;
  const revision = (stored?.revision ?? 0) + 1;
  const keys = new Set(stored?.eventKeys);
  const notYetEmitted = (drafts: readonly EventDraft[]): KeyedDraft[] =>
    drafts
      .map((draft) => ({ ...draft, key: keyOf(draft, revision) }))
      .filter(({ key }) => !keys.has(key) && keys.add(key));

  const drafts = verdict === 'newer' ? notYetEmitted(type.events(fetched, stored?.state)) : [];
  const changed =
    verdict === 'newer' &&
    !(stored && hasSameContent({ ...pick(fetched, type.addedFields), ...stored.state }, fetched));
  if (changed && drafts.length === 0 && type.updated && !isQuiet)
    drafts.push(...notYetEmitted([{ event: type.updated }]));
  for (const draft of notYetEmitted(isQuiet ? [] : extra)) drafts.splice(draft.first ? 0 : drafts.length, 0, draft);

  if (stored && verdict !== 'newer' && drafts.length === 0) return { verdict, stored, drafts };
  return { verdict, stored: { state, revision, eventKeys: [...keys] }, drafts };
}

function pick<State extends object>(state: State, fields: readonly string[] = []): Partial<State> {
  return Object.fromEntries(Object.entries(state).filter(([field]) => fields.includes(field))) as Partial<State>;
}

function keyOf({ event, once }: EventDraft, revision: number): string {
  if (once === undefined) return `${event.type}@${revision}`;
  return once === true ? event.type : `${event.type}:${once}`;
}
