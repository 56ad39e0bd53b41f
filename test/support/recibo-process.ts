import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import type { Simulator } from '../../src/testing/simulator/index.js';
import { ADMIN_TOKEN, AdminClient } from './admin-client.js';
import { until } from './until.js';

export type Variables = Record<string, string | undefined>;

/** The built command, with no variables but those given. `TEST_TIMINGS` among them shortens its waits. */
export class Cli {
  stdout = '';
  stderr = '';
  /** Resolves to the exit code. */
  readonly exited: Promise<number | null>;
  private readonly child: ChildProcess;

  constructor(args: string[], variables: Variables, cwd = tmpdir()) {
    const env = { PATH: process.env.PATH, ...variables };
    const script = variables.TEST_TIMINGS ? 'test/support/hasty-command.js' : 'dist/bin/recibo.js';
    const child = spawn(process.execPath, [resolve(script), ...args], { cwd, env });
    child.stdout.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    this.exited = once(child, 'close').then(([code]) => code);
    this.child = child;
  }

  get running() {
    return this.child.exitCode === null && this.child.signalCode === null;
  }

  signal(signal: NodeJS.Signals) {
    this.child.kill(signal);
  }

  stop(signal: NodeJS.Signals = 'SIGTERM') {
    this.signal(signal);
    return this.exited;
  }
}

export function variablesFor(simulator: Simulator): Variables {
  return {
    PORT: '0',
    MP_API_URL: simulator.url,
    MP_ACCESS_TOKEN: simulator.accessToken,
    MP_WEBHOOK_SECRET: simulator.webhookSecret,
    RECIBO_ADMIN_TOKEN: ADMIN_TOKEN,
    RECIBO_API_RPS: '0',
    RECIBO_RETRY_BASE_MS: '10',
    RECIBO_SWEEP_SECONDS: '0',
  };
}

/** `recibo serve` in a process of its own. */
export class ReciboProcess extends AdminClient {
  private constructor(
    url: string,
    readonly cli: Cli,
  ) {
    super(url);
  }

  static async start(simulator: Simulator, variables: Variables, cwd?: string) {
    const cli = new Cli(['serve'], { ...variablesFor(simulator), ...variables }, cwd);
    const url = await until(() => {
      if (!cli.running) throw new Error(`The service ended: ${cli.stderr}${cli.stdout}`);
      return /"url":"([^"]+)"/.exec(cli.stdout)?.[1];
    });
    return new ReciboProcess(url, cli);
  }
}
