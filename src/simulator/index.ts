export type { Call, Interceptor } from './api.js';
export type {
  Channel,
  Notifiable,
  NotificationOptions,
  NotifyOptions,
  Pointer,
  SimulatedNotification,
} from './notification.js';
export type { ChargeBody, PaymentBody, PaymentMethod, PaymentOptions, RefundBody } from './payment-body.js';
export type { ChargeOptions } from './payment-money.js';
export type { SimulatedPayment } from './payment.js';
export type { Reply } from './replies.js';
export type { ResourceOptions, SimulatedResource } from './resource.js';
export type { SellerCredentials, SellerOptions } from './sellers.js';
export { Simulator, type SimulatorOptions } from './simulator.js';
export type {
  AgreementOptions,
  CardOptions,
  ChargebackOptions,
  ClaimOptions,
  DeliveryOrderOptions,
  InvoiceOptions,
  MerchantOrderOptions,
  OrderOptions,
  PlanOptions,
  PointIntentOptions,
  SimulatedAgreement,
  SimulatedCard,
  SimulatedChargeback,
  SimulatedClaim,
  SimulatedDeliveryOrder,
  SimulatedInvoice,
  SimulatedMerchantOrder,
  SimulatedOrder,
  SimulatedPlan,
  SimulatedPointIntent,
  SimulatedSubscription,
  SubscriptionOptions,
} from './topics/index.js';
export type { Fields } from './wire.js';
