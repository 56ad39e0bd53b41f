import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { describeError } from '../../platform/values/errors.js';
import { MINUTE } from '../../platform/values/time.js';
import { oauthApplications } from './oauth-applications.js';
import { Refresher } from './refresher.js';
import { nameOf, selectSellers } from './seller-rows.js';
import { KEY_ID_BYTES, Vault } from './vault.js';

const DUE = `app = ANY ($1) AND status = 'connected' AND refresh_at <= now() ORDER BY refresh_at`;
const UNDER_KEYS = `substring(tokens FOR ${KEY_ID_BYTES}) = ANY ($1)`;
const RESEAL = 'UPDATE recibo.sellers SET tokens = $4 WHERE app = $1 AND id = $2 AND tokens = $3';

/** Refreshes and re-encrypts sellers' tokens, even if no job uses them, and deletes expired links. */
@Injectable()
export class Upkeep implements OnModuleInit {
  private readonly logger = new Logger('Recibo');

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly tasks: PeriodicTasks,
    private readonly vault: Vault,
    private readonly refresher: Refresher,
  ) {}

  onModuleInit(): void {
    const apps = oauthApplications(this.settings).map(({ name }) => name);
    if (apps.length === 0) return;
    const intervalMs = Math.min(MINUTE, 60 * this.settings.retryBaseMs);
    this.tasks.add({ name: "refresh sellers' tokens", intervalMs, run: (stop) => this.refreshDue(apps, stop) });
    this.tasks.add({ name: "re-encrypt sellers' tokens", intervalMs, run: (stop) => this.reseal(stop) });
    this.tasks.add({
      name: 'delete expired links',
      intervalMs: MINUTE,
      run: () => this.database.query('DELETE FROM recibo.seller_links WHERE expires_at < now()'),
    });
  }

  private async refreshDue(apps: string[], stopping: AbortSignal): Promise<void> {
    for (const row of await selectSellers(this.database, DUE, [apps])) {
      if (stopping.aborted) return;
      await this.refresher.ahead(row);
    }
  }

  private async reseal(stopping: AbortSignal): Promise<void> {
    const { olderKeyIds } = this.vault;
    if (olderKeyIds.length === 0) return;
    for (const row of await selectSellers(this.database, UNDER_KEYS, [olderKeyIds])) {
      if (stopping.aborted) return;
      try {
        const resealed = this.vault.seal(this.vault.open(row.tokens!, nameOf(row)), nameOf(row));
        await this.database.query(RESEAL, [row.app, row.id, row.tokens, resealed]);
      } catch (error) {
        this.logger.warn(`Could not re-encrypt the tokens of ${nameOf(row)}: ${describeError(error)}`);
      }
    }
  }
}
