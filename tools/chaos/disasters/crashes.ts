import { isRefund } from '../stage/faulty-refunds.js';
import type { ShopProcess } from '../stage/shop-process.js';
import type { Stage } from '../stage/stage.js';
import type { Traffic } from '../traffic/traffic.js';
import { stallMidJob } from './mid-job.js';
import { abortRun, until } from '../waiting.js';

interface Lease {
  id: string;
  token: string;
  ends: string;
  payment: string | null;
}

/** The handler that hangs has no room to take a delivery over, so the 30 seconds do not hold for it. */
const HELD = `(
  SELECT id, token, due_at, payload #>> '{$target,id}' AS payment FROM recibo.work WHERE token IS NOT NULL
  UNION ALL SELECT id, lease, leased_until, NULL FROM recibo.deliveries WHERE lease IS NOT NULL AND handler <> 'hang') held`;

const LEASES = `SELECT id, token, due_at::text AS ends, payment FROM ${HELD}`;

/** Finds the leases of a stopped process. A lease names no owner, but a running process soon ends or renews its own. */
const ORPHANS = `
  SELECT FROM ${HELD} JOIN jsonb_to_recordset($1) AS lease (id bigint, token uuid, ends timestamptz) USING (id, token)
  WHERE due_at <= ends`;

/** Kills and freezes processes, and crashes PostgreSQL, each time in the middle of a job. */
export class Crashes {
  readonly happened = { kill: 0, freeze: 0, crash: 0, killedMidRefund: 0 };
  /** For each kill, the seconds until the last of the process's jobs was claimed again. */
  readonly resumedAfter: number[] = [];
  private readonly resuming: Promise<unknown>[] = [];

  constructor(
    private readonly stage: Stage,
    private readonly traffic: Traffic,
  ) {}

  async kill(shop: ShopProcess): Promise<void> {
    const { payment } = await stallMidJob(this.stage, this.traffic, shop);
    const killedAt = Date.now();
    if (!(await shop.kill())) throw new Error(`${shop.name} was not ended by kill -9`);
    const leases = await this.leasesWith(payment);
    this.happened.kill += 1;
    const timing = this.takenOver(shop, leases).then(() => this.resumedAfter.push((Date.now() - killedAt) / 1000));
    this.resuming.push(timing.catch(abortRun));
    await shop.start();
  }

  /** Kills the process whose refund Mercado Pago has just made, before the response reaches it. */
  async killMidRefund(): Promise<void> {
    const { stage } = this;
    let killed: ShopProcess | undefined;
    stage.trap = (call) => {
      const shop = stage.shops.all.find(({ accessToken }) => call.headers.authorization === `Bearer ${accessToken}`);
      if (!shop || !isRefund(call)) return undefined;
      stage.trap = undefined;
      return stage.refunds.perform(call).then(async (hasRefunded) => {
        if ((await shop.kill()) && hasRefunded) this.happened.killedMidRefund += 1;
        killed = shop;
        return 'reset' as const;
      });
    };
    const bait = (): ShopProcess | undefined => {
      // The own account's refunds are sent with the process's own token, which tells who is calling.
      if (!killed) this.traffic.add('partRefundRequested', 1, stage.simulator.sellerId);
      return killed;
    };
    await (await until('a refund to be sent', bait, { everyMs: 500 })).start();
  }

  /** The process resumes with a response to record and a transaction to commit, for jobs that others have taken over. */
  async freeze(shop: ShopProcess): Promise<void> {
    const { payment, letGo } = await stallMidJob(this.stage, this.traffic, shop);
    shop.freeze();
    const leases = await this.leasesWith(payment);
    letGo();
    await this.takenOver(shop, leases);
    shop.thaw();
    this.happened.freeze += 1;
  }

  /** When a backend is killed, PostgreSQL ends all the others, drops its shared memory and recovers from its log. */
  async crashPostgres(shop: ShopProcess): Promise<void> {
    // No job can resume while the database is unavailable.
    await this.allResumed();
    await this.stage.postgres.query('INSERT INTO emptied_by_a_crash DEFAULT VALUES');
    const { backend, letGo } = await stallMidJob(this.stage, this.traffic, shop);
    process.kill(backend, 'SIGKILL');
    await until('PostgreSQL to recover from a crash', async () => {
      const rows = await this.stage.postgres.query('SELECT FROM emptied_by_a_crash').catch(() => undefined);
      return rows?.length === 0;
    });
    letGo();
    this.happened.crash += 1;
  }

  async allResumed(): Promise<void> {
    await Promise.all(this.resuming);
  }

  private async leasesWith(payment: string): Promise<Lease[]> {
    const leases = await this.stage.postgres.query<Lease>(LEASES);
    if (!leases.some((lease) => lease.payment === payment)) throw new Error(`Nobody held the job of ${payment}`);
    return leases;
  }

  private async takenOver(shop: ShopProcess, leases: Lease[]): Promise<void> {
    const isDone = async (): Promise<boolean> =>
      (await this.stage.postgres.query(ORPHANS, [JSON.stringify(leases)])).length === 0;
    await until(`the jobs of ${shop.name} to be taken over`, isDone, { everyMs: 250 });
  }
}
