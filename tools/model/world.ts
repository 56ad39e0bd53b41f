import type { History, Step } from './history.js';
import { buyerPaid, changed, type TruePayment } from './true-payment.js';

/** Recibo believes what fetches a minute apart keep returning, so it assumes that no server lags that long. */
const MAX_LAG_SECONDS = 59;

interface Versions {
  all: TruePayment[];
  /** The indexes of the newest version that was served, and of the newest that was served without a flaw. */
  served: number;
  servedIntact: number;
}

/** The independent model: what happened at Mercado Pago and in the shop, and what Recibo was told. */
export class World {
  now = 0;
  order: { cents: number; expiresAt: number | null; cancelled: boolean } | undefined;
  readonly alerted = new Set<number>();
  /** Whether refunds have been requested, and nothing else has changed the order's money since it was paid. */
  mustStayPaid = false;
  /** What requested refunds have taken off the order's amount. */
  private waived = 0;
  private readonly payments = new Map<number, Versions>();

  constructor(readonly history: History) {}

  /** The present version of each payment. */
  truth(): TruePayment[] {
    return [...this.payments.values()].map(({ all }) => all.at(-1)!);
  }

  apply(step: Step): void {
    const { now, order } = this;
    if (step.do === 'wait') this.now += step.seconds;
    if (step.do === 'attempt') {
      const { payment, cents, shipping, currency, approved, link } = step;
      const times = { createdAt: now, updatedAt: now, approvedAt: approved ? now : null, releasedAt: null };
      const stage = approved ? 'approved' : 'pending';
      const first: TruePayment = { id: idOf(payment), link, currency, cents, shipping, stage, refunds: [], ...times };
      this.payments.set(first.id, { all: [first], served: -1, servedIntact: 0 });
    }
    if (step.do === 'change') {
      const versions = this.payments.get(idOf(step.payment))?.all;
      const next = versions && changed(versions.at(-1)!, step.change, now);
      if (next) versions.push(next);
      if (step.change === 'refund_part') this.mustStayPaid = false;
    }
    if (step.do === 'declare') {
      const expiresAt = step.expiresAt === undefined ? (order?.expiresAt ?? null) : step.expiresAt;
      this.order = { cents: step.cents, expiresAt, cancelled: order?.cancelled ?? false };
    }
    if (step.do === 'cancel' && order) order.cancelled = true;
    if (step.do === 'reopen' && order) {
      this.order = { ...order, cancelled: false, expiresAt: this.hasExpired() ? null : order.expiresAt };
    }
  }

  /** Returns the cents that were requested, or nothing if the payment cannot be refunded. */
  requestRefund(id: number, isRefused: boolean): number | undefined {
    const versions = this.payments.get(id)?.all;
    const next = this.order && versions && changed(versions.at(-1)!, 'refund_part', this.now);
    if (!next) return undefined;
    const [{ cents }, { least, most }] = [next.refunds.at(-1)!, this.price()];
    const paid = this.truth().reduce((total, one) => total + this.paidBy(one), 0);
    this.mustStayPaid = paid >= least;
    if (isRefused) return cents;
    if (paid >= least) this.waived += Math.max(0, cents - Math.max(0, paid - most));
    versions.push(next);
    return cents;
  }

  /** The version that a server which is `lag` versions behind returns. */
  serve(id: number, lag: number, isIntact: boolean): TruePayment | undefined {
    const versions = this.payments.get(id);
    if (!versions) return undefined;
    const { all } = versions;
    const oldestCurrent = all.findLastIndex(({ updatedAt }) => updatedAt < this.now - MAX_LAG_SECONDS);
    const index = Math.max(all.length - 1 - lag, oldestCurrent, 0);
    versions.served = Math.max(versions.served, index);
    if (isIntact) versions.servedIntact = Math.max(versions.servedIntact, index);
    return all[index];
  }

  /** What the buyer was charged for the payments that any response has shown, themselves or as an order. */
  shownMoney(): number {
    const shown = [...this.payments.values()].flatMap(({ all, served }) => all[served] ?? []);
    return shown.reduce((total, { approvedAt, cents }) => total + (approvedAt === null ? 0 : cents), 0);
  }

  /** Whether another payment has its amount, and nothing says which of the two its order is about. */
  hasTwin(id: number): boolean {
    const own = this.payments.get(id)?.all[0];
    const isTwin = (step: Step): boolean =>
      step.do === 'attempt' && idOf(step.payment) !== id && step.cents === own?.cents;
    return own?.link === 'neither' && this.history.steps.some(isTwin);
  }

  isOfOrder(id: number): boolean {
    return this.payments.get(id)?.all[0]!.link !== undefined;
  }

  hasExpired(): boolean {
    return this.now > (this.order?.expiresAt ?? Infinity);
  }

  belongsToOrder({ createdAt }: TruePayment): boolean {
    return createdAt >= (this.history.since ?? 0);
  }

  /** What this version pays towards the order, late or not. */
  paidBy(payment: TruePayment): number {
    return payment.currency === this.history.currency && this.belongsToOrder(payment) ? buyerPaid(payment) : 0;
  }

  paidInTimeBy(payment: TruePayment): number {
    return (payment.approvedAt ?? 0) > (this.order?.expiresAt ?? Infinity) ? 0 : this.paidBy(payment);
  }

  /** The most money that the responses so far can justify. A refund that no intact response has shown is not known. */
  justifiedMoney(): number {
    let total = 0;
    for (const { all, served, servedIntact } of this.payments.values()) {
      total += Math.max(0, ...all.slice(servedIntact, served + 1).map((version) => this.paidInTimeBy(version)));
    }
    return total;
  }

  /** The least and the most that pay the order exactly. */
  price(): { least: number; most: number } {
    const { cents } = this.order!;
    const unit = this.history.currency === 'COP' ? 100 : 1;
    return { least: Math.floor(cents / unit) * unit - this.waived, most: Math.ceil(cents / unit) * unit - this.waived };
  }
}

export function idOf(payment: number): number {
  return 1000 + payment;
}
