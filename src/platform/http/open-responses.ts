import type { ServerResponse } from 'node:http';
import { Injectable } from '@nestjs/common';

/** The admin responses that have not been sent in full. A server does not close while a client leaves one unread. */
@Injectable()
export class OpenResponses {
  private readonly open = new Set<ServerResponse>();
  private state: 'serving' | 'stopping' | 'closed' = 'serving';

  add(reply: ServerResponse | { raw: ServerResponse }): void {
    const response = 'raw' in reply ? reply.raw : reply;
    if (this.state === 'closed') response.destroy();
    if (response.destroyed) return;
    this.open.add(response);
    const { socket } = response;
    response.once('close', () => {
      this.open.delete(response);
      // The server closes idle connections only once, and would wait out this one's keep-alive time.
      if (this.state === 'stopping') socket?.destroySoon();
    });
  }

  /** Closes their connections after this time, and then that of every new request. */
  closeAfter(ms: number): void {
    const close = (): void => {
      this.state = 'closed';
      for (const response of this.open) response.destroy();
    };
    this.state = 'stopping';
    setTimeout(close, ms).unref();
  }
}
