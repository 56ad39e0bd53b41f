import { Transform } from 'class-transformer';
import { ValidateBy } from 'class-validator';
import { And, type FindOperator, LessThan, MoreThan, MoreThanOrEqual } from 'typeorm';
import { IsSerial, Optional } from './input.js';

const MAX_LIMIT = 1000;

export interface Page<Item> {
  data: Item[];
  next: string | null;
}

export class PageQuery {
  @Optional()
  @IsSerial('cursor must be the "next" of an earlier page')
  cursor?: string;

  @Transform(({ value }: { value: unknown }) =>
    typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value,
  )
  @ValidateBy(
    {
      name: 'isLimit',
      validator: { validate: (value) => typeof value === 'number' && value >= 1 && value <= MAX_LIMIT },
    },
    { message: `limit must be a whole number from 1 to ${MAX_LIMIT}` },
  )
  limit: number = 100;
}

/** Takes up to one row more than the limit, which tells whether there is another page. */
export function toPage<Row, Item>(
  rows: Row[],
  limit: number,
  cursorOf: (row: Row) => string,
  toItem: (row: Row) => Item,
): Page<Item> {
  return { data: rows.slice(0, limit).map(toItem), next: rows.length > limit ? cursorOf(rows[limit - 1]!) : null };
}

export function before(cursor: string | undefined): FindOperator<string> | undefined {
  return cursor === undefined ? undefined : LessThan(cursor);
}

export function after(cursor: string | undefined): FindOperator<string> | undefined {
  return cursor === undefined ? undefined : MoreThan(cursor);
}

/** `from` is included and `to` is not, so that one period can begin where another ends. */
export function during({ from, to }: { from?: Date; to?: Date }): FindOperator<Date> | undefined {
  const bounds = [from && MoreThanOrEqual(from), to && LessThan(to)].flatMap((bound) => bound ?? []);
  return bounds.length > 0 ? And(...bounds) : undefined;
}
