import { availableParallelism } from 'node:os';

export default {
  roots: ['src', 'test'],
  testRegex: '\\.spec\\.ts$',
  extensionsToTreatAsEsm: ['.ts'],
  // The browser tests run the example shop, which imports the package by its name.
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': '$1', '^recibo$': '<rootDir>/src/index.ts' },
  transform: {
    '^.+\\.ts$': [
      '@swc/jest',
      {
        jsc: {
          target: 'es2023',
          parser: { syntax: 'typescript', decorators: true },
          transform: { legacyDecorator: true, decoratorMetadata: true },
        },
      },
    ],
  },
  testEnvironment: '<rootDir>/test/support/leak-check.js',
  globalSetup: '<rootDir>/test/support/global-setup.js',
  globalTeardown: '<rootDir>/test/support/global-teardown.js',
  testTimeout: 60_000,
  // A spec spends part of its time waiting. Past twelve workers, their one PostgreSQL could run out of connections.
  maxWorkers: Math.min(12, Math.ceil(1.5 * availableParallelism())),
  // A worker's heap grows with each spec file, and a large one slows it down.
  workerIdleMemoryLimit: '1GB',
  // On a busy machine a clean worker needs more than the default half second. The test environment finds real leaks.
  workerGracefulExitTimeout: 10_000,
};
