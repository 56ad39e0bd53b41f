export { type Order, stageOf } from './order.js';
export { ORDER } from './order.rules.js';
export { paidTransactions } from './paid-transactions.js';
export * from './orders.module.js';
