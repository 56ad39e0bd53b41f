import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';

/** Stands for a forwarding target or a chat. */
export class HttpTarget {
  /** The bodies that got a 200. */
  readonly received: { text: string }[] = [];
  /** With null, requests hang. */
  response: [status: number, headers?: Record<string, string>] | null = [200];

  private readonly server = createServer((request, response) => {
    void json(request).then((body) => {
      if (this.response?.[0] === 200) this.received.push(body as { text: string });
      if (this.response) response.writeHead(...this.response).end();
    });
  });

  static async start() {
    const target = new HttpTarget();
    await once(target.server.listen(0, '127.0.0.1'), 'listening');
    return target;
  }

  get url() {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
  }

  forwarding(name: string) {
    return [{ name, url: this.url, secret: `whsec_${randomBytes(32).toString('base64')}` }];
  }

  dropConnections() {
    this.server.closeAllConnections();
  }

  stop() {
    this.server.close().closeAllConnections();
  }
}
