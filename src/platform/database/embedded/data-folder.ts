import { constants } from 'node:fs';
import { access, chmod, mkdir, readdir, realpath, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { findBarrier, isOwn, isRoot } from './account.js';
import { codeOf, unlessMissing } from './errors.js';

const MARKER = 'RECIBO';
const MARKER_TEXT = "This folder holds the data of Recibo's embedded PostgreSQL.\n";
const GITIGNORE = '.gitignore';
/** A folder still counts as empty if it is a new volume, was opened in Finder, or was emptied with `rm -r folder/*`. */
const IGNORED_ENTRIES: readonly string[] = ['lost+found', '.DS_Store', GITIGNORE];

export interface DataFolder {
  root: string;
  /** PostgreSQL's own data directory: the only part that its account owns. */
  cluster: string;
  passwordFile: string;
  logFile: string;
  lock: string;
  users: string;
}

export function layoutOf(root: string): DataFolder {
  return {
    root,
    cluster: join(root, 'cluster'),
    passwordFile: join(root, 'password'),
    logFile: join(root, 'postgres.log'),
    lock: join(root, 'lock'),
    users: join(root, 'users'),
  };
}

/** Accepts a folder that is missing, empty or already Recibo's, and leaves any other untouched. */
export async function openDataFolder(path: string): Promise<DataFolder> {
  try {
    const stats = await unlessMissing(stat(path));
    if (stats && !stats.isDirectory()) throw new Error('it is a file, not a folder');
    await requireReachable(dirname(stats ? await realpath(path) : path));
    await createFolder(path);
    await access(path, constants.R_OK | constants.W_OK | constants.X_OK);
    await markAsOurs(path);
    await hideFromGit(path);
    if (isRoot()) await letPostgresEnter(path);
    return layoutOf(await realpath(path));
  } catch (error) {
    const code = codeOf(error) ?? '';
    if (code === 'ENOTDIR') throw new Error('part of its path is a file, not a folder', { cause: error });
    if (!['EACCES', 'EPERM', 'EROFS'].includes(code)) throw error;
    throw new Error(`this user cannot write to it (${code})`, { cause: error });
  }
}

async function requireReachable(parent: string): Promise<void> {
  const barrier = await findBarrier(parent);
  if (barrier === undefined) return;
  throw new Error(
    `PostgreSQL does not run as root, and the unprivileged user that it runs as instead may not enter ${barrier}; ` +
      'a folder such as /var/lib/recibo works',
  );
}

async function createFolder(path: string): Promise<void> {
  if (await unlessMissing(stat(path))) return;
  await createFolder(dirname(path));
  try {
    await mkdir(path);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
  }
  if (isRoot()) await letPostgresEnter(path);
}

async function letPostgresEnter(path: string): Promise<void> {
  await chmod(path, (await stat(path)).mode | 0o011);
}

/** The folder holds a password and buyers' details. An existing file is kept, and a failure must not stop startup. */
async function hideFromGit(path: string): Promise<void> {
  await writeFile(join(path, GITIGNORE), '*\n', { flag: 'wx' }).catch(() => undefined);
}

async function markAsOurs(path: string): Promise<void> {
  // Listed before the marker is looked for: a process starting at the same time writes the marker first.
  const content = (await readdir(path)).filter((name) => !IGNORED_ENTRIES.includes(name));
  const marker = await unlessMissing(stat(join(path, MARKER)));
  if (marker?.isFile()) {
    if (isOwn(marker)) return;
    throw new Error(`it was set up by another user (uid ${marker.uid}), and only that user can run it`);
  }
  if (content.length > 0) {
    throw new Error(`it holds files that Recibo did not create (${content.slice(0, 3).join(', ')})`);
  }
  await writeFile(join(path, MARKER), MARKER_TEXT);
}
