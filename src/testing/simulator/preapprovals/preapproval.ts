import Big from 'big.js';
import { DAY_MS, HOUR_MS } from '../clock.js';
import { invoice, type SimulatedSubscription, subscription } from '../topics/subscriptions.js';
import { apiTime } from '../wire.js';
import type { World } from '../world.js';
import type { PreapprovalRequest, Schedule } from './preapproval-request.js';

export const SUBSCRIPTION_PAGE_PATH = '/recibo-simulator/subscriptions';

/** A subscription that was created through the API. While it is authorized, it charges each instalment when it is due. */
export class Preapproval {
  readonly resource: SimulatedSubscription;
  private charges = 0;

  constructor(
    private readonly world: World,
    readonly sellerId: string,
    readonly request: PreapprovalRequest,
  ) {
    const { reason, reference, schedule, fields, isCardRejected } = request;
    const status = isCardRejected ? 'cancelled' : request.status;
    const firstAt = this.firstChargeAt();
    const build: typeof subscription.build = (options, identity) => ({
      ...subscription.build(options, identity),
      ...fields,
      init_point: `${world.application.url}${SUBSCRIPTION_PAGE_PATH}/${identity.id}`,
      next_payment_date: apiTime(new Date(firstAt)),
    });
    this.resource = world.create(
      { ...subscription, build },
      { sellerId, status, reason, reference, currency: schedule.currency },
    );
    if (status === 'authorized') this.chargeWhenDue(firstAt, 0);
  }

  get body(): SimulatedSubscription['body'] {
    return this.resource.body;
  }

  /** The buyer gives a card on the subscription's page. */
  authorize(): void {
    if (this.body.status !== 'pending') throw new RangeError(`The subscription is already ${String(this.body.status)}`);
    const firstAt = this.firstChargeAt();
    this.resource.patch({ status: 'authorized', next_payment_date: apiTime(new Date(firstAt)) });
    this.world.outbox.notify('subscription', this.resource);
    this.chargeWhenDue(firstAt, 0);
  }

  private firstChargeAt(): number {
    return Math.max(this.request.schedule.startsAt ?? 0, this.world.clock.now() + HOUR_MS);
  }

  private chargeWhenDue(firstAt: number, cycle: number): void {
    const { world, sellerId, resource } = this;
    const { reason, reference, schedule } = this.request;
    const { amount, currency, endsAt = Infinity } = schedule;
    const at = dueDate(schedule, firstAt, cycle);
    if (at.getTime() > endsAt) return;
    world.clock.at(at.getTime(), () => {
      if (this.body.status !== 'authorized') return this.chargeWhenDue(firstAt, cycle + 1);
      const payment = world.createPayment({
        sellerId,
        amount,
        currency,
        reference,
        at,
        operationType: 'recurring_payment',
      });
      world.outbox.notify('invoice', world.create(invoice, { payment, subscription: resource, reason, at }));
      world.outbox.notifyOfPayment(payment);
      const count = ++this.charges;
      resource.patch({
        next_payment_date: apiTime(dueDate(schedule, firstAt, cycle + 1)),
        summarized: {
          charged_quantity: count,
          charged_amount: new Big(amount).times(count).toNumber(),
          last_charged_date: apiTime(at),
        },
      });
      this.chargeWhenDue(firstAt, cycle + 1);
    });
  }
}

function dueDate({ frequency, unit }: Schedule, firstAt: number, cycles: number): Date {
  if (unit === 'days') return new Date(firstAt + cycles * frequency * DAY_MS);
  const due = new Date(firstAt);
  const day = due.getUTCDate();
  due.setUTCMonth(due.getUTCMonth() + cycles * frequency);
  // The month has no such day, so the date ran over into the next month.
  if (due.getUTCDate() !== day) due.setUTCDate(0);
  return due;
}
