export * from './deciding-payment.js';
export * from './named-payments.js';
export * from './payment.events.js';
export * from './payment.js';
export * from './payment.rules.js';
export * from './payments.module.js';
export * from './read-payment.js';
export { SyncPayment } from './sync-payment.command.js';
