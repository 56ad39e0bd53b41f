export * from './deliveries.js';
export * from './delivery-states.sql.js';
export { DurableHandler, type HandlerClient, type HandlerContext, type HandlerOptions } from './durable-handler.js';
export * from './handler-host.js';
export * from './handlers.module.js';
export * from './handler-registry.js';
export * from './earlier-events.js';
export * from './erase-reasons.js';
