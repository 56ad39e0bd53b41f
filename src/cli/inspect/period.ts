import { addDays, isDay } from '../../platform/values/days.js';
import type { LocalDays } from '../../platform/values/local-days.js';
import { parseInstant } from '../../platform/values/time.js';

const USUAL_DAYS = 90;

export interface Period {
  /** The seller's days, both included. */
  from: string;
  to: string;
  /** Epoch milliseconds. `end` is not included. */
  begin: number;
  end: number;
}

/** Each end is a day, or a time that stands for its day. */
export function periodOf(asked: { from?: string; to?: string }, days: LocalDays, now: number): Period {
  const dayOf = (text: string): string => (isDay(text) ? text : days.dayOf(parseInstant(text)!.getTime()));
  const today = days.dayOf(now);
  const last = dayOf(asked.to ?? today);
  const to = last < today ? last : today;
  const from = dayOf(asked.from ?? addDays(to, 1 - USUAL_DAYS));
  if (from > to) throw new Error('--from must not be after --to, or in the future');
  return { from, to, begin: days.startOf(from), end: days.startOf(addDays(to, 1)) };
}
