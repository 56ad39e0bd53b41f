/** Negative when `status` comes before `other`. Zero when they rank alike, or either is unknown. */
export type StatusOrder = (status: string | null, other: string | null) => number;

/** Takes statuses in the order in which they come; those in one list rank alike. */
export function statusOrder(...steps: readonly (string | readonly string[])[]): StatusOrder {
  const ranks = new Map<string | null, number>(
    steps.flatMap((step, rank) => [step].flat().map((status) => [status, rank] as const)),
  );
  return (status, other) => (ranks.get(status) ?? NaN) - (ranks.get(other) ?? NaN) || 0;
}

/** Mercado Pago spells it both ways. */
export function isCancelled({ status }: { readonly status: string | null }): boolean {
  return /^cancell?ed$/i.test(status ?? '');
}

/** For `stepsBack`. Takes the growth of things that only ever grow, the surest first: the first that moved decides. */
export function shrinks(...growth: readonly number[]): boolean {
  return (growth.find((step) => step !== 0) ?? 0) < 0;
}

/** Whether a notification announced a status that the fetched resource has neither reached nor passed. */
export function isAhead(announced: string | null, fetched: string | null, order: StatusOrder): boolean {
  return announced !== null && announced !== fetched && order(announced, fetched) >= 0;
}
