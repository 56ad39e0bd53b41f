export type { Chargeback } from './chargeback.js';
export * from './chargebacks.module.js';
