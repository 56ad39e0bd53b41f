import type { IncomingMessage } from 'node:http';
import { Injectable, PayloadTooLargeException, UnsupportedMediaTypeException } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { Overloaded } from '../platform/database/overloaded.js';
import { addFirstHook, hideBody } from '../platform/host/first-hook.js';
import { Routes } from '../platform/host/routes/routes.js';
import { STATEMENT_LIMITS } from './reading/index.js';

const PATH_END = '/v1/statements';

/** Uploads wait for their turn in memory. */
const MAX_HELD_BYTES = 2 * STATEMENT_LIMITS.bytes;

/** Leaves an upload unread until the admin guard has let it in, whatever body parsers the host has. */
@Injectable()
export class StatementUploads {
  private readonly declared = new WeakMap<IncomingMessage, { type: string; length: number }>();
  private heldBytes = 0;

  constructor(http: HttpAdapterHost, routes: Routes) {
    addFirstHook(http, (request, _response, path, next) => {
      const isUpload =
        path.endsWith(PATH_END) &&
        request.method === 'POST' &&
        routes.served.some((own) => own.method === 'POST' && own.path === path);
      if (isUpload) {
        const { 'content-type': type = '', 'content-length': length } = request.headers;
        this.declared.set(request, { type, length: Number(length) });
        hideBody(request);
      }
      next();
    });
  }

  /** The file counts against the process's limit until `use` has ended. */
  async withFile<Result>(request: IncomingMessage, use: (file: Buffer) => Promise<Result>): Promise<Result> {
    let own = 0;
    const hold = (bytes: number): void => {
      if (this.heldBytes + bytes > MAX_HELD_BYTES) throw new Overloaded('uploads');
      this.heldBytes += bytes;
      own += bytes;
    };
    try {
      return await use(await this.read(request, hold));
    } finally {
      this.heldBytes -= own;
    }
  }

  private async read(request: IncomingMessage, hold: (bytes: number) => void): Promise<Buffer> {
    const { type = '', length = 0 } = this.declared.get(request) ?? {};
    const chunks: Buffer[] = [];
    let size = 0;
    try {
      if (/^multipart\//i.test(type)) {
        throw new UnsupportedMediaTypeException(
          'Send the file itself as the body, not a form: curl --data-binary @FILE',
        );
      }
      requireAllowedSize(length);
      for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
        requireAllowedSize((size += chunk.length));
        hold(chunk.length);
        chunks.push(chunk);
      }
    } finally {
      // The rest flows on unread, so that a sender who is still writing gets to see the refusal.
      request.resume();
    }
    return Buffer.concat(chunks);
  }
}

export function requireAllowedSize(bytes: number): void {
  if (bytes > STATEMENT_LIMITS.bytes) {
    const limit = `${STATEMENT_LIMITS.bytes / 2 ** 20} MiB`;
    throw new PayloadTooLargeException(`The file is larger than ${limit}. Export a shorter period.`);
  }
}
