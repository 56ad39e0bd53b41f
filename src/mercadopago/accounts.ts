import { Injectable } from '@nestjs/common';
import { type Application, Settings } from '../platform/settings/settings.js';
import { secondsSince, Telemetry } from '../platform/telemetry/telemetry.js';
import { Fields } from '../platform/values/fields.js';
import { AccessTokens } from './access-tokens.js';
import { type Account, type ConnectedSellers, type KnownSeller, type Mode, SellerNotConnected } from './account.js';
import { ApiError, isRefusal, isTokenRefused } from './api-error.js';
import { isTestToken, isTestUser, modeOfAccount, type TokenOwner } from './credentials.js';
import { Transport } from './transport.js';

/** Chooses the account, and so the token, for each call. */
@Injectable()
export class Accounts {
  private readonly ownAccounts = new Map<string, Promise<Account>>();
  private readonly ownSellerIds = new Map<string, string>();
  private readonly modes = new Map<string, Mode>();
  private connectedSellers: ConnectedSellers | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly tokens: AccessTokens,
    private readonly transport: Transport,
    private readonly telemetry: Telemetry,
  ) {}

  useConnectedSellers(source: ConnectedSellers): void {
    this.connectedSellers = source;
  }

  /** The account of the application's access token. */
  own(app: string): Promise<Account> {
    let account = this.ownAccounts.get(app);
    if (!account) {
      account = this.loadOwn(app);
      this.ownAccounts.set(app, account);
      account.catch(() => this.ownAccounts.delete(app));
    }
    return account;
  }

  /** Without OAuth there is only one token to try, whichever seller is named. */
  async of(app: string, seller: string | null): Promise<Account> {
    const { oauth, accessToken } = this.application(app);
    if (!oauth || seller === null || seller === this.ownSellerIds.get(app)) return this.own(app);
    const known = await this.connectedSellers?.find(app, seller);
    // A connected seller does not wait for Mercado Pago to say which account the application's access token belongs to.
    if (known && !known.lapsed && known.sellerId !== this.ownSellerIds.get(app)) return known;
    const own = accessToken ? await this.own(app) : undefined;
    if (own?.sellerId === (known?.sellerId ?? seller)) return own;
    if (known) return known;
    throw new SellerNotConnected(app, seller);
  }

  /** Returns nothing unless the seller is connected now. */
  async connected(app: string, seller: string): Promise<Account | undefined> {
    const known = this.application(app).oauth && (await this.connectedSellers?.find(app, seller));
    return known?.lapsed ? undefined : known;
  }

  /** The ids of the sellers who are connected now, oldest first. */
  async connectedIds(app: string): Promise<string[]> {
    const sellers = (await this.connectedSellers?.list(app)) ?? [];
    return sellers.filter(({ connected }) => connected).map(({ sellerId }) => sellerId);
  }

  /** The sellers of every application. It makes no call to Mercado Pago, so no seller's outage can hold it up. */
  async known(): Promise<KnownSeller[]> {
    const known: KnownSeller[] = [];
    for (const { name: app, accessToken, oauth } of this.settings.applications.values()) {
      const ownId = accessToken && (await this.tokens.ownerOf(accessToken))?.sellerId;
      if (accessToken) known.push({ app, seller: null, sellerId: ownId ?? null, connected: true });
      for (const { sellerId, connected } of (oauth && (await this.connectedSellers?.list(app))) ?? []) {
        if (sellerId !== ownId) known.push({ app, seller: sellerId, sellerId, connected });
      }
    }
    return known;
  }

  /** Whether any application has or had this seller. Undefined while an access token's account is not identified. */
  async isKnown(sellerId: string): Promise<boolean | undefined> {
    let isCertain = true;
    for (const { name: app, accessToken, oauth } of this.settings.applications.values()) {
      const ownId = accessToken && (await this.tokens.ownerOf(accessToken))?.sellerId;
      if (ownId === sellerId) return true;
      if (oauth && (await this.connectedSellers?.find(app, sellerId))?.sellerId === sellerId) return true;
      if (accessToken && !ownId) isCertain = false;
    }
    return isCertain ? false : undefined;
  }

  /** Whether it is known to be the account of an application's access token. */
  async isOwn(sellerId: string): Promise<boolean> {
    for (const { name, accessToken } of this.settings.applications.values()) {
      if (
        accessToken &&
        sellerId === (this.ownSellerIds.get(name) ?? (await this.tokens.ownerOf(accessToken))?.sellerId)
      )
        return true;
    }
    return false;
  }

  async knownConnected(): Promise<KnownSeller[]> {
    return (await this.known()).filter(({ connected }) => connected);
  }

  /** `test` when the default application has test credentials. It may need `/users/me`, and throws if that call fails. */
  async installationMode(): Promise<Mode> {
    return (await this.storedMode()) ?? modeOfAccount(await this.own(this.settings.defaultApplication.name));
  }

  /** The mode of this process's own token for an application, if it is known. It makes no call to Mercado Pago. */
  async storedMode(app: string = this.settings.defaultApplication.name): Promise<Mode | null> {
    const { accessToken } = this.application(app);
    if (!accessToken) return 'live';
    if (isTestToken(accessToken)) return 'test';
    if (!this.modes.has(app)) {
      const owner = await this.tokens.ownerOf(accessToken);
      if (owner) this.modes.set(app, modeOfAccount({ ...owner, testToken: false }));
    }
    return this.modes.get(app) ?? null;
  }

  /** Whether this process is in test mode while another, on the same database, has gone live. */
  async isBesideLiveProcess(): Promise<boolean> {
    return (await this.storedMode()) === 'test' && this.tokens.isLiveInUse();
  }

  async askOwner(token: string): Promise<TokenOwner> {
    const user = new Fields(await this.transport.send({ path: '/users/me', token }));
    return { sellerId: user.requiredText('id'), testUser: isTestUser(user) };
  }

  private application(app: string): Application {
    const application = this.settings.applications.get(app);
    if (!application) throw new Error(`The application ${app} is not in this process's settings`);
    return application;
  }

  private async loadOwn(app: string): Promise<Account> {
    const { accessToken } = this.application(app);
    if (!accessToken) throw new Error(`No seller is named, and the application ${app} has no access token of its own`);
    const owner = await this.ownerOf(app, accessToken);
    this.telemetry.emit('accessTokenChecked', app, false);
    const cutover = await this.tokens.cutoverOf(accessToken, owner);
    this.ownSellerIds.set(app, owner.sellerId);
    return {
      app,
      ...owner,
      testToken: isTestToken(accessToken),
      cutover,
      token: () => Promise.resolve(accessToken),
    };
  }

  private async ownerOf(app: string, token: string): Promise<TokenOwner> {
    const known = await this.tokens.ownerOf(token);
    if (known) return known;
    const start = performance.now();
    const owner = await this.askOwner(token).catch((error: unknown) => {
      if (!(error instanceof ApiError)) throw error;
      // With a mistyped token, this is the only call that is ever made.
      this.telemetry.emit('apiCall', String(error.status ?? 'no_answer'), secondsSince(start));
      if (isRefusal(error)) this.telemetry.emit('accessTokenChecked', app, true);
      // Without its status, so that a 404 here is not taken for one of the resource.
      const details = { ...error.details, tokenRefused: isTokenRefused(error) };
      throw new ApiError(`Cannot identify the account of the access token. ${error.message}`, undefined, details);
    });
    await this.tokens.saveOwner(token, owner);
    return owner;
  }
}
