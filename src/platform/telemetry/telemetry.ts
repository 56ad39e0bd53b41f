import { EventEmitter } from 'node:events';
import { Injectable } from '@nestjs/common';

interface TelemetryEvents {
  /** `topic` is empty unless a module handles it, so that a sender cannot make up labels. */
  acknowledged: [topic: string, seconds: number];
  unacknowledged: [];
  refused: [reason: string];
  /** A request to the admin API or to `/metrics` had a token that does not open it. */
  wrongToken: [];
  /** Mercado Pago identified the account of an application's access token, or refused the token. */
  accessTokenChecked: [app: string, isRefused: boolean];
  /** `outcome` is `ok`, the HTTP status, or `no_answer`. */
  apiCall: [outcome: string, seconds: number];
  delivery: [handler: string, outcome: 'delivered' | 'failed', seconds: number];
}

/** The code emits what it does here, and the statistics and metrics count it. */
@Injectable()
export class Telemetry extends EventEmitter<TelemetryEvents> {}

export function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}
