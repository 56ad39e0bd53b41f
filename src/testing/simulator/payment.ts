import { currentDate } from './clock.js';
import { parseAmount } from './money.js';
import { ipn, webhook, type Announcement, type Channel, type Notifiable } from './notification.js';
import {
  pendingPayment,
  processingFee,
  type PaymentBody,
  type PaymentOptions,
  type RefundBody,
} from './payment-body.js';
import {
  COMMISSION,
  newRefund,
  requireRefundable,
  withCharge,
  withLowerAmount,
  withNet,
  withRefund,
  type ChargeOptions,
} from './payment-money.js';
import { type Advance, dueDates } from './statements/installments.js';
import { daysAfter, paymentTime, randomDigits, type Fields } from './wire.js';

const RELEASE_DAYS = 14;

/** @internal The online order that a payment is behind. */
export interface PaymentOwner extends Notifiable {
  /** Called after each change of the payment, and with the id of a chargeback that names it. */
  follow(caseId?: string): void;
  /** Sends the notifications that Mercado Pago would send for its present state. */
  notify(): void;
}

/**
 * A payment that the simulator serves. Changes show in the API at once. Only `notify` sends a notification.
 *
 * @example
 * const payment = simulator.createPayment({ amount: '80.00', status: 'pending', method: 'pix' });
 * await simulator.notify(payment.approve().refund('30.00'));
 */
export class SimulatedPayment implements Notifiable {
  /** Random, so that a restarted simulator does not reuse ids that a database already holds. */
  readonly id: string = randomDigits(12);
  /** @internal Each version since the payment was created, oldest first. Its statement lines come from them. */
  readonly versions: { body: PaymentBody; since: number }[] = [];
  /** @internal They are not in `body` until they finish. */
  readonly refundsInProcess: RefundBody[] = [];
  /** @internal */
  order: PaymentOwner | undefined;
  /** @internal Only a sale that is released by installments has the list. */
  advances: Advance[] | undefined;
  private current: PaymentBody;
  private time: Date | undefined;
  private changed = false;

  constructor(
    /** The seller who receives it. */
    readonly sellerId: string,
    options: PaymentOptions,
  ) {
    this.time = options.at ?? currentDate();
    this.current = pendingPayment(this.id, sellerId, this.time, options);
    this.addCharge({ name: 'mercadopago_fee', amount: processingFee(this.body, options.method ?? 'card') });
    if (options.shipping !== undefined && this.body.shipping_amount > 0) {
      const accounts = { from: 'collector', to: 'ml' };
      this.addCharge({ name: 'shp_cross_docking', type: 'shipping', amount: options.shipping, accounts });
    }
    if (options.commission !== undefined) this.addCharge({ ...COMMISSION, amount: options.commission });
    this.reach(options.status ?? 'approved');
    if (options.statusDetail !== undefined) this.patch({ status_detail: options.statusDetail });
    this.time = undefined;
    this.changed = false;
  }

  /** The API's JSON. Each change makes a new object, so a body kept from earlier is a stale version. */
  get body(): PaymentBody {
    return this.current;
  }

  /** @internal */
  bodyAt(time: number): PaymentBody | undefined {
    return this.versions.findLast(({ since }) => since <= time)?.body;
  }

  /** Sets the time that the following changes carry, instead of now. */
  at(date: Date): this {
    this.time = date;
    return this;
  }

  /** Pays it, or captures it when it is authorized. */
  approve(): this {
    return this.change((body, time) =>
      withNet({
        ...body,
        status: 'approved',
        status_detail: body.refunds.some(({ status }) => status !== 'rejected') ? 'partially_refunded' : 'accredited',
        captured: true,
        date_approved: body.date_approved ?? time,
        money_release_date: body.money_release_date ?? paymentTime(daysAfter(new Date(time), RELEASE_DAYS)),
      }),
    );
  }

  /** @internal Captures all that is held, or less. */
  capture(amount?: string): this {
    if (amount !== undefined) this.current = withLowerAmount(this.body, amount);
    return this.approve();
  }

  /** Holds the amount on the card without capturing it. */
  authorize(): this {
    return this.unpaid('authorize').patch({ status: 'authorized', status_detail: 'pending_capture', captured: false });
  }

