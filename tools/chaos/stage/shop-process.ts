import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Instruction, Release, Report } from './shop.js';
import { abortRun, throwIfAborted, until } from '../waiting.js';

const PROGRAM = fileURLToPath(new URL('shop.js', import.meta.url));

export type Variables = Record<string, string>;

/** One of the three processes. The same object is kept across restarts. */
export class ShopProcess {
  /** Undefined while the process is down. */
  url: string | undefined;
  stalledIn: number | undefined;
  frozen = false;
  /** The release that the next start runs. */
  release: Release = 'old';
  private child: ChildProcess | undefined;

  constructor(
    readonly name: string,
    /** Each process has its own token for the same seller, so the simulator can tell which process made a call. */
    readonly accessToken: string,
    private readonly variables: Variables,
    private readonly folder: string,
  ) {}

  /** `changes` are settings that hold until the next start. */
  async start(changes: Variables = {}): Promise<void> {
    throwIfAborted();
    const log = openSync(join(this.folder, `${this.name}.log`), 'a');
    const env = { ...this.variables, MP_ACCESS_TOKEN: this.accessToken, ...changes };
    // In a folder with no .env, so that nothing of a real installation is read.
    const child = fork(PROGRAM, [this.release], { cwd: this.folder, env, stdio: ['ignore', log, log, 'ipc'] });
    closeSync(log);
    this.child = child;
    child.on('message', (report: Report) => this.child === child && Object.assign(this, report));
    child.on('error', abortRun);
    child.on('exit', (code, signal) => {
      if (this.child === child) abortRun(new Error(`${this.name} ended by itself, with ${signal ?? code}`));
    });
    await until(`${this.name} to start`, () => this.url);
  }

  instruct(instruction: Instruction): void {
    this.stalledIn = undefined;
    this.child?.send(instruction);
  }

  freeze(): void {
    this.frozen = true;
    this.child?.kill('SIGSTOP');
  }

  thaw(): void {
    this.child?.kill('SIGCONT');
    this.frozen = false;
  }

  /** Stops the process as a deploy does, and starts it again. */
  async restart(changes?: Variables): Promise<void> {
    const child = this.detach();
    child?.kill('SIGTERM');
    try {
      await until(`${this.name} to stop`, () => (child?.exitCode ?? child?.signalCode) !== null);
    } finally {
      child?.kill('SIGKILL');
    }
    await this.start(changes);
  }

  /** Returns whether SIGKILL was what ended the process. */
  async kill(): Promise<boolean> {
    const child = this.detach();
    if (!child?.kill('SIGKILL')) return false;
    await once(child, 'exit');
    return child.signalCode === 'SIGKILL';
  }

  /** From here on the process gets no requests, and its exit is expected. */
  private detach(): ChildProcess | undefined {
    const { child } = this;
    this.child = this.url = this.stalledIn = undefined;
    return child;
  }
}
