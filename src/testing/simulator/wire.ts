import { randomBytes, randomInt } from 'node:crypto';
import { stringify } from 'lossless-json';
import { DAY_MS, HOUR_MS } from './clock.js';

/** A JSON object. A `bigint` in it goes out as a bare number with all its digits. */
export type Fields = Record<string, unknown>;

const API_OFFSET_MS = 4 * HOUR_MS;

export function toJson(value: unknown): string {
  return stringify(value) ?? '';
}

/** An id in the places where Mercado Pago sends it as a JSON number. */
export function bareId(id: string): number | bigint | string {
  if (!/^[1-9]\d*$/.test(id)) return id;
  return Number.isSafeInteger(Number(id)) ? Number(id) : BigInt(id);
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** Unlike `searchParams.append`, it does not encode the existing query again. */
export function appendQuery(url: URL, added: URLSearchParams): void {
  url.search = [url.search.slice(1), added.toString()].filter(Boolean).join('&');
}

export function randomDigits(length: number): string {
  return Array.from({ length }, (_, index) => randomInt(index === 0 ? 1 : 0, 10)).join('');
}

export function randomHex(length: number): string {
  return randomBytes(length).toString('hex').slice(0, length);
}

export function apiTime(date: Date): string {
  return new Date(date.getTime() - API_OFFSET_MS).toISOString().replace('Z', '-04:00');
}

/** Payments carry whole seconds, so two versions of one can tie, as they do in production. */
export function paymentTime(date: Date): string {
  return apiTime(date).replace(/\.\d{3}/, '.000');
}

export function utcSeconds(date: Date): string {
  return date.toISOString().replace(/\.\d{3}/, '');
}

export function daysAfter(date: Date, days: number): Date {
  return new Date(date.getTime() + days * DAY_MS);
}
