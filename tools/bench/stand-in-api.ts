import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { Simulator } from '../../src/testing/simulator/index.js';
import type { OldPayments } from './old-payments.js';
import { PRICE, SELLER } from './requests.js';

/** A connected seller's access token. Any other token is the application's own. */
export const tokenOf = (seller: string): string => `token-of-seller-${seller}`;

const FIRST_DAY = '2026-03-01';

/** The day on which a released payment was approved and released. */
export const releaseDayOf = (id: string): string => `2026-03-${String(1 + (Number(id) % 28)).padStart(2, '0')}`;

/** Serves any payment id from one template. The simulator would take a good part of a core at these rates. */
export class StandInApi {
  delayMs = 0;
  /** The payments up to this id have been released. */
  lastReleasedId = 0;
  url = '';
  /** The calls with a connected seller's token. */
  callsOfSellers = 0;
  calls = 0;
  /** What the payment search finds. */
  oldPayments: OldPayments | undefined;
  /** The bodies of other resources, by path. */
  readonly others = new Map<string, string>();
  private readonly server = createServer({ noDelay: true }, (socket) => this.serve(socket));

  private constructor(
    private readonly paymentAround: string[],
    private readonly releasedAround: string[],
  ) {}

  static async start(): Promise<StandInApi> {
    const simulator = await Simulator.start({ sellerId: SELLER });
    const at = new Date(`${FIRST_DAY}T13:00:00Z`);
    const approved = simulator.createPayment({ amount: String(PRICE) });
    const released = simulator
      .createPayment({ amount: String(PRICE), at })
      .at(at)
      .release();
    await simulator.stop();
    const api = new StandInApi(aroundId(approved), aroundId(released));
    await once(api.server.listen(0, '127.0.0.1').unref(), 'listening');
    api.url = `http://127.0.0.1:${(api.server.address() as AddressInfo).port}`;
    return api;
  }

  get paymentBytes(): number {
    return this.paymentAround.join('500000000000').length;
  }

  private bodyOf(path: string): string {
    const old = this.oldPayments?.bodyOf(path);
    if (old) return old;
    if (/\/search\?|^\/v1\/orders\?/.test(path)) return '{"results":[],"data":[],"elements":[],"paging":{"total":0}}';
    const id = /^\/v1\/payments\/(\d+)/.exec(path)?.[1];
    return this.others.get(path) ?? (id ? this.payment(id) : `{"id":${SELLER},"site_id":"MLB","tags":[]}`);
  }

  private payment(id: string): string {
    if (Number(id) > this.lastReleasedId) return this.paymentAround.join(id);
    return this.releasedAround.join(id).replaceAll(FIRST_DAY, releaseDayOf(id));
  }

  private serve(socket: Socket): void {
    socket.setEncoding('latin1').on('error', () => socket.destroy());
    socket.on('data', (head: string) => {
      const path = head.slice('GET '.length, head.indexOf(' HTTP'));
      const seller = /token-of-seller-(\d+)/.exec(head)?.[1];
      this.calls += 1;
      if (seller) this.callsOfSellers += 1;
      const body = seller ? this.bodyOf(path).replaceAll(SELLER, seller) : this.bodyOf(path);
      const response = `HTTP/1.1 200 OK\r\ncontent-type: application/json\r\ncontent-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
      if (this.delayMs > 0) setTimeout(() => socket.write(response), this.delayMs);
      else socket.write(response);
    });
  }
}

function aroundId({ id, body }: { id: string; body: object }): string[] {
  return JSON.stringify({ ...body, external_reference: `order-${id}` }).split(id);
}
