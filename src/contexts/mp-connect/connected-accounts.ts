import { Injectable, type OnModuleInit } from '@nestjs/common';
import {
  type Account,
  Accounts,
  ApiError,
  type ConnectedSellers,
  effectiveCutover,
  isTestUser,
  MercadoPagoClient,
  SellerNotConnected,
} from '../../mercadopago/index.js';
import { WorkerDatabase } from '../../platform/database/pools.js';
import { Settings } from '../../platform/settings/settings.js';
import { SECOND } from '../../platform/values/time.js';
import { Refresher } from './refresher.js';
import { findSeller, nameOf, type SellerRow } from './seller-rows.js';
import { SellerStore } from './seller-store.js';
import { withoutStatus } from './without-status.js';

const REMEMBER_MS = 30 * SECOND;

/**
 * Connected sellers as accounts. Remembering one is safe, since an invalid token gets a 401 and the row is then
 * read again. An alias, which can move, and a seller's absence are never remembered.
 */
@Injectable()
export class ConnectedAccounts implements ConnectedSellers, OnModuleInit {
  private readonly remembered = new Map<string, { row: SellerRow; until: number }>();

  constructor(
    private readonly settings: Settings,
    private readonly database: WorkerDatabase,
    private readonly accounts: Accounts,
    private readonly client: MercadoPagoClient,
    private readonly store: SellerStore,
    private readonly refresher: Refresher,
  ) {}

  onModuleInit(): void {
    this.accounts.useConnectedSellers(this);
  }

  async find(app: string, seller: string): Promise<Account | undefined> {
    const known = this.remembered.get(nameOf({ app, id: seller }));
    if (known && known.until > performance.now()) return this.toAccount(known.row);
    const row = await findSeller(this.database, app, seller);
    return row && this.toAccount(this.remember(await this.withMode(row)));
  }

  list(app: string): Promise<{ sellerId: string; connected: boolean }[]> {
    return this.database.query(
      `SELECT id AS "sellerId", status = 'connected' AS connected FROM recibo.sellers WHERE app = $1 ORDER BY position`,
      [app],
    );
  }

  toAccount(first: SellerRow): Account & Required<Pick<Account, 'replaceToken'>> {
    let row = first;
    const tokenOf = (current: SellerRow): string => {
      if (current !== row) row = this.remember(current);
      if (row.status !== 'connected') throw new SellerNotConnected(row.app, row.id);
      return this.store.tokensOf(row).accessToken;
    };
    return {
      app: row.app,
      sellerId: row.id,
      testUser: row.testUser ?? false,
      testToken: row.testToken,
      cutover: effectiveCutover(row, this.settings.cutover),
      lapsed: row.status !== 'connected',
      token: async () => tokenOf(await this.refreshedIfDue(row)),
      replaceToken: async (refused) => tokenOf(tokenOf(row) === refused ? await this.refresher.replace(row) : row),
    };
  }

  private async refreshedIfDue(row: SellerRow): Promise<SellerRow> {
    if (row.status !== 'connected' || row.borrowed) return row;
    if (row.expiresAt <= new Date()) return this.refresher.replace(row);
    return row.refreshAt <= new Date() ? this.refresher.ahead(row) : row;
  }

  private remember(row: SellerRow): SellerRow {
    if (row.status === 'connected' && row.testUser !== null) {
      this.remembered.set(nameOf(row), { row, until: performance.now() + REMEMBER_MS });
    } else this.remembered.delete(nameOf(row));
    return row;
  }

  /** Nothing is synced for a seller until it is known whether their sales are real. */
  private async withMode(row: SellerRow): Promise<SellerRow> {
    if (row.testUser !== null || row.status !== 'connected') return row;
    const user = await this.client.get(this.toAccount(row), '/users/me').catch((error: unknown) => {
      throw error instanceof ApiError ? withoutStatus(error) : error;
    });
    const testUser = isTestUser(user);
    await this.database.query('UPDATE recibo.sellers SET test_user = $2 WHERE id = $1', [row.id, testUser]);
    return { ...row, testUser };
  }
}
