import { posix } from 'node:path';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { type AnyRequest, passageOf } from '../../platform/host/passage.js';
import { Routes } from '../../platform/host/routes/routes.js';
import { Settings } from '../../platform/settings/settings.js';
import { codeOf } from '../../platform/values/errors.js';
import { page } from './page.js';
import { sendFile } from './send-file.js';

/**
 * Serves the dashboard's page. It is no controller, because Nest drops a route's last slash and Fastify tells the two
 * apart. Added here, it also comes after the host's routes, so a host that has its own `/admin` keeps it.
 */
@Injectable()
export class PageRoute implements OnModuleInit {
  constructor(
    private readonly http: HttpAdapterHost,
    private readonly routes: Routes,
    private readonly settings: Settings,
  ) {}

  onModuleInit(): void {
    const path = this.routes.dashboardPath;
    if (path === undefined) return;
    for (const address of [path, `${path}/`]) this.add(address, posix.basename(path));
  }

  private add(path: string, folder: string): void {
    try {
      this.http.httpAdapter.get(path, (request: AnyRequest & { url: string }, response: unknown) => {
        passageOf(request)?.reachedRecibo();
        const endsInSlash = /^[^?]*\/(\?|$)/.test(request.url);
        sendFile(
          this.http,
          response,
          'text/html',
          page(endsInSlash ? './' : `${folder}/`, this.settings.authenticate !== undefined),
        );
      });
    } catch (error) {
      if (codeOf(error) !== 'FST_ERR_DUPLICATED_ROUTE') throw error;
    }
  }
}
