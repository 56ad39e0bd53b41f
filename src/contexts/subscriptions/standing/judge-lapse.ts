import type { Judgement, Moment } from '../../../sync/index.js';
import { SubscriptionLapsed, SubscriptionReinstated } from '../subscription.events.js';
import { accessEnds, judgeStanding, type StandingFacts } from './standing.js';

export interface LapseMemo {
  /** `lapsed` only after the event. A subscriber who never had access, or lost it before the upgrade, is `inactive`. */
  access: 'active' | 'inactive' | 'lapsed';
  lapses: number;
}

/** The events follow `judgeStanding`, so they cannot disagree with `standing`. */
export function judgeLapse(
  stored: Omit<StandingFacts, 'now'>,
  { now, notBefore, memo }: Moment<LapseMemo>,
): Judgement<LapseMemo> {
  const facts = { ...stored, now };
  const [standing, ends] = [judgeStanding(facts), accessEnds(facts)];
  const { access, lapses } = memo ?? { access: 'inactive', lapses: 0 };
  const data = { subscription: facts.subscription, standing };
  if (standing.active) {
    const events = access === 'lapsed' ? [{ event: SubscriptionReinstated, key: String(lapses), at: now, data }] : [];
    // Also at the end of the paid period, so that a change of the grace period applies to it.
    return { memo: { access: 'active', lapses }, dueAt: ends!.find((end) => end > now)!, events, needsFetch: false };
  }

  // Access may have ended before Recibo first judged it, such as while no worker ran.
  const endedAt = ends && standing.reason !== 'refunded' && ends[1] > notBefore ? Math.min(ends[1], now) : undefined;
  if (access === 'lapsed' || (access === 'inactive' && endedAt === undefined)) {
    return { memo: { access, lapses }, dueAt: null, events: [], needsFetch: false };
  }
  const event = { event: SubscriptionLapsed, key: String(lapses + 1), at: endedAt ?? now, data };
  return { memo: { access: 'lapsed', lapses: lapses + 1 }, dueAt: null, events: [event], needsFetch: true };
}
