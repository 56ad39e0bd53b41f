export * from './balance-sheet.js';
export * from './entry.entity.js';
export { SUSPENSE } from './implied-balances.js';
export * from './ledger.module.js';
