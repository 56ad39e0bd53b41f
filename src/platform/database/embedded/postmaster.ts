import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFile, rm } from 'node:fs/promises';
import { createServer, type AddressInfo } from 'node:net';
import { join, resolve } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { runUnprivileged } from './account.js';
import type { DataFolder } from './data-folder.js';
import { codeOf, unlessMissing } from './errors.js';
import { findPlatformPackage } from './platform-package.js';
import { inspectProcess } from './processes.js';

const PID_FILE = 'postmaster.pid';
const SETTINGS: readonly string[] = ['listen_addresses=127.0.0.1', 'unix_socket_directories=', 'max_connections=300'];
const START_ATTEMPTS = 4;
const TIMEOUT_SECONDS = 120;
const POLL_MS = 25;

export interface Postmaster {
  pid: number;
  port: number;
  ready: boolean;
}

export async function findPostmaster(folder: DataFolder): Promise<Postmaster | undefined> {
  const text = await unlessMissing(readFile(join(folder.cluster, PID_FILE), 'utf8'));
  const [pid, dataDir = '', , port, , , , status] = (text ?? '').split('\n');
  // The pid file in a copy of a live folder describes the server of the original.
  if (resolve(dataDir) !== folder.cluster) return undefined;
  const postmaster = { pid: Number(pid), port: Number(port), ready: status?.trim() === 'ready' };
  return (await isRunning(postmaster)) ? postmaster : undefined;
}

/** Waits until the server has finished starting or stopping. */
export async function findReadyPostmaster(folder: DataFolder): Promise<Postmaster | undefined> {
  const deadline = Date.now() + TIMEOUT_SECONDS * 1000;
  for (;;) {
    const postmaster = await findPostmaster(folder);
    if (!postmaster || postmaster.ready) return postmaster;
    if (Date.now() > deadline) throw new Error(`its server (process ${postmaster.pid}) does not become ready`);
    await delay(POLL_MS);
  }
}

/** Retries, because another process can take the port first, and the backends of a killed server take a moment to exit. */
export async function startPostmaster(folder: DataFolder, bin: string): Promise<Postmaster> {
  let failure: unknown = new Error(`the server stopped right after it started; see ${folder.logFile}`);
  for (let attempt = 0; attempt < START_ATTEMPTS; attempt++) {
    await delay(attempt * 200);
    try {
      if (!(await findPostmaster(folder))) await launch(folder, bin);
    } catch (error) {
      failure = error;
    }
    const postmaster = await findReadyPostmaster(folder);
    if (postmaster) return postmaster;
  }
  throw failure;
}

export async function stopPostmaster(postmaster: Postmaster): Promise<void> {
  if (await isRunning(postmaster)) await requestFastShutdown(postmaster.pid);
  const deadline = Date.now() + TIMEOUT_SECONDS * 1000;
  while (await isRunning(postmaster)) {
    if (Date.now() > deadline) throw new Error(`The embedded PostgreSQL (process ${postmaster.pid}) does not stop.`);
    await delay(POLL_MS);
  }
}

async function launch(folder: DataFolder, bin: string): Promise<void> {
  // PostgreSQL refuses to start over a pid file that is empty, or whose pid now belongs to another process.
  await rm(join(folder.cluster, PID_FILE), { force: true });
  const options = [`-p ${await freePort()}`, ...SETTINGS.map((setting) => `-c ${setting}`)].join(' ');
  await runUnprivileged({
    program: join(bin, 'pg_ctl'),
    args: ['start', '--wait', '--silent', `--timeout=${TIMEOUT_SECONDS}`, '-o', options],
    cwd: folder.root,
    dataDir: folder.cluster,
    logFile: folder.logFile,
  });
}

/** Checks the command line, because a pid can be reused. Backends, whose title starts with `postgres:`, do not match. */
async function isRunning({ pid, port }: Postmaster): Promise<boolean> {
  const facts = await inspectProcess(pid);
  if (!facts) return false;
  if (facts.commandLine === undefined) return true;
  // A server that an operator started by hand may have no port among its arguments.
  const portArgument = / -p (\d+)/.exec(facts.commandLine)?.[1] ?? port;
  return /^(\S*\/|\/.*\/bin\/)?postgres( |$)/.test(facts.commandLine) && Number(portArgument) === port;
}

async function requestFastShutdown(pid: number): Promise<void> {
  if (process.platform === 'win32') {
    // On Windows process.kill ends a process outright.
    const { folder } = await findPlatformPackage();
    await promisify(execFile)(join(folder, 'native', 'bin', 'pg_ctl'), ['kill', 'INT', String(pid)]);
    return;
  }
  try {
    process.kill(pid, 'SIGINT');
  } catch (error) {
    if (codeOf(error) !== 'ESRCH') throw error;
  }
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
