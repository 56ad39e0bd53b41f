import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chmod, chown, cp, mkdir, mkdtemp, readdir, readFile, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import pg from 'pg';
import { findBarrier, isRoot } from '../../src/platform/database/embedded/account.js';
import { openDataFolder } from '../../src/platform/database/embedded/data-folder.js';
import { findBuilds } from '../../src/platform/database/embedded/find-builds.js';
import { findPlatformPackage } from '../../src/platform/database/embedded/platform-package.js';
import { inspectProcess } from '../../src/platform/database/embedded/processes.js';
import {
  type EmbeddedPostgres,
  startEmbeddedPostgres,
} from '../../src/platform/database/embedded/start-embedded-postgres.js';
import { type HostOptions, installInto, PostgresHost } from '../support/postgres-host.js';

const ORDINARY_USER = isRoot() ? { uid: 65534, gid: 65534 } : {};
// Root's own Node may be installed where no other user can run it.
const canSwitchUser = (await findBarrier(dirname(process.execPath))) === undefined;

let sandbox: string;
let dataDir: string;
let running: { stop(): Promise<void> }[];

beforeEach(async () => {
  sandbox = await realpath(await mkdtemp(join((await findBarrier(tmpdir())) ? '/tmp' : tmpdir(), 'recibo test ')));
  await chmod(sandbox, 0o755);
  dataDir = join(sandbox, 'data');
  running = [];
});

afterEach(async () => {
  for (const user of running) await user.stop();
  await rm(sandbox, { recursive: true, force: true });
});

async function start(folder?: string): Promise<EmbeddedPostgres> {
  const postgres = await startEmbeddedPostgres({ dataDir: folder });
  running.push(postgres);
  return postgres;
}

function host(options: HostOptions): PostgresHost {
  const application = new PostgresHost(options);
  running.push(application);
  return application;
}

async function ask(url: string, sql: string): Promise<string> {
  const client = new pg.Client(url);
  await client.connect();
  const { rows } = await client.query<[string]>({ text: sql, rowMode: 'array' }).finally(() => client.end());
  return String(rows[0]?.[0]);
}

async function until(condition: () => Promise<boolean>): Promise<void> {
  while (!(await condition())) await delay(10);
}

/** Gives the folder of the programs. */
async function installCompletely(): Promise<string> {
  await installInto(sandbox);
  const platformPackage = join(sandbox, relative(process.cwd(), (await findPlatformPackage()).folder));
  execFileSync(process.execPath, ['scripts/hydrate-symlinks.js'], { cwd: platformPackage });
  return join(platformPackage, 'native', 'bin');
}

describe('a throw-away server', () => {
  it('is durable, UTF8 without LANG, on loopback only and behind a password', async () => {
    const url = await host({ env: {} }).nextLine();
    const settings = {
      server_encoding: 'UTF8',
      fsync: 'on',
      max_connections: '300',
      listen_addresses: '127.0.0.1',
      unix_socket_directories: '',
    };
    for (const [name, value] of Object.entries(settings)) expect(await ask(url, `SHOW ${name}`)).toBe(value);
    await expect(ask(url.replace(/:\w+@/, ':wrong@'), 'SELECT 1')).rejects.toThrow('password authentication failed');
  });

  it('leaves nothing behind, even when stopped twice', async () => {
    const postgres = await start();
    const folder = dirname(await ask(postgres.url, 'SHOW data_directory'));
    await Promise.all([postgres.stop(), postgres.stop()]);
    expect(existsSync(folder)).toBe(false);
    await expect(ask(postgres.url, 'SELECT 1')).rejects.toThrow('ECONNREFUSED');
  });

  it('is removed by a later start once its owner is dead, and not before', async () => {
    const env = { TMPDIR: sandbox };
    const [killed, alive] = [host({ env }), host({ env })];
    const [killedUrl, aliveUrl] = await Promise.all([killed.nextLine(), alive.nextLine()]);
    const folder = dirname(await ask(killedUrl, 'SHOW data_directory'));
    await killed.kill();
    await host({ env }).nextLine();
    expect(existsSync(folder)).toBe(false);
    await expect(ask(killedUrl, 'SELECT 1')).rejects.toThrow('ECONNREFUSED');
    expect(await ask(aliveUrl, 'SELECT 1')).toBe('1');
  });

  it('is provided to every suite', async () => {
    expect(await ask(process.env.TEST_POSTGRES_URL!, 'SELECT 1')).toBe('1');
  });
});

