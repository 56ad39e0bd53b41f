export type { Backfill } from './backfill.js';
export * from './backfiller.js';
export * from './backfills.js';
export * from './reconciliation.module.js';
export * from './sweeps.js';
