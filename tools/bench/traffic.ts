import { connect } from 'node:net';
import { declarationOf, type RequestOf } from './requests.js';

const CONNECTIONS = 64;
const CHECKOUTS = 8;
const RECEIVED = Buffer.alloc(4096);

export interface Traffic {
  count: number;
  seconds: number;
  /** The latency of each acknowledgement, in milliseconds. */
  latencies: number[];
}

export interface Extent {
  count?: number;
  seconds?: number;
  connections?: number;
  request?: RequestOf;
}

let lastPaymentId = 500_000_000_000;

export function nextPaymentId(): string {
  return String(lastPaymentId + 1);
}

/** Sends signed notifications of distinct payments. */
export function notify(port: number, { request, ...extent }: Extent & { request: RequestOf }): Promise<Traffic> {
  return send(port, extent, () => request(++lastPaymentId));
}

/** Declares the orders of the payments that will be notified next, as a shop's checkouts do. */
export function declareOrders(port: number, count: number): Promise<Traffic> {
  let id = lastPaymentId;
  return send(port, { count, connections: CHECKOUTS }, () => declarationOf(++id));
}

/** Each connection sends one request at a time. Raw sockets keep it light. */
async function send(port: number, extent: Extent, request: () => string): Promise<Traffic> {
  const { count = Infinity, seconds = Infinity, connections = CONNECTIONS } = extent;
  const start = performance.now();
  const latencies: number[] = [];
  let sent = 0;
  const next = (): string | undefined =>
    sent++ < count && performance.now() - start < seconds * 1000 ? request() : undefined;
  await Promise.all(Array.from({ length: connections }, () => converse(port, next, latencies)));
  return { count: latencies.length, seconds: (performance.now() - start) / 1000, latencies };
}

function converse(port: number, next: () => string | undefined, latencies: number[]): Promise<void> {
  return new Promise((resolve, reject) => {
    let sentAt = 0;
    let response = '';
    const sendNext = (): void => {
      const text = next();
      sentAt = performance.now();
      if (text) socket.write(text, 'latin1');
      else socket.end(resolve);
    };
    const receive = (length: number): boolean => {
      response += RECEIVED.toString('latin1', 0, length);
      if (!response.includes('\r\n\r\n')) return true;
      if (!response.startsWith('HTTP/1.1 200')) return !socket.destroy(new Error(`Not acknowledged: ${response}`));
      latencies.push(performance.now() - sentAt);
      response = '';
      sendNext();
      return true;
    };
    const socket = connect({ port, host: '127.0.0.1', noDelay: true, onread: { buffer: RECEIVED, callback: receive } });
    socket.on('connect', sendNext).on('error', reject);
    socket.on('close', () => reject(new Error('The receiver closed a connection')));
  });
}