  /** Rejects the payment, with this `status_detail`. */
  reject(detail = 'cc_rejected_other_reason'): this {
    return this.unpaid('reject').patch({ status: 'rejected', status_detail: detail });
  }

  /** Cancels an unpaid payment. The detail `expired` makes it an expiry. */
  cancel(detail = 'by_collector'): this {
    return this.unpaid('cancel').patch({ status: 'cancelled', status_detail: detail });
  }

  /** Refunds an amount, or all that is left, and the same share of every charge. */
  refund(amount?: string): this {
    return this.paid('refund').change((body, time) =>
      withRefund(body, newRefund(body, amount, 'collector', time), time),
    );
  }

  /** @internal */
  startRefund(amount: string): RefundBody {
    const refund = { ...newRefund(this.body, amount, 'collector', paymentTime(this.now())), status: 'in_process' };
    this.refundsInProcess.push(refund);
    this.order?.follow();
    return refund;
  }

  /** Ends the oldest refund that the fault `pixRefundInContingency` or `orderRefundProcessing` left in process. */
  finishRefund(status: 'approved' | 'rejected' = 'approved'): this {
    const [started] = this.refundsInProcess;
    if (!started) throw new Error(`Payment ${this.id} has no refund in process`);
    if (status === 'approved') requireRefundable(this.body, started.amount);
    this.refundsInProcess.shift();
    const refund = { ...started, status };
    if (status === 'rejected') return this.patch({ refunds: [...this.body.refunds, refund] });
    return this.change((body, time) => withRefund(body, refund, time));
  }

  /** The buyer opens a dispute with Mercado Pago. */
  mediate(): this {
    return this.paid('mediate').patch({ status: 'in_mediation', status_detail: 'pending' });
  }

  /** The buyer opens a dispute with the card's issuer. */
  chargeBack(): this {
    return this.paid('charge back').patch({ status: 'charged_back', status_detail: 'in_process' });
  }

  /** A mediation returns to `approved`; a chargeback keeps its status, with the detail `reimbursed`. */
  winDispute(): this {
    return this.inMediation() ? this.approve() : this.patch({ status_detail: 'reimbursed' });
  }

  /** A mediation ends in a refund of all that is left; a chargeback gets the detail `settled`. */
  loseDispute(): this {
    if (!this.inMediation()) return this.patch({ status_detail: 'settled' });
    return this.refundByMediator('bpp_refunded');
  }

  /** A mediation ends in a refund of all that is left, which Mercado Pago pays. The seller keeps the net. */
  coverDispute(): this {
    if (!this.inMediation()) throw new Error(`Payment ${this.id} is not in mediation`);
    return this.refundByMediator('bpp_covered');
  }

  /** Makes the money available to the seller. */
  release(): this {
    return this.paid('release').change((body, time) => ({
      ...body,
      money_release_status: 'released',
      money_release_date: this.advances && String(body.money_release_date) < time ? body.money_release_date : time,
    }));
  }

  /** @internal The change is dated now, since the clock has passed any time that `at` set. */
  releaseOnItsDate(): void {
    this.time = undefined;
    this.patch({ money_release_status: 'released' });
  }

  /**
   * Releases the net in its `installments`, one each calendar month after the approval. Statements show those that are
   * due by now, and `money_release_date` is the last one's. `money_release_status` changes only with `release()`.
   *
   * @example
   * simulator.createPayment({ amount: '600.00', installments: 6, at: new Date('2026-01-12') }).releaseByInstallments();
   */
  releaseByInstallments(): this {
    const { installments, money_release_status: status } = this.paid('release').body;
    if (status === 'released') throw new Error(`Payment ${this.id} is already released`);
    if (!(installments > 1)) throw new RangeError(`Payment ${this.id} needs the option installments, of 2 or more`);
    this.advances ??= [];
    this.link((body) => ({ money_release_date: paymentTime(dueDates(body).at(-1)!) }));
    return this;
  }

