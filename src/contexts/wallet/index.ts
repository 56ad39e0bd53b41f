export * from './wallet.module.js';
