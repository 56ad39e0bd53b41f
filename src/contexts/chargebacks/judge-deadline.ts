import { HOUR } from '../../platform/values/time.js';
import type { Judgement, Moment } from '../../sync/index.js';
import { ChargebackDeadlineNear, ChargebackDeadlinePassed } from './chargeback.events.js';
import type { Chargeback } from './chargeback.js';

/** With documents in one of these statuses, the seller owes nothing more. */
export const DOCUMENTS_SENT: readonly (string | null)[] = ['review_pending', 'valid'];

const HOURS_BEFORE = [72, 24, 0];

/** The memo has the keys that were emitted. A key has its deadline, so a new deadline has its own events. */
export function judgeDeadline(chargeback: Chargeback, { now, notBefore, memo }: Moment<string[]>): Judgement<string[]> {
  const { status, documentationStatus, documentationDeadline: deadline, createdAt } = chargeback;
  const emitted = memo ?? [];
  if (status !== 'open' || deadline === null || DOCUMENTS_SENT.includes(documentationStatus)) {
    return { memo: emitted, dueAt: null, events: [], needsFetch: false };
  }
  const moments = HOURS_BEFORE.map((hoursBefore) => ({
    hoursBefore,
    key: `${deadline}/${hoursBefore}`,
    at: Date.parse(deadline) - hoursBefore * HOUR,
  }));
  const openedAt = Date.parse(createdAt ?? '') || 0;
  // A chargeback that opens with ten hours left gets one warning, at once.
  const isOvertaken = (index: number): boolean => (moments[index + 1]?.at ?? Infinity) <= openedAt;
  const events = moments
    .filter(({ at, key }, index) => at <= now && !emitted.includes(key) && !isOvertaken(index))
    .map(({ hoursBefore, key, at }) =>
      hoursBefore > 0
        ? { event: ChargebackDeadlineNear, key, at: Math.max(at, openedAt), data: { chargeback, hoursBefore } }
        : { event: ChargebackDeadlinePassed, key, at, data: { chargeback } },
    )
    .filter(({ at }) => at >= notBefore);
  const dueAt = moments.find(({ at }) => at > now)?.at ?? null;
  return { memo: [...emitted, ...events.map(({ key }) => key)], dueAt, events, needsFetch: events.length > 0 };
}
