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
  maxWorkers: '100%',
  workerIdleMemoryLimit: '500MB',
};
