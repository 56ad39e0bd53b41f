import { Injectable, Logger, type OnModuleInit } from '@nestjs/common';
import {
  type Account,
  Accounts,
  ApiError,
  errorMask,
  MercadoPagoClient,
  modeOfAccount,
  SellerPaused,
} from '../../mercadopago/index.js';
import { businessTime } from '../../platform/database/database-time.js';
import { Database } from '../../platform/database/database.js';
import { DONE, type Job, type Outcome } from '../../platform/queue/job.js';
import { LeaseLost } from '../../platform/queue/lease.js';
import { Workers } from '../../platform/queue/workers.js';
import { Settings } from '../../platform/settings/settings.js';
import { businessNow } from '../../platform/values/clock.js';
import { backoff, HOUR } from '../../platform/values/time.js';
import { STATEMENT_QUEUE } from '../../sync/index.js';
import { NEXT_STEP, saveStep } from '../../reconciliation/index.js';
import { StatementBooks } from '../books/statement-books.js';
import { Statements } from '../statements.js';
import { explain, FetchProblem, needsNewReport } from './fetch-problem.js';
import { type FetchContext, type Order, type Step, takeStep } from './fetch-steps.js';
import { type FetchState, loadState, NO_PROBLEM, saveState } from './fetch-store.js';
import { ReportDays } from './report-days.js';
import { nextPiece } from './plan.js';
import { ReleaseReports } from './release-reports.js';
import { isOverdue } from './report-request.js';

type FetchJob = Job<{ order?: Order }>;

/** A step can hold a whole file in memory. */
const CONCURRENCY = 4;
const MAX_RETRY_MS = 6 * HOUR;

/** Runs the sellers' jobs. A job's key is the seller's id, and the job lasts for as long as the seller is connected. */
@Injectable()
export class StatementFetcher implements OnModuleInit {
  private readonly logger = new Logger('Recibo');

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly client: MercadoPagoClient,
    private readonly books: StatementBooks,
    private readonly statements: Statements,
    private readonly workers: Workers,
  ) {}

  onModuleInit(): void {
    if (this.settings.statements !== 'daily') return;
    const run = (job: FetchJob, abandoned: AbortSignal): Promise<Outcome> => this.run(job, abandoned);
    this.workers.add({ queue: STATEMENT_QUEUE, concurrency: CONCURRENCY, laneConcurrency: 1, run });
  }

  private async run(job: FetchJob, abandoned: AbortSignal): Promise<Outcome> {
    const state = await loadState(this.database, job.key);
    try {
      const step = await this.step(job, state, abandoned).catch((error: unknown) => {
        if (abandoned.aborted) throw error;
        return this.fail(job.key, state, error);
      });
      await saveStep(this.database, job, (tx) => saveState(tx, job.key, { ...state, ...step.changes }));
      return step.isLast ? DONE : { next: 'ready', delayMs: step.delayMs ?? 0 };
    } catch (error) {
      if (abandoned.aborted || error instanceof LeaseLost) return NEXT_STEP;
      throw error;
    }
  }

  /** When this process ends a job, any process that can reach the seller adds it again. */
  private async step(job: FetchJob, state: FetchState, abandoned: AbortSignal): Promise<Step> {
    const account = await this.findAccount(job.key);
    if (!account) return { changes: NO_PROBLEM, isLast: true };
    const isTest = modeOfAccount(account) === 'test';
    if (!isTest) return takeStep(await this.contextOf(account, abandoned), state, job.payload.order);
    if (await this.accounts.isBesideLiveProcess()) return { changes: {}, isLast: true };
    throw new FetchProblem(
      'Mercado Pago returns empty reports for test credentials. Use live credentials, or set RECIBO_STATEMENTS=off.',
    );
  }

  /** Several applications can reach one seller. A live one is preferred. */
  private async findAccount(sellerId: string): Promise<Account | undefined> {
    const known = (await this.accounts.knownConnected()).filter((one) => one.sellerId === sellerId);
    const accounts = await Promise.all(known.map(({ app, seller }) => this.accounts.of(app, seller)));
    return accounts.find((account) => modeOfAccount(account) === 'live') ?? accounts[0];
  }

  private async contextOf(account: Account, abandoned: AbortSignal): Promise<FetchContext> {
    const book = await this.books.choose({ sellerId: account.sellerId, mode: 'live' });
    const { sellerId, mode, currency, timeZone } = book;
    return {
      reports: new ReleaseReports(this.client, account, abandoned),
      days: new ReportDays(timeZone),
      now: await businessTime(this.database),
      minPollMs: 10 * this.settings.retryBaseMs,
      lastCoveredDay: () => this.books.lastDay(book),
      import: (file, days) => this.statements.import(file, { sellerId, mode, currency, ...days, source: 'daily' }),
    };
  }

  /** It never gives up. Each new report can send the seller an e-mail, so those are asked for at longer intervals. */
  private fail(sellerId: string, { plan, request, failures: earlier }: FetchState, error: unknown): Step {
    if (error instanceof SellerPaused) return { changes: {}, delayMs: error.remainingMs };
    const { retryBaseMs } = this.settings;
    const piece = plan && nextPiece(plan);
    const days = piece ? `The days are ${piece.from} to ${piece.to}. ` : '';
    const changes = { failures: earlier + 1, problem: days + errorMask(this.settings)(explain(error)) };
    this.logger.warn({ msg: 'A statement was not fetched, and will be retried', sellerId, reason: changes.problem });

    if (needsNewReport(error) || (request?.isAccepted && isOverdue(request, businessNow()))) {
      // A daily plan is made again, since an operator may import its days meanwhile.
      const restart = { ...changes, request: null, plan: plan?.cause === 'operator' ? plan : null };
      return { changes: restart, delayMs: Math.min(MAX_RETRY_MS, 100 * retryBaseMs * 4 ** earlier) };
    }
    const retryAfterMs = (error instanceof ApiError && error.details.retryAfterMs) || 0;
    return { changes, delayMs: Math.min(MAX_RETRY_MS, Math.max(backoff(changes.failures, retryBaseMs), retryAfterMs)) };
  }
}
