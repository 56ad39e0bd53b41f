export * from './accounting.module.js';
