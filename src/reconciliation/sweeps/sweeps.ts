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

export interface SweepStatus {
  id: string;
  app: string;
  /** Null until Mercado Pago has said which account the access token belongs to. */
  sellerId: string | null;
  /** `incomplete`: the latest run failed or left something out, and `lastError` says why. */
  status: 'idle' | 'running' | 'incomplete';
  /** Changes up to here have been searched for. */
  cursor: Date | null;
  lastSuccessAt: Date | null;
  lastError: string | null;
  lastErrorAt: Date | null;
  /** Changes found that were not stored: by the last finished run, and by all. */
  lastFound: number;
  found: number;
  /** What any run had to leave out. */
  gaps: string[];
}

const GIVEN = '(SELECT * FROM unnest($1::text[], $2::text[]) AS given (app, seller))';

const REGISTER = `
  INSERT INTO recibo.sweeps (app, seller, seller_id)
  SELECT app, seller, nullif(seller, '') FROM ${GIVEN} given EXCEPT SELECT app, seller, nullif(seller, '') FROM recibo.sweeps`;

const HAS_JOB = `EXISTS (SELECT FROM recibo.jobs WHERE queue = '${SWEEP_QUEUE}' AND key = sweeps.id::text)`;

const TAKE_DUE = `
  UPDATE recibo.sweeps SET queued_at = now()
  WHERE (app, seller) IN ${GIVEN} AND (queued_at IS NULL OR queued_at <= now() - $3 * interval '1 s') AND NOT ${HAS_JOB}
  RETURNING id::text, app, seller`;

const REQUEST = `
  UPDATE recibo.sweeps SET queued_at = now(), requested_at = now() WHERE (app, seller) IN ${GIVEN}
  RETURNING id::text, app, seller`;

const LAST_SUCCESS = `
  SELECT app, min(coalesce(extract(epoch FROM succeeded_at), 0))::float8 AS seconds FROM recibo.sweeps
  WHERE (app, seller) IN ${GIVEN} GROUP BY app`;

const STATUSES = `
  SELECT id::text, app, seller_id AS "sellerId",
    CASE WHEN error IS NOT NULL THEN 'incomplete' WHEN ${HAS_JOB} THEN 'running'
         WHEN run IS NOT NULL THEN 'incomplete' ELSE 'idle' END AS status,
    cursor, succeeded_at AS "lastSuccessAt", error AS "lastError", failed_at AS "lastErrorAt",
    last_found AS "lastFound", found::float8, gaps
  FROM recibo.sweeps`;

const LIST = `${STATUSES}
  WHERE ($1::text IS NULL OR app = $1) AND ($2::text IS NULL OR seller_id = $2) AND id > coalesce($3::bigint, 0)
  ORDER BY sweeps.id LIMIT $4`;

const INCOMPLETE = `${STATUSES} WHERE error IS NOT NULL OR (run IS NOT NULL AND NOT ${HAS_JOB}) ORDER BY sweeps.id`;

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
    return this.database.query<SweepStatus>(LIST, [app, sellerId, after, limit]);
  }

  /** Leaves out the sellers who are no longer connected, since no later sweep of theirs could finish. */
  async incomplete(): Promise<SweepStatus[]> {
    const sweeps = await this.database.query<SweepStatus>(INCOMPLETE);
    if (sweeps.length === 0) return [];
    const sellers = await this.accounts.knownConnected();
    const connected = new Set(sellers.map(({ app, sellerId }) => `${app}/${sellerId}`));
    return sweeps.filter(
      ({ app, sellerId }) => connected.has(`${app}/${sellerId}`) || connected.has(`${app}/null`) || sellerId === null,
    );
  }

  /** For each application, when the sweep of its most delayed seller last succeeded, in epoch seconds. 0 is never. */
  async lastSuccessByApp(): Promise<{ app: string; seconds: number }[]> {
    return this.database.query(LAST_SUCCESS, namesOf(await this.accounts.knownConnected()));
  }

  /** Sweeps the last week now, also when sweeps are off. Returns the number of sellers. */
  async request(choice: SellerChoice): Promise<number> {
    return this.queue(chooseSellers(await this.accounts.knownConnected(), choice), REQUEST, [], { requested: true });
  }

  /** A start sweeps at once, since notifications may have been missed while the process was down. */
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
