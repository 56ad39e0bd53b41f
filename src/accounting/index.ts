export * from './accounting.module.js';
export { type LedgerScope, ReciboLedger } from './recibo-ledger.js';