  /**
   * Releases installments early: those with these numbers, from 1, or all that are left. The `fee`, by default 2% of
   * them, is a line with an id of its own. The payment does not change.
   *
   * @example
   * payment.at(new Date('2026-03-01')).advanceInstallments({ installments: [5, 6], fee: '7.90' });
   */
  advanceInstallments({ installments, fee }: { installments?: readonly number[]; fee?: string } = {}): this {
    if (!this.advances) throw new Error(`Call releaseByInstallments() on payment ${this.id} first`);
    const [at, taken] = [this.now(), this.advances.flatMap((advance) => advance.installments)];
    const isOver = this.body.money_release_status === 'released' || /^(refunded|charged_back)$/.test(this.body.status);
    const left = dueDates(this.body).flatMap((due, index) =>
      !isOver && due > at && !taken.includes(index + 1) ? index + 1 : [],
    );
    const chosen = installments ?? left;
    if (chosen.length === 0 || chosen.some((one) => !left.includes(one))) {
      throw new RangeError(
        `Cannot advance those installments of payment ${this.id}. Left: ${left.join(', ') || 'none'}`,
      );
    }
    const amount = fee === undefined ? undefined : parseAmount(fee, this.body.currency_id);
    this.advances.push({ at, installments: chosen, fee: amount, feeId: randomDigits(12) });
    return this;
  }

  /** Adds a fee, tax or freight charge. After approval it changes the net. */
  addCharge(charge: ChargeOptions): this {
    return this.change((body, time) => withCharge(body, charge, time));
  }

  /** Overwrites top-level fields with no check and no arithmetic, and moves `date_last_updated` unless given. */
  patch(fields: Fields): this {
    return this.change((body) => ({ ...body, ...fields }));
  }

  /** @internal Makes it point at another resource. A real payment does so from its start, so its date does not move. */
  link(fields: (body: PaymentBody) => Fields): void {
    this.current = { ...this.body, ...fields(this.body) };
    this.versions.at(-1)!.body = this.current;
  }

  /** The content of its notification. For the payment of an online order, it is the order's notification. */
  announce(channel: Channel): Announcement {
    if (!this.order) return this.announceItself(channel);
    const announcement = this.order.announce(channel);
    if (!announcement) throw new Error(`Mercado Pago does not announce an order by ${channel}`);
    return announcement;
  }

  /** @internal */
  announceItself(channel: Channel): Announcement {
    if (channel === 'ipn') return ipn('payment', this.id, this.id);
    const action = this.changed ? 'payment.updated' : 'payment.created';
    return webhook('payment', this.id, this.sellerId, { action, live_mode: this.body.live_mode });
  }

  private change(next: (body: PaymentBody, time: string) => PaymentBody): this {
    const now = this.now();
    const time = paymentTime(now);
    this.current = next({ ...this.body, date_last_updated: time }, time);
    this.versions.push({ body: this.current, since: now.getTime() });
    this.changed = true;
    this.order?.follow();
    return this;
  }

  private refundByMediator(detail: string): this {
    return this.change((body, time) => ({
      ...withRefund(body, newRefund(body, undefined, 'bpp', time), time),
      status_detail: detail,
    }));
  }

  private now(): Date {
    // Only an explicit `at` may take a payment back in time.
    return this.time ?? new Date(Math.max(currentDate().getTime(), Date.parse(this.body.date_last_updated) || 0));
  }

  private reach(status: string): this {
    const paths: Record<string, () => this> = {
      pending: () => this,
      in_process: () => this.patch({ status, status_detail: 'pending_review_manual' }),
      authorized: () => this.authorize(),
      approved: () => this.approve(),
      rejected: () => this.reject(),
      cancelled: () => this.cancel(),
      refunded: () => this.approve().refund(),
      in_mediation: () => this.approve().mediate(),
      charged_back: () => this.approve().chargeBack(),
    };
    return paths[status]?.() ?? this.patch({ status, status_detail: status });
  }

  private paid(verb: string): this {
    if (this.body.date_approved === null) throw new Error(`Cannot ${verb} payment ${this.id}: it was never approved`);
    return this;
  }

  private unpaid(verb: string): this {
    if (this.body.date_approved !== null) throw new Error(`Cannot ${verb} payment ${this.id}: it was already approved`);
    return this;
  }

  private inMediation(): boolean {
    const { status } = this.body;
    if (status !== 'in_mediation' && status !== 'charged_back') throw new Error(`Payment ${this.id} is not in dispute`);
    return status === 'in_mediation';
  }
}
