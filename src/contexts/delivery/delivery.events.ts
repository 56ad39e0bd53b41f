import { ReciboEvent } from '../../events/recibo-event.js';
import type { Delivery } from './delivery.js';

/** Carries the delivery as it was when the event was recorded. */
export abstract class DeliveryEvent extends ReciboEvent<{ readonly delivery: Delivery }> {}

/** Recibo saw the delivery for the first time, in any status. */
export class DeliveryCreated extends DeliveryEvent {
  static readonly type = 'delivery.created';
  declare readonly type: typeof DeliveryCreated.type;
}

/** Any other change, such as `shipped` or `not_delivered`. */
export class DeliveryUpdated extends DeliveryEvent {
  static readonly type = 'delivery.updated';
  declare readonly type: typeof DeliveryUpdated.type;
}

/** The delivery reached the buyer. */
export class DeliveryDelivered extends DeliveryEvent {
  static readonly type = 'delivery.delivered';
  declare readonly type: typeof DeliveryDelivered.type;
}

/** The delivery was cancelled. */
export class DeliveryCancelled extends DeliveryEvent {
  static readonly type = 'delivery.cancelled';
  declare readonly type: typeof DeliveryCancelled.type;
}
