export * from './chargebacks.module.js';
