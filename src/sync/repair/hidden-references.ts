import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { errorMask, type Mode } from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { describeError } from '../../platform/values/errors.js';
import { ResourceLookups } from '../lookups/resource-lookups.js';
import { callCostMs } from '../refresh/pace.js';
import type { ResourceKey } from '../storage/save-resources.js';
import { CLAIM, FINISH, SEARCH_NEXT } from './hidden-references.sql.js';

type Hidden = ResourceKey & { mode: Mode; attempts: number };

const PAUSE_MS = 20;
/** With the default delays, these attempts take over half a day. A failed fetch is retried without a limit. */
const MAX_ATTEMPTS_STILL_HIDDEN = 12;

/**
 * Fetches the resources whose reference 0.2.0 stored as `[hidden]`. It queues no job, because a worker of that release
 * could take the job and hide the reference again. The receivables withhold the events that a repair causes.
 */
@Injectable()
export class HiddenReferences {
  private readonly logger = new Logger('Recibo');

  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly lookups: ResourceLookups,
    tasks: PeriodicTasks,
  ) {
    const run = (stopping: AbortSignal): Promise<void> => this.repairDue(stopping);
    tasks.add({ name: 'repair hidden references', intervalMs: settings.timings.upkeepMs, run });
  }

  private async repairDue(stopping: AbortSignal): Promise<void> {
    const { apiRps, retryBaseMs } = this.settings;
    while (!stopping.aborted) {
      const searched = await this.database.query(SEARCH_NEXT);
      const [hidden] = await this.database.query<Hidden>(CLAIM, [30 * retryBaseMs]);
      if (hidden) await this.repair(hidden);
      else if (searched.length === 0) return;
      // Buyers' refreshes share this part of the rate limit, and must keep most of it.
      const pauseMs = PAUSE_MS + (hidden ? 3 * callCostMs(apiRps) : 0);
      await sleep(pauseMs, undefined, { signal: stopping }).catch(() => undefined);
    }
  }

  private async repair({ id, kind, sellerId, mode, attempts }: Hidden): Promise<void> {
    const finish = async (givesUp: boolean): Promise<boolean> =>
      (await this.database.query(FINISH, [id, kind, sellerId, givesUp])).length > 0;
    const resource = { kind, resourceId: id, sellerId };
    if (await finish(false)) return;
    try {
      await this.lookups.refresh(kind, id, { sellerId, mode });
    } catch (error) {
      const reason = errorMask(this.settings)(describeError(error));
      return this.logger.warn({
        msg: 'A hidden reference could not be repaired, and will be retried',
        ...resource,
        reason,
      });
    }
    if ((await finish(false)) || attempts < MAX_ATTEMPTS_STILL_HIDDEN) return;
    await finish(true);
    this.logger.warn({ msg: 'A reference stays hidden. Check this resource in Mercado Pago', ...resource });
  }
}
