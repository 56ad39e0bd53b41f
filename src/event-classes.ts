// Every event that Recibo itself records. All of them are public.

export * from './contexts/chargebacks/chargeback.events.js';
export * from './contexts/claims/claim.events.js';
export * from './contexts/delivery/delivery.events.js';
export * from './contexts/mp-connect/seller.events.js';
export * from './contexts/orders/merchant-order.events.js';
export * from './contexts/orders/order.events.js';
export * from './contexts/payments/payment.events.js';
export * from './contexts/point/point-intent.events.js';
export * from './contexts/subscriptions/invoice.events.js';
export * from './contexts/subscriptions/plan.events.js';
export * from './contexts/subscriptions/subscription.events.js';
export * from './contexts/wallet/agreement.events.js';
export * from './contexts/wallet/card.events.js';
export * from './projections/receivables/receivable.events.js';
export * from './refunds/refund.events.js';
export * from './statements/statement.events.js';
