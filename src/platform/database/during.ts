import { And, type FindOperator, LessThan, MoreThanOrEqual } from 'typeorm';

/** `from` is included and `to` is not, so that one period can begin where another ends. */
export function during({ from, to }: { from?: Date; to?: Date }): FindOperator<Date> | undefined {
  const bounds = [from && MoreThanOrEqual(from), to && LessThan(to)].flatMap((bound) => bound ?? []);
  return bounds.length > 0 ? And(...bounds) : undefined;
}
