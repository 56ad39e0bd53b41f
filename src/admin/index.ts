export { AdminModule } from './admin.module.js';
export { type ClockOffsets, clockSkew } from './attention/clock-skew.js';
export { riskySettings } from './attention/risky-settings.js';
export { AuditLog } from './audit/audit-log.js';
export { addPastCounts } from './monitoring/past-counts.js';
export { OrderExplainer } from './orders/order-explainer.js';
export { withheldSales } from './orders/withheld-sales.js';
