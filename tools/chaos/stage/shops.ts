import { randomUUID } from 'node:crypto';
import type { ShopProcess, Variables } from './shop-process.js';

export const ADMIN_TOKEN = randomUUID();

export interface AdminRequest {
  method?: string;
  body?: object;
  timeoutMs?: number;
}

export class AdminError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** The shop's processes, behind a load balancer that takes them in turn. */
export class Shops {
  private turn = 0;

  constructor(readonly all: readonly ShopProcess[]) {}

  /** A frozen process still accepts connections, so it keeps its share of the notifications. */
  webhookUrl(among = this.all): string {
    return `${this.nextOf(among)}/webhooks/mercadopago`;
  }

  /** The address of a process that is not frozen. */
  url(): string {
    return this.nextOf(this.all.filter(({ frozen }) => !frozen));
  }

  async admin<Body>(path: string, { method = 'GET', body, timeoutMs = 60_000 }: AdminRequest = {}): Promise<Body> {
    const response = await fetch(`${this.url()}/admin/v1/${path}`, {
      method,
      headers: { authorization: `Bearer ${ADMIN_TOKEN}`, ...(body && { 'content-type': 'application/json' }) },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(timeoutMs),
    });
    const text = await response.text();
    if (!response.ok) throw new AdminError(response.status, `${method} ${path} returned ${response.status}: ${text}`);
    return JSON.parse(text || 'null') as Body;
  }

  async restartWith(changes: Variables): Promise<void> {
    await Promise.all(this.all.map((shop) => shop.restart(changes)));
  }

  async killAll(): Promise<void> {
    await Promise.all(this.all.map((shop) => shop.kill()));
  }

  /** Empty when no process is up, which fails the request. Another program may have taken a dead process's port. */
  private nextOf(shops: readonly ShopProcess[]): string {
    const urls = shops.flatMap(({ url }) => url ?? []);
    return urls[this.turn++ % urls.length] ?? '';
  }
}
