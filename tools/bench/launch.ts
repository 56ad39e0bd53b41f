import { type ChildProcess, fork, type ForkOptions } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { tmpdir } from 'node:os';
import { createInterface } from 'node:readline';
import pg from 'pg';
import { SECRET } from './requests.js';
import type { StandInApi } from './stand-in-api.js';

export const ACCESS_TOKEN = 'token-of-the-benchmark';
export const ADMIN_TOKEN = 'admin-token-of-the-benchmark';

export interface Started {
  child: ChildProcess;
  url: string;
}

export function variablesOf(databaseUrl: string, api: StandInApi): Record<string, string> {
  return {
    PORT: '0',
    DATABASE_URL: databaseUrl,
    MP_API_URL: api.url,
    MP_ACCESS_TOKEN: ACCESS_TOKEN,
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

/** Starts a receiver's process, which ends with this one. Returns once it listens. */
export async function launch(
  [file = '', ...args]: string[],
  options: Pick<ForkOptions, 'env' | 'execArgv'>,
): Promise<Started> {
  const child = fork(file, args, { ...options, cwd: tmpdir(), stdio: ['ignore', 'pipe', 'inherit', 'ipc'] });
  process.once('exit', () => child.kill('SIGKILL'));
  return { child, url: await listeningUrl(child) };
}

function listeningUrl(child: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    child.once('exit', () => reject(new Error('A receiver ended before it listened')));
    createInterface(child.stdout!).on('line', (line) => {
      const url = /"url":"([^"]+)"/.exec(line)?.[1];
      if (url) resolve(url);
      else if (/"level":"(warn|error)"/.test(line)) console.error(line);
    });
  });
}
