export type { RefundRequest } from './refund-request.js';
export { refundsOf, toRequest } from './refund-rows.js';
export * from './refunds.js';
export * from './refunds.module.js';
