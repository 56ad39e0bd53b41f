import type { IncomingMessage, ServerResponse } from 'node:http';
import { Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { addFirstHook, hideBody, pathOf } from '../../platform/host/first-hook.js';
import { ANY_APP } from '../../platform/host/routes/routes.js';
import { WebhookRoutes } from '../../platform/host/routes/webhook-routes.js';
import { Settings } from '../../platform/settings/settings.js';

const MAX_BODY_BYTES = 256 * 1024;

export interface RawBody {
  bytes: Buffer;
  contentType?: string;
  /** The application's name, when the path ends in one. */
  appName?: string;
  fault?: 'too_large' | 'too_slow';
}

/** Kept on the request itself: a WeakMap with a key for each request makes much work for the garbage collector. */
const BODY = Symbol('recibo.body');

type Message = IncomingMessage & { [BODY]?: RawBody };

/**
 * Reads a notification's bytes before any body parser can: those round long ids, and refuse a malformed body that we
 * must accept. It hooks into the HTTP server ahead of the host's own middleware, and touches no other request.
 */
@Injectable()
export class RawBodies {
  constructor(
    http: HttpAdapterHost,
    private readonly routes: WebhookRoutes,
    private readonly settings: Settings,
  ) {
    addFirstHook(http, (request, response, path, next) => this.capture(request, response, path, next));
  }

  of(request: Message): RawBody {
    return request[BODY] ?? { bytes: Buffer.alloc(0) };
  }

  private capture(request: Message, response: ServerResponse, path: string, next: () => void): void {
    const route = this.routes.find(request.method, path);
    if (!route || request.readableEnded || request[BODY]) return next();
    const appName = route.app === ANY_APP ? pathOf(request.url).split('/').at(-1) : route.app;
    const contentType = request.headers['content-type'];
    readBody(request, this.settings.timings.bodyMs, (bytes, fault) => {
      request[BODY] = { bytes, fault, contentType, appName };
      // Otherwise a slow sender could keep its connection open indefinitely.
      if (fault === 'too_slow') response.setHeader('connection', 'close');
      hideBody(request);
      next();
    });
  }
}

function readBody(
  request: IncomingMessage,
  limitMs: number,
  then: (bytes: Buffer, fault: RawBody['fault']) => void,
): void {
  const chunks: Buffer[] = [];
  let size = 0;
  const deadline = setTimeout(() => finish('too_slow'), limitMs);
  const onEnd = (): void => finish();
  const onData = (chunk: Buffer): void => {
    size += chunk.length;
    if (size > MAX_BODY_BYTES) finish('too_large');
    else chunks.push(chunk);
  };
  const finish = (fault?: RawBody['fault']): void => {
    clearTimeout(deadline);
    // The rest is discarded, so that a sender who is still writing receives the refusal.
    request.off('data', onData).off('end', onEnd).off('close', onEnd);
    then(chunks.length === 1 ? chunks[0]! : Buffer.concat(chunks), fault);
  };
  request.on('data', onData).on('end', onEnd).on('close', onEnd);
  if (Number(request.headers['content-length']) > MAX_BODY_BYTES) finish('too_large');
}
