export * from './balance-sheet.js';
export type { Difference } from './differences.js';
export * from './entry.entity.js';
export { SUSPENSE } from './implied-balances.js';
export * from './ledger.module.js';
export * from './rebuild.js';
export * from './verify.js';
