import { type ChildProcess, execFileSync, fork } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { cpuTimes, type CpuTimes, cpuUsed } from './cpu-time.js';
import { type Kind, KINDS } from './kinds.js';
import { Redis } from './peers/redis.js';
import { chargeEvents, notificationsOf, type RequestOf, SECRET, SELLER } from './requests.js';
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

export const ADMIN_TOKEN = 'admin-token-of-the-benchmark';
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
    const [file = '', ...args] = KINDS[kind].args;
    const child = fork(file, args, { env, cwd: tmpdir(), stdio: ['ignore', 'pipe', 'inherit', 'ipc'] });
    process.once('exit', () => child.kill('SIGKILL'));
    const receiver = new Receiver(kind, child, await listeningUrl(child), database, api, redis);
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
    if (!response.ok) throw new Error(`${route} answered ${response.status}: ${await response.text()}`);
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

export function variablesOf(databaseUrl: string, api: StandInApi): Record<string, string> {
  return {
    PORT: '0',
    DATABASE_URL: databaseUrl,
    MP_API_URL: api.url,
    MP_ACCESS_TOKEN: 'token-of-the-benchmark',
    MP_WEBHOOK_SECRET: SECRET,
    RECIBO_ADMIN_TOKEN: ADMIN_TOKEN,
    RECIBO_API_RPS: '0',
    RECIBO_SWEEP_SECONDS: '0',
    RECIBO_CUTOVER: '2020-01-01',
  };
}

export async function createDatabase(postgresUrl: string): Promise<string> {
  const url = new URL(postgresUrl);
  url.pathname = `bench_${randomUUID().slice(0, 8)}`;
  const server = new pg.Client(postgresUrl);
  await server.connect();
  await server.query(`CREATE DATABASE ${url.pathname.slice(1)}`);
  await server.end();
  return url.href;
}

export function listeningUrl(child: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    child.once('exit', () => reject(new Error('A receiver ended before it listened')));
    createInterface(child.stdout!).on('line', (line) => {
      const url = /"url":"([^"]+)"/.exec(line)?.[1];
      if (url) resolve(url);
      else if (/"level":"(warn|error)"/.test(line)) console.error(line);
    });
  });
}
