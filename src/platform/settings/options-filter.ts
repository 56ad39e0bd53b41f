import type { ReciboOptions } from './options.js';

export type OptionsFilter = (options: ReciboOptions) => ReciboOptions;

/** Global, as the environment is: the test kit starts before the host's modules exist, and cannot be injected into them. */
let current: OptionsFilter | undefined;

/** The filter can change the options of every `ReciboModule`. Returns a function that removes it. */
export function installOptionsFilter(filter: OptionsFilter): () => void {
  current = filter;
  return () => (current = undefined);
}

export function filterOptions(options: ReciboOptions): ReciboOptions {
  return current?.(options) ?? options;
}
