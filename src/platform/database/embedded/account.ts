import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Stats } from 'node:fs';
import { lchown, lstat, open, readdir, readFile, realpath, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { unlessMissing } from './errors.js';

/** PostgreSQL refuses to run as root, and initdb refuses an id that has no account. So both run as the user `nobody`. */
const UNPRIVILEGED_ID = 65534;

export interface Command {
  program: string;
  args: string[];
  cwd: string;
  dataDir: string;
  logFile: string;
}

export function isRoot(): boolean {
  return process.getuid?.() === 0;
}

export function isOwn(stats: Stats): boolean {
  return process.getuid === undefined || stats.uid === process.getuid();
}

/** The folder, `path` or one above it, that PostgreSQL's account may not enter. */
export async function findBarrier(path: string): Promise<string | undefined> {
  if (!isRoot()) return undefined;
  const real = await unlessMissing(realpath(path));
  if (real === undefined) return findBarrier(dirname(path));
  const { mode, uid, gid } = await stat(real);
  const mayEnter = uid === UNPRIVILEGED_ID ? 0o100 : gid === UNPRIVILEGED_ID ? 0o010 : 0o001;
  if ((mode & mayEnter) === 0) return real;
  return dirname(real) === real ? undefined : findBarrier(dirname(real));
}

export async function handOver(path: string): Promise<void> {
  if (!isRoot()) return;
  const stats = await lstat(path);
  if (stats.uid === UNPRIVILEGED_ID) return;
  if (stats.isDirectory()) {
    for (const name of await readdir(path)) await handOver(join(path, name));
  }
  await lchown(path, UNPRIVILEGED_ID, UNPRIVILEGED_ID);
}

export async function runUnprivileged({ program, args, cwd, dataDir, logFile }: Command): Promise<void> {
  // A file, not a pipe: the server inherits it and may outlive this process.
  const log = await open(logFile, 'a', 0o600);
  try {
    const { size: logStart } = await log.stat();
    const child = spawn(program, args, {
      cwd,
      // The caller's PG* and locale variables must not reach the server.
      env: { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC', PGDATA: dataDir },
      stdio: ['ignore', log.fd, log.fd],
      // Ctrl-C goes to the whole process group, and the application needs its database while it drains.
      detached: true,
      windowsHide: true,
      ...(isRoot() ? { uid: UNPRIVILEGED_ID, gid: UNPRIVILEGED_ID } : {}),
    });
    const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
    if (code === 0) return;
    const output = (await readFile(logFile)).subarray(logStart).toString().trim().split('\n').slice(-10);
    throw new Error(`${program} ended with ${signal ?? `status ${code}`}:\n${output.join('\n')}`);
  } finally {
    await log.close();
  }
}
