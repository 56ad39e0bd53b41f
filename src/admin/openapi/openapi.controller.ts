import { Get } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { AdminController } from '../../platform/http/admin.guard.js';
import { mountedPath } from '../../platform/host/routes/mounted-path.js';
import { Routes } from '../../platform/host/routes/routes.js';
import { movedPath } from '../../platform/settings/read-paths.js';
import { Settings } from '../../platform/settings/settings.js';
import { describeRoute } from './describe-route.js';
import type { OpenApiDocument } from './openapi-document.js';
import { OPENAPI_DOCUMENT } from './openapi.generated.js';

@AdminController('openapi.json')
export class OpenApiController {
  constructor(
    private readonly config: ApplicationConfig,
    private readonly settings: Settings,
    private readonly routes: Routes,
  ) {}

  /** Returns this document. It lists the routes that this process serves, with their full paths. */
  @Get()
  get(): OpenApiDocument {
    const served = new Set(this.routes.served.map(({ method, path }) => `${method} ${toTemplate(path)}`));
    const paths: OpenApiDocument['paths'] = {};
    for (const [declared, operations] of Object.entries(OPENAPI_DOCUMENT.paths)) {
      for (const [method, operation] of Object.entries(operations)) {
        const path = mountedPath(this.config, method, `/${movedPath(this.settings, declared.slice(1))}`);
        if (served.has(`${method.toUpperCase()} ${path}`)) (paths[path] ??= {})[method] = operation;
      }
    }
    // The generated document lacks a team's own admin routes.
    for (const route of this.routes.served) {
      if (route.area !== 'admin' || !route.path.includes(`/${this.settings.adminPath}/v1/`)) continue;
      (paths[toTemplate(route.path)] ??= {})[route.method.toLowerCase()] ??= describeRoute(route);
    }
    return { ...OPENAPI_DOCUMENT, paths };
  }
}

function toTemplate(path: string): string {
  return path.replace(/:(\w+)/g, '{$1}');
}
