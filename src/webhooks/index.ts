export * from './admin/notification-filter.js';
export * from './admin/notification.entity.js';
export * from './admin/replayer.js';
export * from './webhooks.controller.js';
export * from './webhooks.module.js';
export * from './admin/notification-items.js';
export { REFUSALS } from './verify/authenticity.js';
export * from './upkeep/notification-eraser.js';
export * from './store/storing-check.js';
