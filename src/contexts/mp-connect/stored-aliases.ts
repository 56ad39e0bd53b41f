import { ConflictException, Injectable } from '@nestjs/common';
import { Accounts } from '../../mercadopago/index.js';
import type { Queryable } from '../../platform/database/database.js';
import { CheckoutDatabase } from '../../platform/database/pools.js';
import type { SellerAliases } from '../../platform/http/seller-aliases.js';
import { Settings } from '../../platform/settings/settings.js';
import { isAlias, oauthApplications } from './oauth-applications.js';

/** An id wins over an alias that equals it. */
const SELLERS = `
  SELECT id FROM recibo.sellers WHERE id = $1
  UNION SELECT seller_id FROM recibo.seller_aliases WHERE alias = $1 AND ($2::text IS NULL OR app = $2)
    AND NOT EXISTS (SELECT FROM recibo.sellers WHERE id = $1)
  ORDER BY 1`;

/** Returns nothing unless a seller who has connected has this id or alias. */
export async function findSellerId(database: Queryable, seller: string, app?: string): Promise<string | undefined> {
  const ids = isAlias(seller) ? (await database.query<{ id: string }>(SELLERS, [seller, app])).map(({ id }) => id) : [];
  if (ids.length <= 1) return ids[0];
  throw new ConflictException(
    `Several applications have a seller with this alias. Use one of their ids: ${ids.join(', ')}`,
  );
}

@Injectable()
export class StoredAliases implements SellerAliases {
  /** An id stays an id, so a checkout that names one needs no query. An alias can move. */
  private readonly ids = new Set<string>();

  constructor(
    private readonly settings: Settings,
    private readonly database: CheckoutDatabase,
    private readonly accounts: Accounts,
  ) {}

  async idOf(seller: string, app?: string): Promise<string> {
    if (oauthApplications(this.settings).length === 0 || this.ids.has(seller)) return seller;
    const id = (await this.accounts.isOwn(seller)) ? seller : await findSellerId(this.database, seller, app);
    if (id !== undefined) this.ids.add(id);
    return id ?? seller;
  }
}
