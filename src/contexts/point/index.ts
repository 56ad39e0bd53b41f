export * from './point.module.js';
