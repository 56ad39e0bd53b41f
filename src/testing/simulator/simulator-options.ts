import type { SellerOptions } from './sellers.js';

export interface SimulatorOptions extends SellerOptions {
  /** Default: any free port. */
  port?: number;
  /** Default: a random one. */
  accessToken?: string;
  /** Default: a random one. */
  webhookSecret?: string;
  /** Where notifications are sent. */
  webhookUrl?: string;
  /** Added to IPN notifications as `key`. */
  urlKey?: string;
  /** The application's OAuth id. Default: a random one. */
  clientId?: string;
  /** The application's OAuth secret. Default: a random one. */
  clientSecret?: string;
  /** How far the payment search lags. Default 0. */
  searchLagMs?: number;
}
