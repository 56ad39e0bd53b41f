// Whatever is exported here is promised to keep working.
export * from './contexts/payments/payment.events.js';
export type { Charge, Payment, Refund } from './contexts/payments/index.js';
export type { EventEnvelope } from './events/index.js';
export type { ReciboOptions } from './platform/index.js';
export { ReciboModule } from './recibo.module.js';
