import { setTimeout as sleep } from 'node:timers/promises';
import { type BeforeApplicationShutdown, Injectable, Logger } from '@nestjs/common';
import { Accounts, ApiError, SellerNotConnected } from '../../mercadopago/index.js';
import { WorkerDatabase } from '../../platform/database/pools.js';
import { Settings } from '../../platform/settings/settings.js';
import { describeError } from '../../platform/values/errors.js';
import { MINUTE, SECOND } from '../../platform/values/time.js';
import { OAuthClient } from './oauth-client.js';
import { loadSeller, nameOf, type SellerRow } from './seller-rows.js';
import { type Lapse, SellerStore } from './seller-store.js';
import { withoutStatus } from './without-status.js';

/** Outlasts the two calls that are made under it. */
const LEASE_MS = 35 * SECOND;
const POLL_MS = 100;
const JUST_REFRESHED_MS = 10 * MINUTE;
/** In units of the retry base: five minutes by default. */
const PAUSE_AFTER_FAILURE = 300;

const UNNOTIFIED_LAPSE: Lapse = { status: 'reauthorization_required', origin: 'sweep' };

const SAME_PAIR = 'app = $1 AND id = $2 AND generation = $3';
const TAKE_LEASE = `
  UPDATE recibo.sellers SET leased_until = now() + $4 * interval '1 ms'
  WHERE ${SAME_PAIR} AND status = 'connected' AND (leased_until IS NULL OR leased_until < now())
    AND (NOT $5 OR refresh_at <= now())
  RETURNING leased_until::text AS lease`;
const GIVE_UP_LEASE = `
  UPDATE recibo.sellers SET leased_until = NULL, refresh_at = greatest(refresh_at, now() + $5 * interval '1 ms')
  WHERE ${SAME_PAIR} AND leased_until = $4::timestamptz`;

/** A refresh token works once, so each refresh is made under a lease on the seller's row. A refresh returns the updated row. */
@Injectable()
export class Refresher implements BeforeApplicationShutdown {
  private readonly logger = new Logger('Recibo');
  private readonly running = new Map<string, Promise<SellerRow>>();

  constructor(
    private readonly settings: Settings,
    private readonly database: WorkerDatabase,
    private readonly accounts: Accounts,
    private readonly oauth: OAuthClient,
    private readonly store: SellerStore,
  ) {}

  /** A refresh in progress must store its tokens before the database closes. */
  async beforeApplicationShutdown(): Promise<void> {
    await Promise.allSettled(this.running.values());
  }

  /** Ahead of expiry, when the token still works: neither waits for another process nor fails. */
  ahead(row: SellerRow): Promise<SellerRow> {
    return this.shared('ahead', row, async () => {
      try {
        const lease = await this.takeLease(row, { onlyIfDue: true });
        return await (lease ? this.refresh(row, lease, UNNOTIFIED_LAPSE, false) : this.reload(row));
      } catch (error) {
        this.logger.warn(`Could not refresh the tokens of ${nameOf(row)}: ${describeError(error)}`);
        return this.reload(row).catch(() => row);
      }
    });
  }

  /** After the access token of `row` was refused. If the refresh token is invalid too, the seller lapses. */
  replace(row: SellerRow, lapse: Lapse = UNNOTIFIED_LAPSE): Promise<SellerRow> {
    return this.shared('replace', row, async () => {
      for (; ; await sleep(POLL_MS)) {
        const lease = await this.takeLease(row);
        // Some endpoints return 401 to a good token, and no number of refreshes fixes that.
        const doubtful = Date.now() - (row.refreshedAt?.getTime() ?? 0) < JUST_REFRESHED_MS;
        if (lease) return this.refresh(row, lease, lapse, doubtful && row.expiresAt > new Date());
        const current = await this.reload(row);
        if (current.generation !== row.generation || current.status !== 'connected') return current;
      }
    });
  }

  /** Only a 401 means that the token is invalid. A policy can block a valid token with a 403. */
  async isRefused(row: SellerRow): Promise<boolean> {
    try {
      await this.accounts.askOwner(this.store.tokensOf(row).accessToken);
      return false;
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      if (error.status === 401 || error.status === 403) return error.status === 401;
      throw withoutStatus(error);
    }
  }

  private async refresh(row: SellerRow, lease: string, lapse: Lapse, checkFirst: boolean): Promise<SellerRow> {
    try {
      if (!checkFirst || (await this.isRefused(row))) {
        const grant = await this.oauth.refresh(row.app, this.store.tokensOf(row).refreshToken);
        if (grant) return await this.store.saveRefreshed(row, grant);
        if (checkFirst || (await this.isRefused(row))) return await this.store.lapse(row, lapse);
        if (!row.borrowed)
          this.logger.warn(
            `The refresh token of ${nameOf(row)} is no longer valid. Send a new link before the access token expires`,
          );
      }
    } catch (error) {
      await this.giveUpLease(row, lease);
      throw error;
    }
    await this.giveUpLease(row, lease);
    return this.reload(row);
  }

  private async takeLease(row: SellerRow, { onlyIfDue = false } = {}): Promise<string | undefined> {
    const parameters = [row.app, row.id, row.generation, LEASE_MS, onlyIfDue];
    return (await this.database.query<{ lease: string }>(TAKE_LEASE, parameters))[0]?.lease;
  }

  private async giveUpLease({ app, id, generation }: SellerRow, lease: string): Promise<void> {
    const pauseMs = PAUSE_AFTER_FAILURE * this.settings.retryBaseMs;
    // If this fails, the lease expires by itself.
    await this.database.query(GIVE_UP_LEASE, [app, id, generation, lease, pauseMs]).catch(() => undefined);
  }

  private async reload(row: SellerRow): Promise<SellerRow> {
    const current = await loadSeller(this.database, row);
    if (!current) throw new SellerNotConnected(row.app, row.id);
    return current;
  }

  private shared(purpose: string, row: SellerRow, run: () => Promise<SellerRow>): Promise<SellerRow> {
    const key = `${purpose} ${nameOf(row)} ${row.generation}`;
    const running = this.running.get(key) ?? run().finally(() => this.running.delete(key));
    this.running.set(key, running);
    return running;
  }
}
