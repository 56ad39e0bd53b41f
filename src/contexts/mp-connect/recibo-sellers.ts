import { Injectable } from '@nestjs/common';
import { Accounts, SellerNotConnected } from '../../mercadopago/index.js';
import { LookupDatabase } from '../../platform/database/pools.js';
import { Settings } from '../../platform/settings/settings.js';
import { ConnectedAccounts } from './connected-accounts.js';
import { LinkFlow, type LinkOptions, type SellerLink } from './link-flow.js';
import { chooseApplication } from './oauth-applications.js';
import { findSeller, toSeller } from './seller-rows.js';
import type { Seller } from './seller.js';

/** The options of `ReciboSellers.accessToken`. */
export interface AccessTokenOptions {
  /** Default: the default application, or else the only one that uses OAuth. */
  app?: string;
  /** A token that Mercado Pago just rejected with 401. Recibo refreshes it, unless it was already refreshed. */
  refused?: string;
}

/**
 * The sellers connected by OAuth. It can be injected in any module.
 *
 * @example
 * const { url } = await this.sellers.createLink({ alias: shop.id });
 * const token = await this.sellers.accessToken(shop.id);
 */
@Injectable()
export class ReciboSellers {
  /** @internal */
  constructor(
    private readonly settings: Settings,
    private readonly database: LookupDatabase,
    private readonly accounts: Accounts,
    private readonly connected: ConnectedAccounts,
    private readonly flow: LinkFlow,
  ) {}

  /** Creates a link that connects one seller. The link expires in an hour. */
  createLink(options: LinkOptions = {}): Promise<SellerLink> {
    return this.flow.begin(options);
  }

  /** Looks a seller up by id or alias. Returns `undefined` for one who has never connected. */
  async get(seller: string, { app }: Pick<AccessTokenOptions, 'app'> = {}): Promise<Seller | undefined> {
    const row = await findSeller(this.database, chooseApplication(this.settings, app).name, seller);
    return row && toSeller(row);
  }

  /**
   * Returns the current access token of a seller, by id or alias. Call this method each time you need the token. Never
   * refresh the token yourself.
   *
   * @throws SellerNotConnected
   */
  async accessToken(seller: string, { app, refused }: AccessTokenOptions = {}): Promise<string> {
    const { name } = chooseApplication(this.settings, app);
    // Read again: Recibo does not see the 401 that a remembered token would get in the host's hands.
    const row = await findSeller(this.database, name, seller);
    if (row?.status === 'connected') {
      const account = this.connected.toAccount(row);
      return refused === undefined ? account.token() : account.replaceToken(refused);
    }
    const own = await this.accounts.of(name, seller);
    if (row && own.replaceToken) throw new SellerNotConnected(name, seller);
    return own.token();
  }
}
