export * from './event-log.js';
export * from './event-traces.js';
export * from './event.entity.js';
export * from './events.module.js';
export * from './following/log-followers.js';
export * from './new-event.js';
export * from './projection.js';
export * from './recibo-event.js';
export { recordedAfter } from './recorded-after.js';
