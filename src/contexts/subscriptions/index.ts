export * from './subscriptions.module.js';
export { ReciboSubscriptions, type StandingOptions } from './standing/recibo-subscriptions.js';
export type { SubscriptionStanding } from './standing/subscription-standing.js';
