import { randomUUID } from 'node:crypto';
import type { SimulatedPayment } from '../payment.js';
import { apiTime, bareId, type Fields } from '../wire.js';
import type { World } from '../world.js';
import { type Checkout, CHECKOUT_PAGE_PATH } from './checkout.js';
import type { Offer } from './offer.js';
import type { PreferenceRequest } from './preference-request.js';

export const PREFERENCES_PATH = '/checkout/preferences';

/** A Checkout Pro preference. Unlike an order, it can be paid more than once. */
export class Preference implements Checkout {
  readonly id: string;
  readonly body: Fields;
  readonly offer: Offer;
  readonly payments: SimulatedPayment[] = [];

  constructor(
    private readonly world: World,
    readonly sellerId: string,
    private readonly request: PreferenceRequest,
  ) {
    const { url, clientId, sellerId: ownerId } = world.application;
    this.id = `${sellerId}-${randomUUID()}`;
    this.offer = request.offer;
    const initPoint = `${url}${CHECKOUT_PAGE_PATH}/${this.id}`;
    this.body = {
      ...request.fields,
      id: this.id,
      collector_id: bareId(sellerId),
      client_id: clientId,
      marketplace: sellerId === ownerId ? 'NONE' : `MP-MKT-${clientId}`,
      date_created: apiTime(new Date(world.clock.now())),
      init_point: initPoint,
      sandbox_init_point: initPoint,
    };
  }

  get closedBecause(): string | undefined {
    const now = this.world.clock.now();
    const isOpen = this.request.opensAt <= now && now <= this.request.closesAt;
    return isOpen ? undefined : 'The preference has expired, or is not valid yet';
  }

  add(payment: SimulatedPayment): void {
    this.payments.push(payment);
  }

  returnQuery({ id, body }: SimulatedPayment): Record<string, string> {
    return {
      collection_id: id,
      collection_status: body.status,
      payment_id: id,
      status: body.status,
      external_reference: String(body.external_reference),
      payment_type: body.payment_type_id,
      preference_id: this.id,
    };
  }
}
