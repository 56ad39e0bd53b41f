import { setTimeout as sleep } from 'node:timers/promises';
import { ConflictException, Injectable, Logger, type OnModuleDestroy } from '@nestjs/common';
import { EventLog, type Origin } from '../../events/index.js';
import { claimCutover, isTestToken, SellerNotConnected } from '../../mercadopago/index.js';
import { DatabaseError } from '../../platform/database/database-error.js';
import type { Transaction } from '../../platform/database/database.js';
import { lock } from '../../platform/database/locks.js';
import { backoff, SECOND } from '../../platform/values/time.js';
import type { Grant, Tokens } from './oauth-client.js';
import { SellerChanges } from './seller-changes.js';
import { loadSeller, nameOf, type SellerKey, type SellerRow } from './seller-rows.js';
import type { SellerStatus } from './seller.js';
import { Vault } from './vault.js';

export interface Connection extends SellerKey {
  grant: Grant;
  testUser: boolean | null;
  alias: string | null;
  handedDigest: Buffer | null;
  /** Whether another system owns the token, and refreshes it. */
  borrowed?: boolean;
}

export interface Lapse {
  status: Exclude<SellerStatus, 'connected'>;
  origin: Origin;
}

const SHUTDOWN_TIMEOUT_MS = 7 * SECOND;

const SAVE_TOKENS = `
  INSERT INTO recibo.sellers AS s
    (app, id, status, tokens, expires_at, refresh_at, test_token, test_user, handed_digest, refreshed_at, borrowed)
  VALUES ($1, $2, 'connected', $3, $4, $5, $6, $7, $8, $9, $10)
  ON CONFLICT (id, app) DO UPDATE SET
    status = 'connected', revision = s.revision + (s.status <> 'connected')::int,
    updated_at = CASE WHEN s.status = 'connected' THEN s.updated_at ELSE now() END,
    tokens = $3, expires_at = $4, refresh_at = $5, test_token = $6, test_user = coalesce($7, s.test_user),
    handed_digest = coalesce($8, s.handed_digest), refreshed_at = $9, borrowed = $10,
    generation = s.generation + 1, leased_until = NULL`;

const GIVE_ALIAS = `
  INSERT INTO recibo.seller_aliases (app, seller_id, alias) VALUES ($1, $2, $3)
  ON CONFLICT (alias, app) DO UPDATE SET seller_id = $2`;

const REVISE = 'UPDATE recibo.sellers SET revision = revision + 1, updated_at = now() WHERE app = $1 AND id = $2';

const LAPSE = `
  UPDATE recibo.sellers SET status = $4, revision = revision + 1, updated_at = now(), leased_until = NULL,
    tokens = CASE WHEN $4 <> 'disconnected' THEN tokens END
  WHERE app = $1 AND id = $2 AND generation = $3 AND status NOT IN ($4, 'disconnected')`;

/** Every change to a seller's tokens or status, each in one transaction with its event. */
@Injectable()
export class SellerStore implements OnModuleDestroy {
  private readonly logger = new Logger('Recibo');
  private giveUpAt = Infinity;

  constructor(
    private readonly vault: Vault,
    private readonly log: EventLog,
    private readonly changes: SellerChanges,
  ) {}

  onModuleDestroy(): void {
    this.giveUpAt = Date.now() + SHUTDOWN_TIMEOUT_MS;
  }

  tokensOf(row: SellerRow): Tokens {
    if (!row.tokens) throw new SellerNotConnected(row.app, row.id);
    return JSON.parse(this.vault.open(row.tokens, nameOf(row))) as Tokens;
  }

  connect(connection: Connection): Promise<SellerRow> {
    const { app, id, alias, handedDigest } = connection;
    return this.changeUntilStored(connection, 'admin', async (tx, before) => {
      if (connection.borrowed && before?.status === 'connected' && !before.borrowed) {
        throw new ConflictException(
          `Recibo owns the tokens of the seller ${id}. A borrowed token would replace its refresh token.`,
        );
      }
      // An import that is run again brings a refresh token that may have been spent here since.
      const isRepeat =
        !connection.borrowed &&
        before?.status === 'connected' &&
        handedDigest &&
        before.handedDigest?.equals(handedDigest);
      if (!isRepeat) await this.saveTokens(tx, connection, null);
      const testToken = isTestToken(connection.grant.accessToken);
      if (!isRepeat && before?.testToken !== testToken) {
        await claimCutover(tx, { sellerId: id, testToken, source: handedDigest ? 'import' : 'link' });
      }
      if (alias === null || before?.aliases.includes(alias)) return;
      await tx.query(GIVE_ALIAS, [app, id, alias]);
      if (before?.status === 'connected') await tx.query(REVISE, [app, id]);
    });
  }

  /** Also fixes a lapse: while this pair waited for the database, another process may have tried the spent one. */
  saveRefreshed({ app, id, generation }: SellerRow, grant: Grant): Promise<SellerRow> {
    const connection = { app, id, grant, testUser: null, alias: null, handedDigest: null };
    return this.changeUntilStored(connection, 'sweep', async (tx, before) => {
      if (before?.generation === generation) await this.saveTokens(tx, connection, new Date());
    });
  }

  /** Does nothing when the seller has newer tokens than those of `row`. */
  lapse(row: SellerRow, { status, origin }: Lapse): Promise<SellerRow> {
    return this.change(row, origin, (tx) => tx.query(LAPSE, [row.app, row.id, row.generation, status]));
  }

  private async saveTokens(tx: Transaction, connection: Connection, refreshedAt: Date | null): Promise<void> {
    const { app, id, grant, testUser, handedDigest } = connection;
    const { accessToken, refreshToken, expiresAt, refreshAt } = grant;
    const sealed = this.vault.seal(JSON.stringify({ accessToken, refreshToken }), nameOf(connection));
    const facts = [isTestToken(accessToken), testUser, handedDigest, refreshedAt, connection.borrowed ?? false];
    await tx.query(SAVE_TOKENS, [app, id, sealed, expiresAt, refreshAt, ...facts]);
  }

  /** Mercado Pago returns a pair of tokens only once, so the write is retried until the database accepts it. */
  private async changeUntilStored(key: SellerKey, origin: Origin, write: Write): Promise<SellerRow> {
    for (let failures = 1; ; failures++) {
      try {
        return await this.change(key, origin, write);
      } catch (error) {
        if (!(error instanceof DatabaseError) || Date.now() > this.giveUpAt) throw error;
        this.logger.warn(`The new tokens of ${nameOf(key)} are not stored yet: ${error.message}`);
        await sleep(Math.min(backoff(failures, 50), 2 * SECOND));
      }
    }
  }

  private async change(key: SellerKey, origin: Origin, write: Write): Promise<SellerRow> {
    let after: SellerRow | undefined;
    // Refreshed tokens cannot be requested again, so storing them must not depend on the application's own token.
    await this.log.transactionInAnyMode(async (tx) => {
      await lock(tx, [nameOf(key)]);
      const before = await loadSeller(tx, key);
      await write(tx, before);
      after = await loadSeller(tx, key);
      if (!after) throw new SellerNotConnected(key.app, key.id);
      if (after.revision === before?.revision) return [];
      if (after.status === 'connected') await this.changes.planResume(tx, after);
      return [this.changes.eventOf(after, origin)];
    });
    return after!;
  }
}

type Write = (tx: Transaction, before: SellerRow | undefined) => Promise<unknown>;
