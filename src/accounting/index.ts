export * from './accounting.module.js';
export { type LedgerScope, type OwnEntry, ReciboLedger } from './recibo-ledger.js';
export type { CommissionTotal } from './commissions/commission-totals.js';
