import type { Fields } from '../platform/values/fields.js';
import { type Amount, compare } from '../platform/values/money.js';
import { outranks, RANK } from '../platform/values/rank.js';
import type { ResourceState, ResourceType } from './resource-type.js';
import type { TopicReading } from './topic.js';

/** How a value that can only advance, such as a status or a count of refunds, moved between two states. */
export type Movement = 'forward' | 'none' | 'back';

/** Returns `none` when the two statuses are in the same step, or when either is unknown. */
export interface StatusOrder {
  (current: string | null, previous: string | null): Movement;
  /** The number of its step, from 1. An unknown status has 0. */
  rank(status: string | null): number;
}

/** Takes statuses in the order in which they happen. The statuses in one list are one step. */
export function statusOrder(...steps: readonly (string | readonly string[])[]): StatusOrder {
  const stepOf = new Map<string | null, number>(
    steps.flatMap((step, index) => [step].flat().map((status) => [status, index] as const)),
  );
  const movement = (current: string | null, previous: string | null): Movement => {
    const [currentStep, previousStep] = [stepOf.get(current), stepOf.get(previous)];
    return currentStep === undefined || previousStep === undefined ? 'none' : byCount(currentStep, previousStep);
  };
  return Object.assign(movement, { rank: (status: string | null) => (stepOf.get(status) ?? -1) + 1 });
}

export function byCount(current: number, previous: number): Movement {
  if (current === previous) return 'none';
  return current > previous ? 'forward' : 'back';
}

export function byAmount(current: Amount, previous: Amount): Movement {
  return byCount(compare(current, previous), 0);
}

/** For a fact that stays true once it is true. */
export function byFlag(current: boolean, previous: boolean): Movement {
  if (current === previous) return 'none';
  return current ? 'forward' : 'back';
}

/** For `stepsBack`. List the most reliable sign first: the first one that moved decides. */
export function movesBack(...movements: readonly Movement[]): boolean {
  return movements.find((movement) => movement !== 'none') === 'back';
}

/** Makes the hints and the rank of a notification that has a status. `lagsBehind` reads them. */
export function notifiedStatus(
  status: string | null,
  order: StatusOrder,
): Required<Pick<TopicReading, 'hints' | 'rank'>> {
  return { hints: { status }, rank: [order.rank(status)] };
}

/**
 * Whether the fetched resource has neither reached nor passed a notified status. `finer` has the resource's values for
 * the parts of the rank that follow the status.
 */
export function lagsBehind(hints: Fields, fetched: string, order: StatusOrder, ...finer: readonly number[]): boolean {
  const latest = hints.text('status');
  if (latest !== null && latest !== fetched && order(latest, fetched) !== 'back') return true;
  // A late notification may have replaced the hint of a more advanced notification.
  return outranks(notifiedRank(hints), [order.rank(fetched), ...finer]);
}

/** The highest `rank` among the notifications that share this fetch. Empty if none had one. */
export function notifiedRank(hints: Fields): readonly number[] {
  return hints.texts(RANK).map(Number);
}

/** Whether the status is not known to be settled. An unknown status counts as open. */
export function isOpen<State extends ResourceState & { status: string }>(
  { checks }: ResourceType<State>,
  { status }: State,
): boolean {
  return !checks?.statuses.settled.includes(status);
}

/** Mercado Pago writes both `cancelled` and `canceled`. */
export function isCancelled({ status }: { readonly status: string | null }): boolean {
  return /^cancell?ed$/i.test(status ?? '');
}
