export * from './receivable.events.js';
export * from './receivable.js';
export * from './receivables.js';
export * from './receivables.module.js';
export { type ReceivableRow, selectReceivables, toReceivable } from './receivable-items.js';
export * from './references.js';
export { OrdersWithoutPayment } from './orders-without-payment.js';
export { creationOf, holdsMoney, isBeforeSince, type Money, type Tally, tallyOf } from './tally.js';
export { hasOpenReceivable } from './receivables.sql.js';
