import { BadGatewayException, BadRequestException, Injectable } from '@nestjs/common';
import { Accounts, ApiError } from '../../mercadopago/index.js';
import { Settings } from '../../platform/settings/settings.js';
import { sha256 } from '../../platform/values/secrets.js';
import { checkAlias, chooseApplication } from './oauth-applications.js';
import { type Grant, OAuthClient, REFRESH_MARGIN_MS } from './oauth-client.js';
import type { SellerRow } from './seller-rows.js';
import { type Connection, SellerStore } from './seller-store.js';

export interface HeldTokens {
  accessToken: string;
  /** With none, the token is borrowed. */
  refreshToken?: string;
  expiresAt: Date;
  app?: string;
  alias?: string;
}

const NEVER = new Date('9999-01-01');

type Target = Pick<Connection, 'app' | 'alias' | 'handedDigest'>;

/** Finds the owner of a pair of tokens, and connects that seller. */
@Injectable()
export class Connector {
  constructor(
    private readonly settings: Settings,
    private readonly accounts: Accounts,
    private readonly oauth: OAuthClient,
    private readonly store: SellerStore,
  ) {}

  /** A pair that was just issued cannot be requested again, so it is kept even when `/users/me` fails. */
  async connectIssued(target: Target, grant: Grant): Promise<SellerRow> {
    const { sellerId: id, testUser } = await this.accounts.askOwner(grant.accessToken).catch((error: unknown) => {
      if (grant.sellerId === null) throw error;
      return { sellerId: grant.sellerId, testUser: null };
    });
    return this.store.connect({ ...target, id, testUser, grant });
  }

  /** A code or a refresh token works only once. Storing the new tokens needs the installation's mode, so that is fetched first. */
  async spend(exchange: () => Promise<Grant | undefined>): Promise<Grant | undefined> {
    await this.accounts.installationMode();
    return exchange();
  }

  async takeOver(held: HeldTokens): Promise<SellerRow> {
    const app = chooseApplication(this.settings, held.app).name;
    const target = { app, alias: checkAlias(held.alias), handedDigest: sha256(held.refreshToken ?? held.accessToken) };
    try {
      return await this.connectHeld(target, held);
    } catch (error) {
      throw error instanceof ApiError
        ? new BadGatewayException(`The tokens were not imported. ${error.message}`)
        : error;
    }
  }

  private async connectHeld(target: Target, { accessToken, refreshToken, expiresAt }: HeldTokens): Promise<SellerRow> {
    const owner = await this.accounts.askOwner(accessToken).catch((error: unknown) => {
      if (error instanceof ApiError && error.status === 401) return undefined;
      throw error;
    });
    if (owner) {
      const { sellerId, testUser } = owner;
      const borrowed = refreshToken === undefined;
      const refreshAt = borrowed ? NEVER : new Date(expiresAt.getTime() - REFRESH_MARGIN_MS);
      const grant = { accessToken, refreshToken: refreshToken ?? null, expiresAt, refreshAt, sellerId };
      return this.store.connect({ ...target, id: sellerId, testUser, grant, borrowed });
    }
    if (refreshToken === undefined)
      throw new BadRequestException('Mercado Pago refuses the access token. Send its current one.');
    const grant = await this.spend(() => this.oauth.refresh(target.app, refreshToken));
    if (!grant) throw new BadRequestException('Mercado Pago refuses both tokens. Send the seller a link instead.');
    return this.connectIssued(target, grant);
  }
}
