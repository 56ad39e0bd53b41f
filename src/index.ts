// Whatever is exported here is promised to keep working.

// The events, and the state that they carry
export * from './event-classes.js';
export type { Charge, Payment, Refund } from './contexts/payments/index.js';
export type { Order, OrderCashOut, OrderPayment, OrderRefund } from './contexts/orders/order.js';
export type { MerchantOrder, MerchantOrderPayment } from './contexts/orders/merchant-order.js';
export type { Subscription } from './contexts/subscriptions/subscription.js';
export type { Plan } from './contexts/subscriptions/plan.js';
export type { Invoice } from './contexts/subscriptions/invoice.js';
export type { Chargeback } from './contexts/chargebacks/chargeback.js';
export type { Claim } from './contexts/claims/claim.js';
export type { PointIntent } from './contexts/point/point-intent.js';
export type { Delivery } from './contexts/delivery/delivery.js';
export type { Agreement } from './contexts/wallet/agreement.js';
export type { Card } from './contexts/wallet/card.js';
export type { Statement } from './statements/statement.js';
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
export { isReciboRoute } from './platform/http/recibo-controller.js';
export type {
  ForwardingOptions,
  NamedApplicationOptions,
  Operator,
  ReciboOptions,
} from './platform/settings/options.js';

// Business logic
export { type EventClass, type EventEnvelope, ReciboEvent } from './events/index.js';
export {
  DurableHandler,
  type HandlerClient,
  type HandlerContext,
  type HandlerOptions,
} from './events/handlers/index.js';
export { brokerHandler, type BrokerHandlerOptions } from './events/handlers/broker-handler.js';
export {
  type Expectation,
  type CancelOptions,
  type Receivable,
  Receivables,
  type ReceivableScope,
  type ReceivableStatus,
  type ScopedReceivable,
} from './projections/receivables/index.js';
export { type RefundOptions, type RefundRequest, Refunds } from './refunds/index.js';
export type { TransactionContext } from './platform/database/caller-transaction.js';

export {
  ReciboResources,
  type Resource,
  type ResourceFilter,
  type ResourceKinds,
  type ResourceScope,
} from './recibo-resources.js';
export { type CommissionTotal, type LedgerScope, type OwnEntry, ReciboLedger } from './accounting/index.js';
export type { LedgerReport, ReportedEntries } from './projections/ledger/index.js';
export {
  ReciboSubscriptions,
  type StandingOptions,
  type SubscriptionStanding,
} from './contexts/subscriptions/index.js';

// Modules of your own

export { followPayments, type PaymentFollower, SyncPayment } from './contexts/payments/index.js';
export { newEvent, type NewEvent, Projection, type Projector } from './events/index.js';
export type { Transaction } from './platform/database/database.js';
export { AdminController } from './platform/http/admin.guard.js';
export { Input } from './platform/http/input.js';
export type { Fields } from './platform/values/fields.js';
export {
  type EventDraft,
  type FetchOptions,
  type Follow,
  resourceRoutes,
  type ResourceState,
  type ResourceType,
  type Sync,
  SyncCommand,
  TopicHandler,
  type TopicOptions,
  type TopicReading,
  type TopicSearch,
  type Wire,
} from './sync/index.js';