describe('a server on a fixed folder', () => {
  it.each(['SIGINT', 'SIGTERM'] as const)('outlives a %s to the process group until stop()', async (signal) => {
    const application = host({ dataDir });
    const url = await application.nextLine();
    application.signalGroup(signal);
    expect(await application.nextLine()).toBe('draining');
    expect(await ask(url, 'SELECT 1')).toBe('1');
    await application.stop();
    await expect(ask(url, 'SELECT 1')).rejects.toThrow('ECONNREFUSED');
  });

  it('is adopted after kill -9 of its application, and stopped by the adopter', async () => {
    const application = host({ dataDir });
    const url = await application.nextLine();
    await application.kill();
    const adopter = await start(dataDir);
    expect(adopter.url).toBe(url);
    await adopter.stop();
    await expect(ask(url, 'SELECT 1')).rejects.toThrow('ECONNREFUSED');
  });

  it('keeps committed data through kill -9 of the server itself', async () => {
    const application = host({ dataDir });
    const url = await application.nextLine();
    await ask(url, "CREATE TABLE kept AS SELECT 'ação' AS word");
    const pid = parseInt(await readFile(join(dataDir, 'cluster/postmaster.pid'), 'utf8'), 10);
    await application.kill();
    process.kill(pid, 'SIGKILL');
    await until(async () => (await inspectProcess(pid)) === undefined);
    expect(await ask((await start(dataDir)).url, 'SELECT word FROM kept')).toBe('ação');
  });

  it('starts over a pid file that is empty or names an unrelated live process', async () => {
    const first = await start(dataDir);
    const pidFile = join(dataDir, 'cluster/postmaster.pid');
    const original = await readFile(pidFile, 'utf8');
    await first.stop();
    for (const stale of ['', original.replace(/^\d+/, String(process.pid))]) {
      await writeFile(pidFile, stale);
      const postgres = await start(dataDir);
      expect(await ask(postgres.url, 'SELECT 1')).toBe('1');
      await postgres.stop();
    }
  });

  it('starts after its application was killed in the middle of initdb', async () => {
    await mkdir(dataDir);
    const application = host({ dataDir });
    await until(async () => (await readdir(dataDir)).some((name) => existsSync(join(dataDir, name, 'cluster/base'))));
    await application.kill();
    expect(await ask((await start(dataDir)).url, 'SELECT 1')).toBe('1');
  });

  it('is shared by processes that start at once, and stopped by the last of them', async () => {
    const applications = Array.from({ length: 4 }, () => host({ dataDir }));
    const urls = await Promise.all(applications.map((application) => application.nextLine()));
    expect(new Set(urls).size).toBe(1);
    await Promise.all(applications.slice(0, 2).map((application) => application.stop()));
    expect(await ask(urls[0]!, 'SELECT 1')).toBe('1');
    await Promise.all(applications.slice(2).map((application) => application.stop()));
    await expect(ask(urls[0]!, 'SELECT 1')).rejects.toThrow('ECONNREFUSED');
  });

  it('is not confused with the server of the folder that it was copied from', async () => {
    const original = await start(dataDir);
    await cp(dataDir, join(sandbox, 'copy'), { recursive: true, verbatimSymlinks: true });
    const copy = await start(join(sandbox, 'copy'));
    expect(await ask(copy.url, 'SHOW data_directory')).toBe(join(sandbox, 'copy/cluster'));
    await copy.stop();
    await expect(ask(copy.url, 'SELECT 1')).rejects.toThrow('ECONNREFUSED');
    expect(await ask(original.url, 'SELECT 1')).toBe('1');
  });
});

