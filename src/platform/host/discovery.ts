import type { DiscoveryService } from '@nestjs/core';

export interface Decorated<Instance, Metadata> {
  name: string;
  instance: Instance;
  metadata: Metadata;
}

/** Finds the providers, in any module of the application, whose class carries this metadata. Each class counts once. */
export function findDecorated<Instance, Metadata>(
  discovery: DiscoveryService,
  key: string,
): Decorated<Instance, Metadata>[] {
  const found = new Map<unknown, Decorated<Instance, Metadata>>();
  for (const provider of discovery.getProviders()) {
    const instance: unknown = provider.instance;
    const type = typeof instance === 'object' ? instance?.constructor : undefined;
    const metadata = type && (Reflect.getMetadata(key, type) as Metadata | undefined);
    if (!type || metadata === undefined) continue;
    if (!provider.isDependencyTreeStatic()) {
      throw new Error(
        `${type.name} runs outside any request, so it cannot be request-scoped or depend on a request-scoped provider`,
      );
    }
    found.set(type, { name: type.name, instance: instance as Instance, metadata });
  }
  return [...found.values()];
}
