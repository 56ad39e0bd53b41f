import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { ADMIN_TOKEN } from '../launch.js';
import type { Shop } from './shop.js';

export interface Nuisance {
  title: string;
  /** Default: two seconds, and no refusal. */
  allowance?: 'crash' | 'needed table';
  /** Does what would delay the stream's own requests, before the stream starts. Returns the nuisance itself. */
  prepare(shop: Shop): () => Promise<string | void>;
}

const ORDER = JSON.stringify({ amount: '100.00', currency: 'BRL' });
const times = <Result>(count: number, make: (index: number) => Result): Result[] =>
  Array.from({ length: count }, (_none, index) => make(index));

export const NUISANCES: Nuisance[] = [
  { title: 'nothing', prepare: () => () => sleep(10_000) },
  {
    title: 'a hanging target, kill -9 and a restart',
    allowance: 'crash',
    prepare: (shop) => async () => {
      shop.targetHangs = true;
      await sleep(3000);
      shop.process.child.kill('SIGKILL');
      shop.process = await shop.startProcess('Recibo in a host');
      await sleep(30_000);
      shop.targetHangs = false;
    },
  },
  {
    title: 'a lock on the notifications',
    allowance: 'needed table',
    prepare: (shop) => async () => {
      const most = await whileLocked(shop, 'recibo.notifications IN SHARE MODE', () =>
        mostConnections(shop, 'recibo-inbox'),
      );
      return `at most ${most} connections of the inbox`;
    },
  },
  {
    title: 'a lock on the statements, with 30 admin requests a second',
    prepare: (shop) => async () => {
      const polls: Promise<number>[] = [];
      const most = await whileLocked(shop, 'recibo.statement_books, recibo.statements', async () => {
        const poller = setInterval(() => polls.push(shop.admin('statements')), 1000 / 30);
        return mostConnections(shop, 'recibo').finally(() => clearInterval(poller));
      });
      return `at most ${most} connections of the main pool; the requests got ${tally(await Promise.all(polls))}`;
    },
  },
  {
    title: 'no new connection',
    prepare: (shop) => async () => {
      const allow = (allowed: boolean): Promise<unknown> =>
        withClient(shop.stage.postgresUrl, (server) =>
          server.query(`ALTER DATABASE ${new URL(shop.databaseUrl).pathname.slice(1)} ALLOW_CONNECTIONS ${allowed}`),
        );
      await sleep(13_000);
      await allow(false);
      await sleep(10_000).finally(() => allow(true));
    },
  },
  {
    title: '1,500 declarations at once',
    prepare: (shop) => () =>
      expectAll(
        200,
        times(1500, (index) => shop.admin(`receivables/burst-${index}`, 'PUT', ORDER)),
      ),
  },
  {
    title: '800 refreshes of 20 references',
    prepare: (shop) => () =>
      expectAll(
        200,
        times(800, (index) => shop.admin(`receivables/burst-${index % 20}/refresh`, 'POST')),
      ),
  },
  {
    title: 'eight small imports behind one of 200,000 lines',
    prepare(shop) {
      const [large, small] = [statement(2010, 200_000), times(8, (index) => statement(2012 + index, 10))];
      return async () => {
        const first = shop.upload(large);
        await sleep(2000);
        return expectAll(201, [first, ...small.map((file) => shop.upload(file))]);
      };
    },
  },
  {
    title: 'an import of 490,000 lines',
    prepare(shop) {
      const file = statement(2021, 490_000);
      return () => expectAll(201, [shop.upload(file)]);
    },
  },
  {
    title: 'SIGTERM of a second process, with an unread download',
    prepare: (shop) => async () => {
      const { child, url } = await shop.startProcess('web');
      const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => undefined);
      socket.write(
        `GET /admin/v1/statement-lines/export HTTP/1.1\r\nhost: shop\r\nauthorization: Bearer ${ADMIN_TOKEN}\r\n\r\n`,
      );
      await sleep(5000);
      const start = performance.now();
      child.kill('SIGTERM');
      await once(child, 'exit');
      socket.destroy();
      return `it ended after ${((performance.now() - start) / 1000).toFixed(1)} s`;
    },
  },
];

/** A year's sales that Recibo does not know. Each is a discrepancy and a fetch, which is the most work for a line. */
function statement(year: number, lines: number): Buffer {
  const rows = times(lines, (index) => {
    const day = new Date(Date.UTC(year, 1, 1 + Math.floor((index * 300) / lines))).toISOString().slice(0, 10);
    return `${day};Liberação de dinheiro;${year * 1e8 + index};1,00;${index + 1},00`;
  });
  const totals = `INITIAL_BALANCE;CREDITS;DEBITS;FINAL_BALANCE\n0,00;${lines},00;0,00;${lines},00\n`;
  const header = 'RELEASE_DATE;TRANSACTION_TYPE;REFERENCE_ID;TRANSACTION_NET_AMOUNT;PARTIAL_BALANCE';
  return Buffer.from([totals, header, ...rows, ''].join('\n'));
}

async function expectAll(status: number, requests: Promise<number>[]): Promise<string> {
  const start = performance.now();
  const statuses = await Promise.all(requests);
  if (statuses.some((one) => one !== status)) throw new Error(`Not every request got ${status}: ${tally(statuses)}`);
  return `all succeeded in ${((performance.now() - start) / 1000).toFixed(1)} s`;
}

function tally(statuses: readonly number[]): string {
  return [...new Set(statuses)]
    .map((status) => `${status} ${statuses.filter((one) => one === status).length} times`)
    .join(', ');
}

async function withClient<Result>(url: string, use: (client: pg.Client) => Promise<Result>): Promise<Result> {
  const client = new pg.Client(url);
  await client.connect();
  return use(client).finally(() => client.end());
}

function whileLocked<Result>({ databaseUrl }: Shop, what: string, during: () => Promise<Result>): Promise<Result> {
  return withClient(databaseUrl, async (client) => {
    await client.query(`BEGIN; LOCK TABLE ${what}`);
    return during();
  });
}

/** As the server counts them, over 15 seconds. */
async function mostConnections(shop: Shop, pool: string): Promise<number> {
  const sql = 'SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = $1';
  let most = 0;
  for (const end = Date.now() + 15_000; Date.now() < end; await sleep(50)) {
    most = Math.max(most, (await shop.rows(sql, [pool])).length);
  }
  return most;
}