describe("a data folder's .gitignore", () => {
  const gitignore = (): string => join(dataDir, '.gitignore');

  it('ignores everything, and is also added to the folder of an earlier release', async () => {
    await (await start(dataDir)).stop();
    expect(await readFile(gitignore(), 'utf8')).toBe('*\n');
    await rm(gitignore());
    expect(await ask((await start(dataDir)).url, 'SELECT 1')).toBe('1');
    expect(await readFile(gitignore(), 'utf8')).toBe('*\n');
  });

  it('is kept as it is, and does not count as a foreign file', async () => {
    await mkdir(dataDir);
    await writeFile(gitignore(), '*\n!.gitignore\n');
    await openDataFolder(dataDir);
    expect(await readFile(gitignore(), 'utf8')).toBe('*\n!.gitignore\n');
  });
});

describe('a folder that cannot be used', () => {
  const refusal = (why: string): RegExp => new RegExp(`${why}.*RECIBO_DATA_DIR.*DATABASE_URL`, 's');

  it('is refused when it is a file, or lies under one', async () => {
    await writeFile(dataDir, 'notes');
    await expect(start(dataDir)).rejects.toThrow(refusal('it is a file'));
    await expect(start(join(dataDir, 'below'))).rejects.toThrow(refusal('part of its path is a file'));
  });

  it('is refused and left as it was when it holds foreign files', async () => {
    await mkdir(dataDir, { mode: 0o700 });
    await writeFile(join(dataDir, 'thesis.txt'), 'years of work');
    const { uid, mode } = await stat(dataDir);
    await expect(start(dataDir)).rejects.toThrow(refusal('did not create \\(thesis.txt\\)'));
    expect(await readdir(dataDir)).toEqual(['thesis.txt']);
    expect(await stat(dataDir)).toMatchObject({ uid, mode });
  });

  it('is refused when its data is from another major version', async () => {
    await (await start(dataDir)).stop();
    await writeFile(join(dataDir, 'cluster/PG_VERSION'), '12\n');
    await expect(start(dataDir)).rejects.toThrow(refusal('from PostgreSQL 12'));
  });

  if (canSwitchUser) {
    it('is refused when the user cannot write to it', async () => {
      await installInto(sandbox);
      await mkdir(dataDir, { mode: 0o555 });
      const application = host({ dataDir, project: sandbox, ...ORDINARY_USER });
      await expect(application.nextLine()).rejects.toThrow(refusal('cannot write'));
    });
  }

  if (isRoot()) {
    it('is refused to root under a private parent, which stays private', async () => {
      await chmod(sandbox, 0o700);
      await expect(start(dataDir)).rejects.toThrow(refusal(`may not enter ${sandbox}`));
      expect(await readdir(sandbox)).toEqual([]);
      expect((await stat(sandbox)).mode & 0o777).toBe(0o700);
    });
  }
});

describe('the binaries', () => {
  it.each([
    ['private', 0o700],
    ['public', 0o755],
  ])('are copied only if out of reach: a complete install under a %s parent', async (_kind, mode) => {
    await installCompletely();
    await chmod(sandbox, mode);
    const url = await host({ project: sandbox, env: { TMPDIR: sandbox, RECIBO_POSTGRES_BIN: 'npm' } }).nextLine();
    const content = await readdir(dirname(await ask(url, 'SHOW data_directory')));
    expect(content.some((name) => name.startsWith('binaries-'))).toBe(isRoot() && mode === 0o700);
  });

  if (canSwitchUser) {
    it('run for an ordinary user from an install that lacks its symbolic links', async () => {
      await installInto(sandbox);
      await mkdir(dataDir);
      if (ORDINARY_USER.uid) await chown(dataDir, ORDINARY_USER.uid, ORDINARY_USER.gid);
      const env = { RECIBO_POSTGRES_BIN: 'npm' };
      const url = await host({ dataDir, project: sandbox, env, ...ORDINARY_USER }).nextLine();
      expect(await ask(url, 'SELECT 1')).toBe('1');
    });
  }
});

