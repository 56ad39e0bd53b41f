import { randomBytes, randomInt } from 'node:crypto';
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { isTagAlive, ownTag } from './processes.js';

const LOCK_TIMEOUT_MS = 300_000;

/** A claim is an empty file named after its process, so it expires when that process dies. */
export async function addClaim(folder: string): Promise<string> {
  const claim = join(folder, `${await ownTag()}-${randomBytes(6).toString('hex')}`);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(claim, '');
  return claim;
}

export async function dropClaim(claim: string): Promise<void> {
  await rm(claim, { force: true });
}

export async function liveClaims(folder: string): Promise<string[]> {
  const live: string[] = [];
  for (const name of await readdir(folder)) {
    if (await isTagAlive(name)) live.push(name);
    else await dropClaim(join(folder, name));
  }
  return live;
}

/**
 * The lock belongs to whoever claims it and then sees no other claim. With a single lock file, two processes could
 * both find it stale, and the slower would delete the fresh lock of the faster.
 */
export async function withLock<T>(folder: string, action: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + LOCK_TIMEOUT_MS;
  for (;;) {
    const claim = await addClaim(folder);
    try {
      const rival = (await liveClaims(folder)).find((name) => name !== basename(claim));
      if (rival === undefined) return await action();
      if (Date.now() > deadline) throw new Error(`process ${parseInt(rival, 10)} keeps it locked`);
    } finally {
      await dropClaim(claim);
    }
    await delay(randomInt(20, 150));
  }
}
