import { lstat, mkdtemp, readdir, readlink, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findBarrier, isOwn } from './account.js';
import { layoutOf } from './data-folder.js';
import { findPostmaster, stopPostmaster } from './postmaster.js';
import { isTagAlive, ownTag } from './processes.js';

/** The folder is named after this process, so that a later startup can tell when it has been abandoned. */
export async function createThrowAwayFolder(): Promise<string> {
  // Some systems give root a private temp folder, which PostgreSQL's account could not enter.
  const parent = await realpath((await findBarrier(tmpdir())) === undefined ? tmpdir() : '/tmp');
  const prefix = `recibo-postgres-${await pidNamespace()}-`;
  await sweep(parent, prefix);
  return mkdtemp(join(parent, `${prefix}${await ownTag()}-`));
}

export async function discardThrowAwayFolder(root: string): Promise<void> {
  const postmaster = await findPostmaster(layoutOf(root));
  if (postmaster) await stopPostmaster(postmaster);
  await rm(root, { recursive: true, force: true, maxRetries: 3 });
}

async function sweep(parent: string, prefix: string): Promise<void> {
  for (const name of await readdir(parent).catch((): string[] => [])) {
    const tag = name.slice(prefix.length);
    if (!name.startsWith(prefix) || !/^\d+-\w+-\w{6}$/.test(tag)) continue;
    try {
      const stats = await lstat(join(parent, name));
      const abandoned = stats.isDirectory() && isOwn(stats) && !(await isTagAlive(tag));
      if (abandoned) await discardThrowAwayFolder(join(parent, name));
    } catch {
      // Another process may be removing the same folder. Startup must not fail because of a leftover folder.
    }
  }
}

/** Containers can share a temp folder, and the live processes of one look dead from another. */
async function pidNamespace(): Promise<string> {
  const link = await readlink('/proc/self/ns/pid').catch(() => '0');
  return link.replace(/\D/g, '');
}
