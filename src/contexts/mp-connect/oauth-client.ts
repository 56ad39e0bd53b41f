import { Injectable } from '@nestjs/common';
import { ApiError, Transport } from '../../mercadopago/index.js';
import { Settings } from '../../platform/settings/settings.js';
import { Fields } from '../../platform/values/fields.js';
import { DAY, SECOND } from '../../platform/values/time.js';
import { withoutStatus } from './without-status.js';

export interface Tokens {
  accessToken: string;
  /** Null when the application lacks the scope `offline_access`. */
  refreshToken: string | null;
}

export interface Grant extends Tokens {
  expiresAt: Date;
  refreshAt: Date;
  /** Null unless Mercado Pago's response named them. */
  sellerId: string | null;
}

/** Long enough to outlast an outage of either side. */
export const REFRESH_MARGIN_MS = 14 * DAY;

const USUAL_LIFETIME_MS = 180 * DAY;

/** `POST /oauth/token`. Each method returns nothing if Mercado Pago rejects the code or the refresh token as invalid. */
@Injectable()
export class OAuthClient {
  constructor(
    private readonly transport: Transport,
    private readonly settings: Settings,
  ) {}

  exchange(app: string, code: string, verifier: string, redirectUri: string): Promise<Grant | undefined> {
    return this.ask(app, {
      grant_type: 'authorization_code',
      code,
      code_verifier: verifier,
      redirect_uri: redirectUri,
    });
  }

  /** A refresh token works only once. */
  async refresh(app: string, refreshToken: string | null): Promise<Grant | undefined> {
    if (refreshToken === null) return undefined;
    const grant = await this.ask(app, { grant_type: 'refresh_token', refresh_token: refreshToken });
    return grant && { ...grant, refreshToken: grant.refreshToken ?? refreshToken };
  }

  private async ask(app: string, fields: Record<string, string>): Promise<Grant | undefined> {
    const oauth = this.settings.applications.get(app)?.oauth;
    if (!oauth) throw new Error(`The application ${app} has no OAuth credentials in this process's settings`);
    const body = { client_id: oauth.clientId, client_secret: oauth.clientSecret, ...fields };
    try {
      return readGrant(new Fields(await this.transport.send({ path: '/oauth/token', body })));
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      // A wrong client secret or a policy block says nothing about the seller.
      if ([400, 401].includes(error.status ?? 0) && error.details.code === 'invalid_grant') return undefined;
      throw withoutStatus(error);
    }
  }
}

/** Lenient, because the old refresh token is already used. */
function readGrant(response: Fields): Grant {
  const accessToken = response.text('access_token');
  if (!accessToken) throw new ApiError('POST /oauth/token: Mercado Pago returned no access token');
  const statedMs = (response.integer('expires_in') ?? 0) * SECOND;
  const lifetimeMs = statedMs > 0 ? Math.min(statedMs, USUAL_LIFETIME_MS) : USUAL_LIFETIME_MS;
  const expiry = Date.now() + lifetimeMs;
  return {
    accessToken,
    refreshToken: response.text('refresh_token'),
    expiresAt: new Date(expiry),
    refreshAt: new Date(expiry - Math.min(REFRESH_MARGIN_MS, lifetimeMs / 2)),
    sellerId: response.text('user_id'),
  };
}
