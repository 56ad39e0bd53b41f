import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { WorkerDatabase } from '../platform/database/pools.js';
import { Settings } from '../platform/settings/settings.js';
import { sha256 } from '../platform/values/secrets.js';
import { SECOND } from '../platform/values/time.js';
import { withoutOverlap } from '../platform/values/without-overlap.js';
import { isTestToken, type TokenOwner } from './credentials.js';
import { claimCutover, effectiveCutover, selectCutover, type StoredCutover } from './cutovers.js';

const HEARTBEAT_MS = 5 * SECOND;

const START = `INSERT INTO recibo.installation (started_at) VALUES (date_trunc('second', now())) ON CONFLICT DO NOTHING`;

/** A stored mode with no stored owner comes from a TEST- token, or from no token: no other token can be that one. */
const RECORD = `
  WITH first_release AS (
    UPDATE recibo.installation SET has_unrecorded_tokens = false WHERE has_unrecorded_tokens RETURNING started_at, mode)
  INSERT INTO recibo.access_tokens AS known (token_digest, first_seen_at)
  SELECT digest, coalesce(
    (SELECT started_at FROM first_release WHERE mode IS NULL OR (mode = 'test' AND is_test)), date_trunc('second', now()))
  FROM unnest($1::bytea[], $2::boolean[]) AS token (digest, is_test) ORDER BY digest
  ON CONFLICT (token_digest) DO UPDATE SET first_seen_at = least(known.first_seen_at, excluded.first_seen_at)`;

const HEARTBEAT = `
  UPDATE recibo.access_tokens SET in_use_until = now() + ${3 * HEARTBEAT_MS} * interval '1 ms' WHERE token_digest = $1`;

const LIVE_IN_USE = `
  SELECT FROM recibo.access_tokens LEFT JOIN recibo.token_owners USING (token_digest)
  WHERE in_use_until > now() AND test_user IS NOT TRUE`;

/** What is stored about the access tokens in the settings. A token is stored only as its digest. */
@Injectable()
export class AccessTokens implements OnModuleInit, OnModuleDestroy {
  private recording: Promise<void> | undefined;
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly database: WorkerDatabase,
  ) {}

  /** Not done by a migration, which may run long before Recibo first starts. */
  async onModuleInit(): Promise<void> {
    await this.recorded();
    const { accessToken } = this.settings.defaultApplication;
    if (!accessToken || isTestToken(accessToken)) return;
    const beat = (): Promise<unknown> => this.database.query(HEARTBEAT, [sha256(accessToken)]);
    await beat();
    // While the database is unavailable, no other process can record anything either.
    this.heartbeat = setInterval(
      withoutOverlap(() => beat().catch(() => undefined)),
      HEARTBEAT_MS,
    ).unref();
  }

  onModuleDestroy(): void {
    clearInterval(this.heartbeat);
  }

  async ownerOf(token: string): Promise<TokenOwner | undefined> {
    const [owner] = await this.database.query<TokenOwner>(
      `SELECT seller_id AS "sellerId", test_user AS "testUser" FROM recibo.token_owners WHERE token_digest = $1`,
      [sha256(token)],
    );
    return owner;
  }

  async saveOwner(token: string, { sellerId, testUser }: TokenOwner): Promise<void> {
    const values = [sha256(token), sellerId, testUser];
    await this.database.query('INSERT INTO recibo.token_owners VALUES ($1, $2, $3) ON CONFLICT DO NOTHING', values);
  }

  /** The cut-over is when the token first appeared in the settings, however late Mercado Pago identified its account. */
  async cutoverOf(token: string, { sellerId, testUser }: TokenOwner): Promise<Date> {
    await this.recorded();
    const testToken = isTestToken(token);
    const [seen] = await this.database.query<{ since: Date }>(
      'SELECT first_seen_at AS since FROM recibo.access_tokens WHERE token_digest = $1',
      [sha256(token)],
    );
    await claimCutover(this.database, { sellerId, testToken, since: seen?.since, source: 'settings' });
    const account = [sellerId, testToken, testUser];
    const [stored] = await this.database.query<StoredCutover>(selectCutover('$1', '$2', '$3'), account);
    return effectiveCutover(stored!, this.settings.cutover);
  }

  /** Whether a running process has default credentials that are live, or may turn out to be. */
  async isLiveInUse(): Promise<boolean> {
    return (await this.database.query(LIVE_IN_USE)).length > 0;
  }

  /** A host's module can ask for an account before this provider's turn to initialise. */
  private recorded(): Promise<void> {
    return (this.recording ??= this.record());
  }

  private async record(): Promise<void> {
    const tokens = [...new Set([...this.settings.applications.values()].flatMap((app) => app.accessToken ?? []))];
    await this.database.query(START);
    await this.database.query(RECORD, [tokens.map((token) => sha256(token)), tokens.map(isTestToken)]);
  }
}
