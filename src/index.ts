// Whatever is exported here is promised to keep working.

// Each context's events, and the state that they carry
export * from './contexts/payments/payment.events.js';
export type { Charge, Payment, Refund } from './contexts/payments/index.js';
export * from './contexts/orders/order.events.js';
export type { Order, OrderPayment } from './contexts/orders/order.js';
export * from './contexts/orders/merchant-order.events.js';
export type { MerchantOrder, MerchantOrderPayment } from './contexts/orders/merchant-order.js';
export * from './contexts/subscriptions/subscription.events.js';
export type { Subscription } from './contexts/subscriptions/subscription.js';
export * from './contexts/subscriptions/plan.events.js';
export type { Plan } from './contexts/subscriptions/plan.js';
export * from './contexts/subscriptions/invoice.events.js';
export type { Invoice } from './contexts/subscriptions/invoice.js';
export * from './contexts/chargebacks/chargeback.events.js';
export type { Chargeback } from './contexts/chargebacks/chargeback.js';
export * from './contexts/claims/claim.events.js';
export type { Claim } from './contexts/claims/claim.js';
export * from './contexts/point/point-intent.events.js';
export type { PointIntent } from './contexts/point/point-intent.js';
export * from './contexts/delivery/delivery.events.js';
export type { Delivery } from './contexts/delivery/delivery.js';
export * from './contexts/wallet/agreement.events.js';
export type { Agreement } from './contexts/wallet/agreement.js';
export * from './contexts/wallet/card.events.js';
export type { Card } from './contexts/wallet/card.js';
export * from './contexts/mp-connect/seller.events.js';
export type { Seller, SellerStatus } from './contexts/mp-connect/seller.js';
export {
  type AccessTokenOptions,
  type LinkOptions,
  ReciboSellers,
  type SellerLink,
} from './contexts/mp-connect/index.js';
export { SellerNotConnected } from './mercadopago/index.js';

// Setting up
export { type ReciboAsyncOptions, ReciboModule } from './recibo.module.js';
export {
  type ForwardingOptions,
  isReciboRoute,
  type NamedApplicationOptions,
  type ReciboOptions,
} from './platform/index.js';

// Business logic
export { type EventClass, type EventEnvelope, ReciboEvent } from './events/index.js';
export { DurableHandler, type HandlerContext, type HandlerOptions } from './handlers/index.js';
export { brokerHandler, type BrokerHandlerOptions } from './handlers/broker-handler.js';
export * from './receivables/receivable.events.js';
export {
  type Expectation,
  type Receivable,
  Receivables,
  type ReceivableScope,
  type ReceivableStatus,
  type ScopedReceivable,
} from './receivables/index.js';

// Modules of your own
export { resourceRoutes } from './admin/index.js';
export { SyncPayment } from './contexts/payments/index.js';
export { newEvent, type NewEvent, Projection, type Projector } from './events/index.js';
export type { Fields, Transaction } from './platform/index.js';
export {
  type EventDraft,
  type FetchOptions,
  type ResourceState,
  type ResourceType,
  type Sync,
  SyncCommand,
  TopicHandler,
  type TopicOptions,
  type TopicReading,
  type Wire,
} from './sync/index.js';
