import type { Amount } from '../platform/values/money.js';

/** An imported file. Its days are the seller's local days, as `YYYY-MM-DD`, and both ends are included. */
export interface Statement {
  readonly id: string;
  readonly sellerId: string;
  readonly mode: 'live' | 'test';
  readonly currency: string;
  readonly format: 'account_statement' | 'release_report';
  readonly from: string;
  readonly to: string;
  /** The available balance at the start of `from`. */
  readonly opening: Amount;
  /** The available balance at the end of `to`. */
  readonly closing: Amount;
  /** How many lines it has. */
  readonly lines: number;
  /** `daily`: Recibo fetched it from Mercado Pago. */
  readonly source: 'upload' | 'daily';
  readonly importedAt: string;
  readonly withdrawnAt: string | null;
}
