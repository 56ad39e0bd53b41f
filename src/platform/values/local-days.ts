import { timeZoneOf } from './countries.js';
import { HOUR } from './time.js';

/** A seller's days. Times are epoch milliseconds. */
export class LocalDays {
  private static readonly byTimeZone = new Map<string, LocalDays>();
  private readonly format: Intl.DateTimeFormat;

  constructor(readonly timeZone: string) {
    // Swedish writes dates as ISO 8601 does.
    this.format = new Intl.DateTimeFormat('sv', { timeZone });
  }

  /** The days of a book. They are kept, since a format is slow to make. */
  static of({ currency }: { currency?: string }): LocalDays {
    const timeZone = timeZoneOf(currency);
    if (!this.byTimeZone.has(timeZone)) this.byTimeZone.set(timeZone, new LocalDays(timeZone));
    return this.byTimeZone.get(timeZone)!;
  }

  dayOf(time: number): string {
    return this.format.format(time);
  }

  /** Searched for, since a day in Chile can lack its midnight. Every zone's offset is a multiple of 15 minutes. */
  startOf(day: string): number {
    let time = Date.parse(day) - 14 * HOUR;
    while (this.dayOf(time) < day) time += HOUR / 4;
    return time;
  }
}
