export type { Backfill } from './backfills/backfill.js';
export * from './backfills/backfiller.js';
export * from './backfills/backfills.js';
export * from './reconciliation.module.js';
export * from './sweeps/sweeps.js';
export { TopicSearches } from './search/topic-searches.js';
export { PaymentSearch } from './search/payment-search.js';
export * from './choose-sellers.js';
export * from './steps.js';
