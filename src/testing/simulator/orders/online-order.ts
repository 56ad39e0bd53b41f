import { isDeepStrictEqual } from 'node:util';
import type { Checkout } from '../checkout/checkout.js';
import type { Offer } from '../checkout/offer.js';
import type { Announcement, Channel } from '../notification.js';
import { isHeld, isPending } from '../payment-status.js';
import type { PaymentOwner, SimulatedPayment } from '../payment.js';
import { newOrderId, orderWebhook, type State } from '../topics/order-parts.js';
import type { Fields } from '../wire.js';
import type { World } from '../world.js';
import { orderBody, type OrderFacts } from './order-body.js';
import type { OrderRequest } from './order-request.js';
import type { SimulatedOnlineOrder } from './simulated-online-order.js';

export class OnlineOrder implements SimulatedOnlineOrder, Checkout, PaymentOwner {
  readonly id = newOrderId();
  readonly offer: Offer;
  readonly payments: SimulatedPayment[] = [];
  private readonly facts: OrderFacts;
  private content: Fields & State;
  private updatedAt: number;
  private version = 0;

  constructor(
    private readonly world: World,
    readonly sellerId: string,
    request: OrderRequest,
  ) {
    const { application, clock, faults } = world;
    this.offer = request.offer;
    this.updatedAt = clock.now();
    this.facts = {
      identity: { id: this.id, sellerId, applicationId: application.clientId, createdAt: new Date(this.updatedAt) },
      request,
      simulatorUrl: application.url,
      payments: this.payments,
      hasNumericReferences: faults.occurs('numericReferenceId'),
    };
    this.content = orderBody(this.facts);
    if (request.expiresAt !== undefined) clock.at(request.expiresAt, () => this.reachDeadline());
  }

  get body(): Fields & State {
    return { ...this.content, last_updated_date: new Date(this.updatedAt).toISOString() };
  }

  get closedBecause(): string | undefined {
    const { status, status_detail: detail } = this.content;
    if (detail !== 'created' && detail !== 'waiting_retry') return `The order is ${status} (${detail})`;
    return this.world.clock.now() < (this.facts.request.opensAt ?? 0) ? 'The order is not available yet' : undefined;
  }

  add(payment: SimulatedPayment): void {
    this.payments.push(payment);
    payment.order = this;
    if (this.world.faults.occurs('paymentPointsAtOrder')) {
      const references = [{ id: this.id, type: 'ORDER_MP' }];
      payment.link((body) => ({ point_of_interaction: { ...(body.point_of_interaction as Fields), references } }));
    }
    this.follow();
  }

  returnQuery(): Record<string, string> {
    const { reference } = this.offer.sale;
    return { order_id: this.id, status: this.content.status, ...(reference && { external_reference: reference }) };
  }

  expire(): this {
    return this.end('expired');
  }

  end(ending: 'canceled' | 'expired'): this {
    const { status } = this.content;
    if (!['created', 'action_required', 'processing'].includes(status)) {
      throw new Error(`Order ${this.id} is already ${status}`);
    }
    this.facts.ending = ending;
    const open = this.payments.find((payment) => isPending(payment) || isHeld(payment));
    open?.cancel(ending === 'expired' ? 'expired' : 'by_collector');
    this.follow();
    return this;
  }

  follow(caseId?: string): void {
    this.facts.caseId = caseId ?? this.facts.caseId;
    if (this.payments.some(({ body }) => body.status === 'refunded')) {
      this.facts.staysProcessed ??= this.world.faults.occurs('refundedOrderStaysProcessed');
    }
    const next = orderBody(this.facts);
    if (isDeepStrictEqual(next, this.content)) return;
    this.content = next;
    this.version += 1;
    // Two changes within a millisecond must still be told apart by their times.
    this.updatedAt = Math.max(this.world.clock.now(), this.updatedAt + 1);
  }

  announce(channel: Channel): Announcement | undefined {
    const { identity, caseId } = this.facts;
    return channel === 'ipn'
      ? undefined
      : orderWebhook({ ...identity, body: this.body, version: this.version }, caseId);
  }

  notify(): void {
    const { faults, outbox } = this.world;
    const payment = this.payments.at(-1);
    if (payment && faults.occurs('orderPaymentNotifications')) {
      outbox.notify('payment', { id: payment.id, announce: (channel) => payment.announceItself(channel) });
    }
    // No notification is known for these, so an application must not depend on one.
    const silent = this.facts.request.charge ? ['in_process'] : ['created', 'in_process', 'waiting_retry', 'expired'];
    const { status, status_detail: detail } = this.content;
    const isSilent = status !== 'charged_back' && silent.includes(detail);
    if (!isSilent && !faults.occurs('noOrderNotifications')) outbox.notify('order', this);
  }

  /** A payment that is pending keeps its own deadline, so the order can still be paid after this one. */
  private reachDeadline(): void {
    if (this.content.status_detail === 'waiting_retry' && this.world.faults.occurs('orderOutlivesDeadline')) return;
    this.facts.ending ??= 'expired';
    this.follow();
  }
}

export function findOrder(world: World, id: string): OnlineOrder | undefined {
  return world.find(OnlineOrder, `/v1/orders/${id}`);
}
