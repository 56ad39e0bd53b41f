import { RequestMethod } from '@nestjs/common';
import type { ApplicationConfig } from '@nestjs/core';

/** Where a route is really served: under the host's global prefix, unless the host has excluded it. */
export function mountedPath(config: ApplicationConfig, method: string, path: string): string {
  const isExcluded = config
    .getGlobalPrefixOptions()
    .exclude?.some(
      ({ requestMethod, pathRegex }) =>
        ['ALL', method.toUpperCase()].includes(RequestMethod[requestMethod] ?? 'ALL') && pathRegex.test(path),
    );
  const prefix = isExcluded ? '' : config.getGlobalPrefix().replace(/^\/+|\/+$/g, '');
  return prefix ? `/${prefix}${path}` : path;
}
