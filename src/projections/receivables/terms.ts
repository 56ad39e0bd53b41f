import { isPaidInFull, type Receivable } from './receivable.js';
import type { WaiverAction } from './waiver.js';

/** What the shop has said about a receivable. Times are ISO 8601 in UTC, so they compare as text. */
export type Terms = Pick<Receivable, 'reference' | 'amount' | 'currency' | 'expiresAt' | 'since' | 'cancelledAt'>;

export type Declaration = Pick<Terms, 'reference' | 'amount' | 'currency'> &
  Partial<Pick<Terms, 'expiresAt' | 'since'>>;

/** What a person, the shop or the clock asks of a receivable. */
export type Action =
  | { type: 'declare'; declaration: Declaration }
  | { type: 'cancel'; ifUnpaid?: boolean }
  | { type: 'reopen' | 'expire' | 'send_withheld' | 'dismiss_withheld' }
  | WaiverAction;

export type TimedAction = Action & { now: string };

/** Returns nothing for a receivable that has not been declared. */
export function termsAfter(previous: Receivable | undefined, action: TimedAction | undefined): Terms | undefined {
  if (action?.type === 'declare') return declared(action.declaration, previous);
  if (!previous) return undefined;
  const { reference, amount, currency, expiresAt, since, cancelledAt } = previous;
  const terms = { reference, amount, currency, expiresAt, since, cancelledAt };
  if (action?.type === 'cancel' && action.ifUnpaid && isPaidInFull(previous.status)) return terms;
  if (action?.type === 'cancel') return { ...terms, cancelledAt: cancelledAt ?? action.now };
  if (action?.type === 'reopen') return { ...terms, cancelledAt: null, expiresAt: unlessBefore(action.now, expiresAt) };
  return terms;
}

/** A repeated declaration revives nothing. Only a new `since` does, since what ended before it was another order. */
function declared({ reference, amount, currency, ...times }: Declaration, previous: Terms | undefined): Terms {
  const since = times.since === undefined ? (previous?.since ?? null) : times.since;
  const newStart = since === previous?.since ? null : since;
  const expiresAt = times.expiresAt === undefined ? unlessBefore(newStart, previous?.expiresAt) : times.expiresAt;
  return { reference, amount, currency, expiresAt, since, cancelledAt: unlessBefore(newStart, previous?.cancelledAt) };
}

function unlessBefore(limit: string | null, time: string | null = null): string | null {
  return limit !== null && time !== null && time < limit ? null : time;
}