describe('the choice of a build', () => {
  const MAJOR = "SELECT current_setting('server_version_num')::int / 10000";

  /** Programs that only tell their version. */
  async function pretend(major: number, programs = ['pg_ctl', 'postgres']): Promise<string> {
    const bin = join(sandbox, `pgsql-${major}`, 'bin');
    await mkdir(bin, { recursive: true, mode: 0o755 });
    for (const name of programs) {
      await writeFile(join(bin, name), `#!/bin/sh\necho "${name} (PostgreSQL) ${major}.1"\n`, { mode: 0o755 });
    }
    return bin;
  }
  const majorsOf = async (...search: Parameters<typeof findBuilds>) =>
    (await findBuilds(...search)).map(({ major }) => major);

  it("is the named one, then the machine's newest, then npm's; never one too old or without a server", async () => {
    const places = [join(sandbox, 'pgsql-*/bin'), join(sandbox, 'missing/*/bin')];
    expect(await majorsOf(undefined, places)).toEqual([17]);
    const [named] = await Promise.all([pretend(14), pretend(16), pretend(13), pretend(18, ['pg_ctl'])]);
    expect(await majorsOf(undefined, places)).toEqual([16, 14, 17]);
    expect(await majorsOf(named, places)).toEqual([14, 16, 14, 17]);
    expect(await majorsOf('npm', places)).toEqual([17]);
  });

  it('looks in the PATH', async () => {
    const application = host({ dataDir, env: { PATH: await pretend(99) } });
    await expect(application.nextLine()).rejects.toThrow('pgsql-99/bin/initdb');
  });

  it('follows the version that made the data folder, whichever is preferred', async () => {
    const made = await startEmbeddedPostgres({ dataDir, bin: 'npm' });
    await ask(made.url, "CREATE TABLE kept AS SELECT 'ação' AS word").finally(() => made.stop());
    for (const env of [{}, { RECIBO_POSTGRES_BIN: await pretend(15) }]) {
      const application = host({ dataDir, env });
      const url = await application.nextLine();
      expect([await ask(url, MAJOR), await ask(url, 'SELECT word FROM kept')]).toEqual(['17', 'ação']);
      await application.stop();
    }
  });

  it('says what to install when there is none', async () => {
    await installInto(sandbox);
    await rm(join(sandbox, 'node_modules'), { recursive: true });
    await expect(host({ project: sandbox, env: { RECIBO_POSTGRES_BIN: 'npm' } }).nextLine()).rejects.toThrow(
      /apt install postgresql.*--include=optional.*DATABASE_URL/,
    );
  });
});

describe('an installed build', () => {
  it('runs in place of the packaged one', async () => {
    const bin = await installCompletely();
    const url = await host({ env: { RECIBO_POSTGRES_BIN: bin } }).nextLine();
    expect(await ask(url, `SELECT setting FROM pg_config WHERE name = 'BINDIR'`)).toBe(bin);
  });

  it('is refused, before any data is made, when its folder lacks the programs', async () => {
    await expect(startEmbeddedPostgres({ dataDir, bin: sandbox })).rejects.toThrow(
      /pg_ctl ENOENT.*RECIBO_POSTGRES_BIN/s,
    );
    expect(existsSync(dataDir)).toBe(false);
  });

  if (isRoot()) {
    it('is refused to root under a private parent', async () => {
      const bin = await installCompletely();
      await chmod(sandbox, 0o700);
      await expect(startEmbeddedPostgres({ bin })).rejects.toThrow(`may not enter ${sandbox}`);
    });
  }
});
