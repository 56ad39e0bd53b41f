export * from './subscriptions.module.js';
