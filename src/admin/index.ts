export { AdminModule } from './admin.module.js';
export { AuditLog } from './audit/audit-log.js';
export { addPastCounts } from './monitoring/past-counts.js';
export * from './attention/clock-skew.js';
export * from './attention/risky-settings.js';
export * from './orders/withheld-sales.js';
export { OrderExplainer } from './orders/order-explainer.js';
