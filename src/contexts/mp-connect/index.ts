export * from './seller.events.js';
export * from './seller.js';
