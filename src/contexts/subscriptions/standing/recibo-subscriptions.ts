import { BadRequestException, Injectable, NotFoundException } from '@nestjs/common';
import { databaseTime } from '../../../platform/database/database-time.js';
import { LookupDatabase } from '../../../platform/database/pools.js';
import { Fields } from '../../../platform/values/fields.js';
import { findResources, loadStored, ResourceLookups } from '../../../sync/index.js';
import { PAYMENT } from '../../payments/index.js';
import type { Invoice } from '../invoice.js';
import { INVOICE } from '../invoice.rules.js';
import { SUBSCRIPTION } from '../subscription.rules.js';
import type { Period } from './period.js';
import { type Instalment, judgeStanding, type SubscriptionStanding } from './standing.js';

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
/** A daily subscription takes 27 years to have more. */
const MAX_INVOICES = 10_000;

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
    const { state, answer } = (await loadStored(this.database, SUBSCRIPTION, owner.sellerId, [id])).get(id)!;
    return judgeStanding({
      subscription: state,
      instalments: await this.instalmentsOf(id, owner.sellerId, owner.mode),
      trial: trialDays === undefined ? trialIn(new Fields(answer)) : { frequency: trialDays, frequencyType: 'days' },
      graceDays,
      now: await databaseTime(this.database),
    });
  }

  /** The payments are read as they are now, since a refund need not change their invoices. */
  private async instalmentsOf(parentId: string, sellerId: string, mode: 'live' | 'test'): Promise<Instalment[]> {
    const rows = await findResources(this.database, { kind: INVOICE.kind, parentId, sellerId, mode }, MAX_INVOICES);
    const invoices = rows.map(({ state }) => state as Invoice);
    const paymentIds = invoices.flatMap(({ paymentId }) => paymentId ?? []);
    const payments = await loadStored(this.database, PAYMENT, sellerId, paymentIds);
    return invoices.map((invoice) => ({ invoice, payment: payments.get(invoice.paymentId ?? '')?.state }));
  }
}

/** From the stored response, which every release has kept. */
function trialIn(response: Fields): Period {
  const trial = response.object('auto_recurring').object('free_trial');
  return { frequency: trial.integer('frequency'), frequencyType: trial.text('frequency_type') };
}

function readDays(options: StandingOptions, name: 'graceDays' | 'trialDays'): number | undefined {
  const days = options[name];
  if (days === undefined || (Number.isInteger(days) && days >= 0 && days <= MAX_DAYS)) return days;
  throw new BadRequestException(`${name} must be a whole number from 0 to ${MAX_DAYS}`);
}
