import { randomUUID } from 'node:crypto';
import { ConflictException, Injectable, type OnModuleInit } from '@nestjs/common';
import { Accounts, type KnownSeller } from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { type NewJob, Priority } from '../../platform/queue/job.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { Settings } from '../../platform/settings/settings.js';
import { Attention, type Concern } from '../../platform/telemetry/attention.js';
import { MINUTE } from '../../platform/values/time.js';
import { STATEMENT_QUEUE } from '../../sync/index.js';
import { chooseSellers } from '../../reconciliation/index.js';
import type { Period } from '../books/coverage.js';
import type { Order } from './fetch-steps.js';
import { listProblems } from './fetch-store.js';

const WITH_JOB = `SELECT key FROM recibo.jobs WHERE queue = '${STATEMENT_QUEUE}'`;

/** Keeps a job for each connected seller, and reports the fetches that fail. */
@Injectable()
export class DailyStatements implements OnModuleInit {
  private hasStarted = false;

  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly jobs: JobQueue,
    private readonly tasks: PeriodicTasks,
    attention: Attention,
  ) {
    attention.add(() => this.concerns());
  }

  onModuleInit(): void {
    if (this.settings.statements !== 'daily') return;
    const intervalMs = Math.min(MINUTE, 10 * this.settings.retryBaseMs);
    this.tasks.add({ name: 'schedule statement fetches', intervalMs, run: () => this.addJobs() });
  }

  /** Makes the sellers' jobs run now. Returns the number of sellers. */
  async request(sellerId: string | undefined, days: Period | null): Promise<number> {
    if (this.settings.statements !== 'daily') {
      throw new ConflictException('This process does not fetch statements. Set RECIBO_STATEMENTS=daily');
    }
    const ids = idsOf(chooseSellers(await this.accounts.knownConnected(), { sellerId }));
    const order: Order = { id: randomUUID(), days };
    await this.jobs.enqueue(ids.map((id) => jobOf(id, { order })));
    return ids.length;
  }

  /** A new process may have a new token, so at its start no seller's job waits for its turn. */
  private async addJobs(): Promise<void> {
    const rows = this.hasStarted ? await this.database.query<{ key: string }>(WITH_JOB) : [];
    const withJob = new Set(rows.map(({ key }) => key));
    const sellers = await this.accounts.knownConnected();
    const missing = idsOf(sellers).filter((id) => !withJob.has(id));
    await this.jobs.enqueue(missing.map((id) => jobOf(id, {})));
    this.hasStarted = true;
    // With sweeps off and no notification yet, nothing else would ask whose the access token is.
    const unknown = sellers.filter(({ sellerId }) => sellerId === null);
    await Promise.all(unknown.map(({ app }) => this.accounts.own(app)));
  }

  private async concerns(): Promise<Concern[]> {
    return (await listProblems(this.database)).map(({ sellerId, problem }) => ({
      kind: 'statement_not_fetched',
      severity: 'warning',
      subject: sellerId,
      count: 1,
      message: `The statement of the seller ${sellerId} was not fetched. ${problem} Recibo retries automatically. To retry now, call POST statement-fetches.`,
    }));
  }
}

function idsOf(sellers: readonly KnownSeller[]): string[] {
  return [...new Set(sellers.flatMap(({ sellerId }) => sellerId ?? []))];
}

function jobOf(sellerId: string, payload: NewJob['payload']): NewJob {
  return { queue: STATEMENT_QUEUE, key: sellerId, lane: sellerId, priority: Priority.background, payload };
}
