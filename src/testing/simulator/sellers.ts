import { SimulatedAccount } from './statements/account.js';
import { ReportRoutes } from './statements/report-routes.js';
import { bareId, daysAfter, randomDigits, randomHex, type Fields } from './wire.js';

export interface SellerOptions {
  /** Default: a fresh ten-digit id. */
  sellerId?: string;
  /** Adds the tag `test_user` to `/users/me`. */
  testUser?: boolean;
  /** Decides the account's country and time zone. Default: that of the seller's first payment, or else `'BRL'`. */
  currency?: string;
}

/** What a seller's authorization grants to an application. */
export interface SellerCredentials {
  sellerId: string;
  accessToken: string;
  refreshToken: string;
  /** In 180 days. The token still works after that, until `expireAccessToken` or `revoke`. */
  expiresAt: Date;
}

export const TOKEN_LIFETIME_DAYS = 180;

/** The seller accounts, and which tokens are alive. */
export class Sellers {
  private readonly testUsers = new Set<string>();
  private readonly accounts = new Map<string, { account: SimulatedAccount; reports: ReportRoutes }>();
  private readonly accessTokens = new Map<string, string>();
  private readonly refreshTokens = new Map<string, string>();

  /** Older tokens stay valid, as they do when a linked seller authorizes again. */
  grant({ sellerId = randomDigits(10), testUser, currency }: SellerOptions, token?: string): SellerCredentials {
    const accessToken = token ?? `APP_USR-simulated-${randomHex(32)}-${sellerId}`;
    const refreshToken = `TG-simulated-${randomHex(24)}-${sellerId}`;
    if (currency !== undefined) this.of(sellerId).account.chooseCurrency(currency);
    if (testUser) this.testUsers.add(sellerId);
    this.accessTokens.set(accessToken, sellerId);
    this.refreshTokens.set(refreshToken, sellerId);
    return { sellerId, accessToken, refreshToken, expiresAt: daysAfter(new Date(), TOKEN_LIFETIME_DAYS) };
  }

  refresh(refreshToken: string): SellerCredentials | undefined {
    const sellerId = this.refreshTokens.get(refreshToken);
    this.refreshTokens.delete(refreshToken);
    return sellerId === undefined ? undefined : this.grant({ sellerId });
  }

  expire(sellerId: string): void {
    forget(this.accessTokens, sellerId);
  }

  revoke(sellerId: string): void {
    forget(this.accessTokens, sellerId);
    forget(this.refreshTokens, sellerId);
  }

  authenticate(authorization: string | undefined): string | undefined {
    const token = /^Bearer (.+)$/i.exec(authorization ?? '')?.[1];
    return token === undefined ? undefined : this.accessTokens.get(token);
  }

  of(sellerId: string): { account: SimulatedAccount; reports: ReportRoutes } {
    if (!this.accounts.has(sellerId)) {
      const account = new SimulatedAccount();
      this.accounts.set(sellerId, { account, reports: new ReportRoutes(account, () => this.testUsers.has(sellerId)) });
    }
    return this.accounts.get(sellerId)!;
  }

  isTestUser(sellerId: string): boolean {
    return this.testUsers.has(sellerId);
  }

  profile(sellerId: string): Fields {
    const { site } = this.of(sellerId).account;
    return {
      id: bareId(sellerId),
      nickname: `SELLER${sellerId}`,
      site_id: site.id,
      country_id: site.country,
      tags: this.testUsers.has(sellerId) ? ['normal', 'test_user'] : ['normal'],
    };
  }
}

function forget(tokens: Map<string, string>, sellerId: string): void {
  for (const [token, owner] of tokens) if (owner === sellerId) tokens.delete(token);
}
