import type { SellerOptions } from './sellers.js';

export interface SimulatorOptions extends SellerOptions {
  /** Default: any free port. */
  port?: number;
  /** Default: a random one. */
  accessToken?: string;
  /** Default: a random one. */
  webhookSecret?: string;
  webhookUrl?: string;
  urlKey?: string;
  /** The application's OAuth credentials. Default: random ones. */
  clientId?: string;
  clientSecret?: string;
  /** How far the payment search lags. Default 0. */
  searchLagMs?: number;
}
