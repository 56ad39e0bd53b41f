export * from './admin.guard.js';
export * from './admin.module.js';
export { AuditLog } from './audit-log.js';
export * from './input.js';
export * from './paging.js';
export * from './resource-routes.js';
