/** The one field of a job's payload that keeps its highest value when `recibo.merge_payloads` merges two. */
export const RANK = '$rank';

/** Compares lists of numbers from the left, as PostgreSQL compares JSON arrays of one length. */
export function outranks(rank: readonly number[], other: readonly number[]): boolean {
  const place = rank.findIndex((value, index) => value !== other[index]);
  return place >= 0 && rank[place]! > (other[place] ?? -Infinity);
}
