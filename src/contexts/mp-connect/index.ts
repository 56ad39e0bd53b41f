export * from './seller.events.js';
export * from './seller.js';
export * from './mp-connect.module.js';
export * from './recibo-sellers.js';
export type { LinkOptions, SellerLink } from './link-flow.js';
export { selectSellers } from './seller-rows.js';
export { findSellerId } from './stored-aliases.js';
