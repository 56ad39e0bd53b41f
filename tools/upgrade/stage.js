import { fork } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';

/** A test kit's simulator and database, and the processes that use them. The kit puts their settings in the environment. */
export class Stage {
  /** What the processes have printed. */
  log = '';
  children = [];

  constructor(kit) {
    this.kit = kit;
  }

  async connect(name) {
    const client = new pg.Client({ connectionString: this.kit.databaseUrl, application_name: name });
    await client.connect();
    return client;
  }

  async sql(text, parameters) {
    const client = await this.connect('upgrade-check');
    return (await client.query(text, parameters).finally(() => client.end())).rows;
  }

  async startHost(release) {
    const { child, exited } = this.#start(join(import.meta.dirname, 'host.js'), [release.folder]);
    const [url] = await Promise.race([once(child, 'message'), exited.then(() => [])]);
    if (!url) throw new Error(`The host of ${release.folder} did not start`);
    return { url, stop: () => (child.kill(), exited) };
  }

  /** Resolves to whether the command succeeded. */
  async run(release, ...args) {
    const [code] = await this.#start(release.command, args).exited;
    return code === 0;
  }

  async stop() {
    for (const { child } of this.children) child.kill('SIGKILL');
    await Promise.all(this.children.map(({ exited }) => exited));
    await this.kit.stop();
  }

  #start(program, args) {
    // Away from the checkout's .env.
    const child = fork(program, args, { cwd: tmpdir(), silent: true });
    for (const output of [child.stdout, child.stderr]) output.on('data', (text) => (this.log += text));
    const started = { child, exited: once(child, 'close') };
    this.children.push(started);
    return started;
  }
}
