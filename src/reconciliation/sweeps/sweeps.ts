import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Accounts, type KnownSeller } from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import { lock } from '../../platform/database/locks.js';
import { Retention } from '../../platform/database/retention.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { Priority } from '../../platform/queue/job.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import type { JsonObject } from '../../platform/values/json.js';
import { SECOND } from '../../platform/values/time.js';
import { laneOf, SWEEP_QUEUE } from '../../sync/index.js';
import { chooseSellers, type SellerChoice } from '../choose-sellers.js';
import { SWEEPS_WITH_FAILED_SEARCH } from '../search/searches.sql.js';
import { ACTIVE_UNTIL, intervalOf } from './pace.js';
import { HAS_JOB, STATUSES, SWEEPS, type SweepStatus } from './sweep-status.js';

const GIVEN = '(SELECT * FROM unnest($1::text[], $2::text[]) AS given (app, seller))';

const REGISTER = `
  INSERT INTO recibo.sweeps (app, seller, seller_id)
  SELECT app, seller, nullif(seller, '') FROM ${GIVEN} given EXCEPT SELECT app, seller, nullif(seller, '') FROM recibo.sweeps`;

const NOTE_ACTIVITY = `
  UPDATE recibo.sweeps SET active_until = found.until
  FROM (SELECT id, ${ACTIVE_UNTIL} AS until FROM recibo.sweeps WHERE seller <> '' OFFSET 0) found
  WHERE sweeps.id = found.id AND found.until > active_until`;

const TAKE_DUE = `
  UPDATE recibo.sweeps SET queued_at = now()
  WHERE (app, seller) IN ${GIVEN} AND (queued_at IS NULL OR queued_at <= now() - ${intervalOf('$3')}) AND NOT ${HAS_JOB}
  RETURNING id::text, app, seller`;

const REQUEST = `
  UPDATE recibo.sweeps SET queued_at = now(), requested_at = now() WHERE (app, seller) IN ${GIVEN}
  RETURNING id::text, app, seller`;

/** A quiet seller's interval is longer than the configured one. The extra time does not count as delay. */
const LAST_SUCCESS = `
  SELECT app, min(CASE WHEN "lastSuccessAt" IS NULL THEN 0
    ELSE extract(epoch FROM least(now(), "lastSuccessAt" + ("intervalSeconds" - $1) * interval '1 s')) END)::float8 AS seconds
  FROM ${STATUSES} WHERE (app, seller) IN (SELECT * FROM unnest($2::text[], $3::text[])) GROUP BY app`;

const LIST = `${SWEEPS}
  WHERE ($2::text IS NULL OR app = $2) AND ($3::text IS NULL OR "sellerId" = $3) AND position > coalesce($4::bigint, 0)
  ORDER BY position LIMIT $5`;

/** The first condition avoids computing the status of the many healthy sweeps. */
const INCOMPLETE = `${SWEEPS}
  WHERE position IN (SELECT id FROM recibo.sweeps WHERE error IS NOT NULL OR run IS NOT NULL UNION ${SWEEPS_WITH_FAILED_SEARCH})
    AND status = 'incomplete' ORDER BY position`;

/** Decides when each seller is swept, and says how that went. */
@Injectable()
export class Sweeps implements OnModuleInit {
  private hasStarted = false;

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly jobs: JobQueue,
    private readonly tasks: PeriodicTasks,
    retention: Retention,
  ) {
    // After 14 days a payment has left the week that sweeps search.
    retention.add({ table: 'recibo.sweep_sightings', timeColumn: 'last_at', days: 14 });
  }

  onModuleInit(): void {
    const intervalMs = Math.min(5 * SECOND, (this.settings.sweepSeconds * SECOND) / 4);
    if (intervalMs > 0) this.tasks.add({ name: 'schedule sweeps', intervalMs, run: () => this.queueDue() });
  }

  list({ app, sellerId, after, limit }: SellerChoice & { after?: string; limit: number }): Promise<SweepStatus[]> {
    return this.database.query<SweepStatus>(LIST, [this.settings.sweepSeconds, app, sellerId, after, limit]);
  }

  /** Leaves out the sellers who are no longer connected, since no later sweep of theirs could finish. */
  async incomplete(): Promise<SweepStatus[]> {
    const sweeps = await this.database.query<SweepStatus>(INCOMPLETE, [this.settings.sweepSeconds]);
    if (sweeps.length === 0) return [];
    const sellers = await this.accounts.knownConnected();
    const connected = new Set(sellers.map(({ app, sellerId }) => `${app}/${sellerId}`));
    return sweeps.filter(
      ({ app, sellerId }) => connected.has(`${app}/${sellerId}`) || connected.has(`${app}/null`) || sellerId === null,
    );
  }

  /** For each application, when the sweep of its most delayed seller last succeeded, in epoch seconds. 0 is never. */
  async lastSuccessByApp(): Promise<{ app: string; seconds: number }[]> {
    const sellers = namesOf(await this.accounts.knownConnected());
    return this.database.query(LAST_SUCCESS, [this.settings.sweepSeconds, ...sellers]);
  }

  /** Sweeps the last week now, also when sweeps are off. Returns the number of sellers. */
  async request(choice: SellerChoice): Promise<number> {
    return this.queue(chooseSellers(await this.accounts.knownConnected(), choice), REQUEST, [], { requested: true });
  }

  /**
   * At startup the active sellers are swept at once, because notifications may have been missed while the process was
   * down.
   */
  private async queueDue(): Promise<void> {
    const sellers = await this.accounts.knownConnected();
    await this.queue(sellers, TAKE_DUE, [this.hasStarted ? this.settings.sweepSeconds : 0], {});
    this.hasStarted = true;
  }

  private queue(sellers: KnownSeller[], take: string, parameters: unknown[], payload: JsonObject): Promise<number> {
    const given = namesOf(sellers);
    return this.database.transaction(async (tx) => {
      await lock(tx, ['sweeps']);
      await tx.query(REGISTER, given);
      await tx.query(NOTE_ACTIVITY);
      const taken = await tx.query<{ id: string; app: string; seller: string }>(take, [...given, ...parameters]);
      const job = { queue: SWEEP_QUEUE, priority: Priority.live, payload };
      await this.jobs.enqueue(
        taken.map(({ id, app, seller }) => ({ ...job, key: id, lane: laneOf(app, seller) })),
        tx,
      );
      return taken.length;
    });
  }
}

/** The two parameters of `GIVEN`. */
function namesOf(sellers: readonly KnownSeller[]): [apps: string[], sellers: string[]] {
  return [sellers.map(({ app }) => app), sellers.map(({ seller }) => seller ?? '')];
}
