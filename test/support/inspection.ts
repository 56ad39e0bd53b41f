import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DAY } from '../../src/platform/values/time.js';
import { type PaymentOptions, Simulator } from '../../src/testing/simulator/index.js';
import { Cli, type Variables } from './recibo-process.js';

export const daysAgo = (days: number) => new Date(Date.now() - days * DAY);

/** The day in São Paulo. */
export const dayOf = (days: number) => daysAgo(days).toLocaleDateString('sv', { timeZone: 'America/Sao_Paulo' });

/** A simulated account, and a folder in which to run `recibo inspect` on it. */
export class Inspection {
  readonly folder = mkdtempSync(join(tmpdir(), 'recibo-inspect-'));
  /** The command's own temp folder. */
  readonly temp = join(this.folder, 'temp');

  private constructor(readonly simulator: Simulator) {
    mkdirSync(this.temp);
    // Under root, PostgreSQL runs as another user.
    for (const folder of [this.folder, this.temp]) chmodSync(folder, 0o755);
  }

  static async start() {
    return new Inspection(await Simulator.start());
  }

  sell(reference: string | undefined, days: number, options: PaymentOptions = {}) {
    return this.simulator.createPayment({ reference, at: daysAgo(days), ...options });
  }

  write(name: string, content: string | Buffer) {
    writeFileSync(join(this.folder, name), content);
    return name;
  }

  read(name: string) {
    return readFileSync(join(this.folder, name), 'utf8');
  }

  orders(...rows: string[]) {
    return ['--orders', this.write('orders.csv', ['reference,amount,shipped', ...rows].join('\n'))];
  }

  begin(args: string[], variables: Variables = {}) {
    const { url: MP_API_URL, accessToken: MP_ACCESS_TOKEN } = this.simulator;
    const { RECIBO_POSTGRES_BIN } = process.env;
    const usual = { MP_API_URL, MP_ACCESS_TOKEN, RECIBO_POSTGRES_BIN, TMPDIR: this.temp };
    return new Cli(
      ['inspect', ...args],
      { ...usual, RECIBO_API_RPS: '0', RECIBO_RETRY_BASE_MS: '5', ...variables },
      this.folder,
    );
  }

  async run(args: string[] = [], variables: Variables = {}) {
    const cli = this.begin(args, variables);
    const code = await cli.exited;
    return { code, stdout: cli.stdout, stderr: cli.stderr };
  }

  async report(args: string[] = [], variables: Variables = {}) {
    const { code, stdout, stderr } = await this.run([...args, '--json'], variables);
    if (stdout === '') throw new Error(`The inspection printed no report: ${stderr}`);
    const report = JSON.parse(stdout);
    return {
      code,
      stderr,
      ...report,
      fitOf: (name: string) => report.fit.find((one: { name: string }) => one.name === name),
    };
  }

  async stop() {
    await this.simulator.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
