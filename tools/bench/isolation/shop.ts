import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';
import pg from 'pg';
import { KINDS } from '../kinds.js';
import { ADMIN_TOKEN, createDatabase, launch, type Started, variablesOf } from '../launch.js';
import type { Stage } from '../receiver.js';

/** One application with a heap of 256 MiB, a handler that ships, and a forwarding target. */
export class Shop {
  targetHangs = false;
  process!: Started;
  private readonly target = createServer((delivery, response) => {
    if (!this.targetHangs) delivery.resume().on('end', () => response.end());
  });

  private constructor(
    readonly stage: Stage,
    readonly databaseUrl: string,
    private readonly database: pg.Client,
  ) {}

  static async start(stage: Stage): Promise<Shop> {
    const url = await createDatabase(stage.postgresUrl);
    const shop = new Shop(stage, url, new pg.Client(url));
    await shop.database.connect();
    await shop.database.query(
      'CREATE TABLE effects (handler text, reference text, at timestamptz DEFAULT clock_timestamp())',
    );
    await once(shop.target.listen(0, '127.0.0.1'), 'listening');
    shop.process = await shop.startProcess('Recibo in a host');
    return shop;
  }

  startProcess(kind: 'Recibo in a host' | 'web'): Promise<Started> {
    const env = {
      ...variablesOf(this.databaseUrl, this.stage.api),
      ...(kind === 'web' && KINDS.web.env),
      RECIBO_FORWARD_URL: `http://127.0.0.1:${(this.target.address() as AddressInfo).port}`,
      RECIBO_FORWARD_SECRET: `whsec_${randomBytes(32).toString('base64')}`,
      RECIBO_FORWARD_TYPES: 'receivable.paid',
    };
    return launch(KINDS[kind].args, { env, execArgv: ['--max-old-space-size=256'] });
  }

  async rows<Row extends object>(sql: string, values?: unknown[]): Promise<Row[]> {
    return (await this.database.query<Row>(sql, values)).rows;
  }

  /** Returns the status. */
  admin(route: string, method = 'GET', body?: string | Buffer): Promise<number> {
    const headers = { authorization: `Bearer ${ADMIN_TOKEN}`, ...(body && { 'content-type': 'application/json' }) };
    return new Promise((resolve, reject) => {
      const url = `${this.process.url}/admin/v1/${route}`;
      request(url, { method, headers, agent: false }, (response) => resolve(response.resume().statusCode!))
        .on('error', reject)
        .end(body);
    });
  }

  upload(file: Buffer): Promise<number> {
    return this.admin('statements?currency=BRL', 'POST', file);
  }

  async stop(): Promise<void> {
    this.process.child.kill('SIGKILL');
    this.target.close().closeAllConnections();
    await this.database.end();
  }
}
