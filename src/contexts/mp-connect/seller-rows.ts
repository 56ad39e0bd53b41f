import { selectCutover, type StoredCutover } from '../../mercadopago/index.js';
import type { Queryable } from '../../platform/database/database.js';
import type { Seller, SellerStatus } from './seller.js';

export interface SellerKey {
  app: string;
  id: string;
}

export interface SellerRow extends SellerKey, StoredCutover {
  position: string;
  status: SellerStatus;
  revision: number;
  aliases: string[];
  connectedAt: Date;
  updatedAt: Date;

  testUser: boolean | null;
  testToken: boolean;
  /** Encrypted by `Vault`. Null once the seller has disconnected. */
  tokens: Buffer | null;
  /** Increases with each new pair of tokens. */
  generation: number;
  expiresAt: Date;
  refreshAt: Date;
  refreshedAt: Date | null;
  /** The SHA-256 of the token that was last imported. Null if none was. */
  handedDigest: Buffer | null;
  borrowed: boolean;
}

// A seller whom a process of the first release connected after the upgrade has no stored cut-over.
const SELECT = `
  SELECT position::text, id, app, status, revision, connected_at AS "connectedAt", updated_at AS "updatedAt",
    test_user AS "testUser", test_token AS "testToken", tokens, generation, expires_at AS "expiresAt",
    refresh_at AS "refreshAt", refreshed_at AS "refreshedAt", handed_digest AS "handedDigest", borrowed,
    ARRAY(SELECT alias FROM recibo.seller_aliases WHERE seller_id = s.id AND app = s.app ORDER BY alias) AS aliases,
    coalesce(cutover.since, date_trunc('second', connected_at)) AS since,
    coalesce(cutover.linked, handed_digest IS NULL) AS linked
  FROM recibo.sellers s, LATERAL (${selectCutover('s.id', 's.test_token', 's.test_user')}) cutover`;

export function selectSellers(from: Queryable, where: string, parameters: readonly unknown[]): Promise<SellerRow[]> {
  return from.query<SellerRow>(`${SELECT} WHERE ${where}`, parameters);
}

export async function loadSeller(from: Queryable, { app, id }: SellerKey): Promise<SellerRow | undefined> {
  return (await selectSellers(from, 'app = $1 AND id = $2', [app, id]))[0];
}

/** By id, else by alias. */
export async function findSeller(from: Queryable, app: string, seller: string): Promise<SellerRow | undefined> {
  const aliased = 'SELECT seller_id FROM recibo.seller_aliases WHERE app = $1 AND alias = $2';
  const rows = await selectSellers(from, `app = $1 AND id IN ($2, (${aliased}))`, [app, seller]);
  return rows.find(({ id }) => id === seller) ?? rows[0];
}

export function nameOf({ app, id }: SellerKey): string {
  return `seller ${app}/${id}`;
}

export function toSeller({ id, status, aliases, connectedAt, updatedAt }: SellerRow): Seller {
  return { id, status, aliases, connectedAt: connectedAt.toISOString(), updatedAt: updatedAt.toISOString() };
}
