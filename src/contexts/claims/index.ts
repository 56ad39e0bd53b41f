export type { Claim } from './claim.js';
export * from './claims.module.js';
