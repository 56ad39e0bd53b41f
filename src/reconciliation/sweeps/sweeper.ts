import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import { type Account, Accounts, ApiError, modeOfAccount } from '../../mercadopago/index.js';
import { Database, type Queryable, type Transaction } from '../../platform/database/database.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { DONE, type Job, type Outcome } from '../../platform/queue/job.js';
import { LeaseLost } from '../../platform/queue/lease.js';
import { Workers } from '../../platform/queue/workers.js';
import { Settings } from '../../platform/settings/settings.js';
import { SECOND } from '../../platform/values/time.js';
import { hasOpenReceivable } from '../../projections/receivables/index.js';
import { forDeclaredApplications, outcomeOfFailure, SWEEP_QUEUE } from '../../sync/index.js';
import { PaymentSearch } from '../search/payment-search.js';
import { SearchRequests } from '../search/search-requests.js';
import { FORGET, sweepOwner } from '../search/searches.sql.js';
import { joinGaps, NEXT_STEP, ONE_PER_SELLER, saveStep } from '../steps.js';
import { type Activity, QUIET_FOR, searchIntervalMs } from './pace.js';
import { noteSightings } from './sightings.js';
import { planRun, planSearch, type SweepHistory, type SweepRun } from './sweep-run.js';

interface Sweep extends SweepHistory, Activity {
  id: string;
  app: string;
  seller: string | null;
  sellerId: string | null;
  /** The account and mode that the cursor and the run belong to. */
  credentials: string | null;
  run: SweepRun | null;
  gaps: string[];
}

const COLUMNS = `
  id::text, app, nullif(seller, '') AS seller, seller_id AS "sellerId", credentials, cursor,
  week_swept_at AS "weekSweptAt", requested_at::text AS request, run, gaps, seller = '' AS "isOwn",
  extract(epoch FROM ${QUIET_FOR})::float8 * 1000 AS "quietMs", ${hasOpenReceivable('sweeps.seller')} AS "hasOpenReceivable"`;

const LOAD = `SELECT ${COLUMNS} FROM recibo.sweeps WHERE id = $1`;

const SWITCH = `
  UPDATE recibo.sweeps SET credentials = $2, run = NULL, week_swept_at = NULL,
    cursor = (other_cursors ->> $2)::timestamptz,
    other_cursors = (other_cursors - $2) || jsonb_build_object(coalesce(credentials, seller_id), cursor)
  WHERE id = $1 RETURNING ${COLUMNS}`;

const ADVANCE = `
  UPDATE recibo.sweeps SET seller_id = $2, run = $3, found = found + $4, gaps = $5, credentials = $6, error = NULL
  WHERE id = $1`;

const FINISH = `
  UPDATE recibo.sweeps SET run = NULL, cursor = $2, last_found = $3, error = $4,
    succeeded_at = CASE WHEN $4::text IS NULL THEN now() ELSE succeeded_at END,
    failed_at = CASE WHEN $4 IS NULL THEN failed_at ELSE now() END,
    week_swept_at = CASE WHEN $5 THEN $2 ELSE week_swept_at END,
    requested_at = nullif(requested_at, $6)
  WHERE id = $1 RETURNING requested_at IS NOT NULL AS "isRequested"`;

const FAIL = `
  UPDATE recibo.sweeps SET error = $2, failed_at = now(), requested_at = CASE WHEN $3 THEN requested_at END
  WHERE id = $1`;

