import { type ChildProcess, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { cpuTimes, type CpuTimes, cpuUsed } from './cpu-time.js';
import { type Kind, KINDS } from './kinds.js';
import { ADMIN_TOKEN, createDatabase, launch, variablesOf } from './launch.js';
import { Redis } from './peers/redis.js';
import { chargeEvents, notificationsOf, type RequestOf, SELLER } from './requests.js';
import type { StandInApi } from './stand-in-api.js';
import { declareOrders, type Extent, notify, type Traffic } from './traffic.js';

export interface Stage {
  postgresUrl: string;
  api: StandInApi;
}

export interface Round extends Traffic {
  /** Until all that was sent has had its whole effect. */
  perSecond: number;
  /** Microseconds for each notification. The servers are its sessions in PostgreSQL, and its Redis. */
  cpu: { node: number; servers: number };
  /** Bytes of PostgreSQL's log for each notification. */
  wal: number;
  /** For a receiver with orders. They are declared before the round's time starts. */
  declarations?: Traffic;
}

interface AdminRequest {
  method?: string;
  type?: string;
  body?: string;
}

const SIZE = 'SELECT pg_database_size(current_database())';
const WAL = `SELECT pg_current_wal_insert_lsn() - '0/0'`;
const SESSIONS = 'SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()';

/** One receiver to measure. It has its own process, and its own database on the shared server. */
export class Receiver {
  private acknowledged = 0;
  private emptyBytes = 0;

  private constructor(
    readonly kind: Kind,
    readonly child: ChildProcess,
    readonly url: string,
    private readonly database: pg.Client,
    private readonly api: StandInApi,
    private readonly redis?: Redis,
  ) {}

  static async start(
    { postgresUrl, api }: Stage,
    kind: Kind,
    settings: Record<string, string> = {},
  ): Promise<Receiver> {
    const databaseUrl = await createDatabase(postgresUrl);
    const database = new pg.Client(databaseUrl);
    await database.connect();
    await database.query('CREATE TABLE effects (handler text, payment_id text, position bigserial)');
    const redis = KINDS[kind].needsRedis ? await Redis.start() : undefined;
    const env = {
      ...variablesOf(databaseUrl, api),
      REDIS_PORT: redis?.port,
      ...KINDS[kind].env,
      ...settings,
    };
    const { child, url } = await launch(KINDS[kind].args, { env });
    const receiver = new Receiver(kind, child, url, database, api, redis);
    receiver.emptyBytes = await receiver.value(SIZE);
    return receiver;
  }

  private get port(): number {
    return Number(new URL(this.url).port);
  }

  async notify(extent: Extent): Promise<Traffic> {
    const usual = KINDS[this.kind].takesCharges ? chargeEvents(this.api.paymentBytes) : notificationsOf(SELLER);
    const traffic = await notify(this.port, { ...extent, request: extent.request ?? usual });
    this.acknowledged += traffic.count;
    return traffic;
  }

  async round(extent: Extent): Promise<Round> {
    const declarations = KINDS[this.kind].hasOrders ? await declareOrders(this.port, extent.count!) : undefined;
    const [before, walBefore] = [await this.cpuTimes(), await this.value(WAL)];
    const start = performance.now();
    const traffic = await this.notify(extent);
    await this.settle();
    const perSecond = traffic.count / ((performance.now() - start) / 1000);
    const after = await this.cpuTimes();
    const each = (part: keyof typeof after): number => cpuUsed(before[part], after[part]) / traffic.count;
    const wal = ((await this.value(WAL)) - walBefore) / traffic.count;
    return { ...traffic, perSecond, wal, declarations, cpu: { node: each('node'), servers: each('servers') } };
  }

  /** Leaves at least this many jobs, by slowing the API while it notifies. Returns when the API is fast again. */
  async pileUp(count: number, request?: RequestOf): Promise<void> {
    const delayMs = (this.api.delayMs = 1000);
    const underWay = 1000;
    for (let missing = count + underWay; missing > underWay / 4;) {
      await this.notify({ count: missing, request });
      missing = count + underWay - (await this.value('SELECT count(*) FROM recibo.work'));
    }
    this.api.delayMs = 0;
    await sleep(delayMs);
  }

  async settle(): Promise<void> {
    const unfinished = KINDS[this.kind].unfinished?.(this.acknowledged);
    while (unfinished && (await this.value(unfinished)) > 0) await sleep(25);
  }

  async admin(route: string, { method = 'GET', type = 'application/json', body }: AdminRequest = {}): Promise<unknown> {
    const response = await fetch(`${this.url}/admin/v1/${route}`, {
      method,
      body,
      headers: { authorization: `Bearer ${ADMIN_TOKEN}`, 'content-type': type },
    });
    if (!response.ok) throw new Error(`${route} returned ${response.status}: ${await response.text()}`);
    return response.json();
  }

  async rows<Row extends object>(sql: string, values?: unknown[]): Promise<Row[]> {
    return (await this.database.query<Row>(sql, values)).rows;
  }

  async value(sql: string): Promise<number> {
    return Number(Object.values((await this.rows(sql))[0] ?? {})[0]);
  }

  async bytesPerNotification(): Promise<number> {
    return ((await this.value(SIZE)) - this.emptyBytes) / this.acknowledged;
  }

  residentMegabytes(): number {
    return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(this.child.pid)], { encoding: 'utf8' })) / 1024;
  }

  /** A figure counts only if everything that was acknowledged is there, once. */
  async checkAndStop(): Promise<void> {
    const found: number[] = [];
    for (const sql of KINDS[this.kind].counts) found.push(await this.value(sql));
    if (this.kind === 'BullMQ with no worker') found.push(this.redis!.waitingJobs());
    if (found.some((count) => count !== this.acknowledged))
      throw new Error(`${this.kind}: ${this.acknowledged} were acknowledged, but its counts are ${found.join(', ')}`);
    await this.stop();
  }

  async stop(): Promise<void> {
    this.child.kill('SIGKILL');
    await Promise.all([once(this.child, 'exit'), this.database.end()]);
    await this.redis?.stop();
  }

  private async cpuTimes(): Promise<Record<'node' | 'servers', CpuTimes>> {
    const sessions = (await this.rows<{ pid: number }>(SESSIONS)).map(({ pid }) => pid);
    return { node: cpuTimes([this.child.pid!]), servers: cpuTimes(sessions.concat(this.redis?.child.pid ?? [])) };
  }
}
