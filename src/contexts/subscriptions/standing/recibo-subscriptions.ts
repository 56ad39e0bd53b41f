import { BadRequestException, Injectable, NotFoundException } from '@nestjs/common';
import { businessTime } from '../../../platform/database/database-time.js';
import { LookupDatabase } from '../../../platform/database/pools.js';
import { ResourceLookups } from '../../../sync/index.js';
import { SUBSCRIPTION } from '../subscription.rules.js';
import { loadFacts } from './load-facts.js';
import { judgeStanding } from './standing.js';
import type { SubscriptionStanding } from './subscription-standing.js';

/** The options of `ReciboSubscriptions.standing`. */
export interface StandingOptions {
  /** Days of access after the paid period or the trial, while the subscription is authorized. Default 0. */
  readonly graceDays?: number;
  /** Days of access from the subscription's creation. Default: its `auto_recurring.free_trial`. 0 is none. */
  readonly trialDays?: number;
  /** Needed only when several sellers have this id. */
  readonly sellerId?: string;
  /** Default: the installation's mode. */
  readonly mode?: 'live' | 'test';
}

const MAX_DAYS = 3650;

/**
 * Tells whether a subscriber may use the service. Inject it anywhere.
 *
 * @example
 * const { active } = await subscriptions.standing(user.subscriptionId, { graceDays: 3 });
 */
@Injectable()
export class ReciboSubscriptions {
  /** @internal */
  constructor(
    private readonly database: LookupDatabase,
    private readonly lookups: ResourceLookups,
  ) {}

  /** Reads only stored data. Throws a `NotFoundException` if the subscription is not stored. */
  async standing(id: string, options: StandingOptions = {}): Promise<SubscriptionStanding> {
    const [graceDays = 0, trialDays] = [readDays(options, 'graceDays'), readDays(options, 'trialDays')];
    const owner = await this.lookups.get(SUBSCRIPTION.kind, id, { sellerId: options.sellerId, mode: options.mode });
    if (!owner) throw new NotFoundException(`No subscription ${id} is stored`);
    const facts = (await loadFacts(this.database, owner))!;
    const trial = trialDays === undefined ? facts.trial : { frequency: trialDays, frequencyType: 'days' };
    return judgeStanding({ ...facts, trial, graceDays, now: await businessTime(this.database) });
  }
}

function readDays(options: StandingOptions, name: 'graceDays' | 'trialDays'): number | undefined {
  const days = options[name];
  if (days === undefined || (Number.isInteger(days) && days >= 0 && days <= MAX_DAYS)) return days;
  throw new BadRequestException(`${name} must be a whole number from 0 to ${MAX_DAYS}`);
}