/** Runs sellers' sweeps. The lease on a sweep's job is what keeps it to one process at a time. */
@Injectable()
export class Sweeper implements OnModuleInit {
  private readonly logger = new Logger('Recibo');

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly search: PaymentSearch,
    private readonly others: SearchRequests,
    private readonly jobs: JobQueue,
    private readonly workers: Workers,
  ) {}

  onModuleInit(): void {
    const run = (job: Job, signal: AbortSignal): Promise<Outcome> => this.run(job, signal);
    this.workers.add(forDeclaredApplications(this.settings, { queue: SWEEP_QUEUE, ...ONE_PER_SELLER, run }));
  }

  private async run(job: Job, abandoned: AbortSignal): Promise<Outcome> {
    const [sweep] = await this.database.query<Sweep>(LOAD, [job.key]);
    if (!sweep || (this.settings.sweepSeconds === 0 && sweep.request === null)) return DONE;
    try {
      return await this.step(sweep, job, abandoned);
    } catch (error) {
      return abandoned.aborted || error instanceof LeaseLost ? NEXT_STEP : this.fail(sweep, job, error);
    }
  }

  private async step(loaded: Sweep, job: Job, abandoned: AbortSignal): Promise<Outcome> {
    const account = await this.accounts.of(loaded.app, loaded.seller);
    const sweep = await this.switchTo(account, loaded, job);
    const before = sweep.run ?? planRun(sweep, account.cutover, await this.search.now());
    const { listings, next, gaps } = await this.search.page(account, before.scan, abandoned);
    // A process's first run is planned before any response has told Mercado Pago's time.
    const startedAt = Math.min(before.startedAt, await this.search.now());
    for (const gap of gaps.filter((one) => !sweep.gaps.includes(one))) {
      this.logger.error({ msg: 'A sweep is incomplete', app: sweep.app, sellerId: account.sellerId, reason: gap });
    }
    return saveStep(this.database, job, async (tx) => {
      const { jobs, found } = await noteSightings(tx, sweep.id, listings, (id) =>
        this.search.fetchJob(account, id, 'sweep'),
      );
      const run = {
        ...before,
        startedAt,
        scan: next ?? before.scan,
        found: before.found + found,
        gaps: joinGaps(before.gaps, gaps),
      };
      const progress = [JSON.stringify(run), found, joinGaps(sweep.gaps, gaps)];
      await tx.query(ADVANCE, [sweep.id, account.sellerId, ...progress, credentialsOf(account)]);
      await this.jobs.enqueue(jobs, tx);
      if (!sweep.run) await this.searchTopics(tx, account, sweep, before);
      return next ? NEXT_STEP : this.finish(tx, sweep, run);
    });
  }

  private searchTopics(tx: Transaction, account: Account, sweep: Sweep, run: SweepRun): Promise<void> {
    return this.others.enqueue(tx, {
      account,
      owner: sweepOwner(sweep.id),
      origin: 'sweep',
      requested: run.request !== null,
      periodOf: (search, history) => {
        const intervalMs = searchIntervalMs(search, history, sweep, this.settings.sweepSeconds);
        return planSearch(run, search, history, { intervalMs, cutover: account.cutover });
      },
    });
  }

  /** A cursor says nothing about what other credentials can see, so each account and mode has its own. */
  private async switchTo(account: Account, sweep: Sweep, job: Job): Promise<Sweep> {
    const { id, sellerId, credentials } = sweep;
    // The first release stored only the account.
    const isSame = credentials ? credentials === credentialsOf(account) : [null, account.sellerId].includes(sellerId);
    if (isSame) return sweep;
    const [switched] = await saveStep(this.database, job, async (tx) => {
      await tx.query(FORGET, [sweepOwner(id)]);
      return tx.query<Sweep>(SWITCH, [id, credentialsOf(account)]);
    });
    return switched!;
  }

  private async finish(tx: Queryable, { id }: Sweep, run: SweepRun): Promise<Outcome> {
    const { startedAt, found, gaps, coversWeek, request } = run;
    const parameters = [id, new Date(startedAt), found, gaps.join('; ') || null, coversWeek, request];
    const [finished] = await tx.query<{ isRequested: boolean }>(FINISH, parameters);
    return finished?.isRequested ? NEXT_STEP : DONE;
  }

  /** A sweep is never dead. After its last attempt, the next sweep resumes from the same place. */
  private async fail({ id, app, seller }: Sweep, job: Job, error: unknown): Promise<Outcome> {
    const outcome = outcomeOfFailure(error, job, this.settings);
    const { reason } = outcome.failure;
    await this.database.query(FAIL, [id, reason, outcome.next === 'ready']);
    this.logger.warn({ msg: 'A sweep did not finish, and will resume', app, seller, reason });
    if (outcome.next !== 'ready') return DONE;
    const isAskedToWait = outcome.pauseLane || (error instanceof ApiError && error.details.retryAfterMs);
    const intervalMs = this.settings.sweepSeconds * SECOND;
    return isAskedToWait || intervalMs === 0 ? outcome : { ...outcome, delayMs: Math.min(outcome.delayMs, intervalMs) };
  }
}

function credentialsOf(account: Account): string {
  return `${account.sellerId}/${modeOfAccount(account)}`;
}
