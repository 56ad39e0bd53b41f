import { access, constants, readFile, stat, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import type { Command } from 'commander';
import { describeError } from '../../platform/values/errors.js';
import { parseInstant } from '../../platform/values/time.js';
import { AS_JSON, type Output, refuse } from '../arguments.js';
import { ExitCode } from '../exit-code.js';
import { inspect, type InspectionRequest } from '../inspect/inspection.js';
import { toHtml } from '../inspect/output/html.js';
import { toJson, toShared } from '../inspect/output/json.js';
import { describeGaps, toText } from '../inspect/output/terminal.js';
import { loadInspectionSettings, withThrowAwayRecibo } from '../inspect/throw-away-recibo.js';
import { stopSignal } from '../stop-signal.js';

interface Options extends Output, Pick<InspectionRequest, 'from' | 'to'> {
  orders?: string;
  statement?: string[];
  html?: string;
  share?: string;
}

export function addInspectCommand(program: Command): void {
  program
    .command('inspect')
    .description('read your own account with only MP_ACCESS_TOKEN, change nothing, and report on it')
    .option('--from <day>', "the first day, in the seller's time zone; default: a period of 90 days", day)
    .option('--to <day>', 'the last day (inclusive); default: today', day)
    .option('--orders <file>', "your shop's orders as CSV or XLSX, with the columns reference, amount and shipped")
    .option('--statement <file...>', 'account statements or release reports to compare with the payments')
    .option('--html <file>', 'also write the report as one page, in English, Portuguese and Spanish')
    .option('--share <file>', 'also write how well Recibo fits, with no id, amount or name, for a bug report')
    .option(...AS_JSON)
    .addHelpText('after', '\nExit code: 0 no findings, 1 findings, 2 could not finish.')
    .action(run);
}

function day(text: string): string {
  return parseInstant(text) ? text : refuse('Give a date: 2026-01-31.');
}

async function run(options: Options): Promise<void> {
  const { from, to, statement: statements = [], html, share, json } = options;
  const settings = loadInspectionSettings();
  await checkFiles(options);
  const orders = options.orders === undefined ? undefined : await loadOrders(options.orders);

  const stopping = new AbortController();
  const stop = (): void => stopping.abort(new Error('The inspection was stopped. Its temporary database is removed.'));
  void stopSignal().then(stop);
  // A terminal or a pipe that closes must not leave the database behind either.
  for (const signal of ['SIGHUP', 'SIGQUIT']) process.on(signal, stop);
  process.stderr.on('error', () => undefined);
  console.error('Reading the account into a temporary database. Nothing is changed at Mercado Pago.');
  const report = await withThrowAwayRecibo(settings, stopping.signal, (recibo) =>
    inspect(recibo, { from, to, orders, statements }, stopping.signal),
  );

  console.log(json ? toJson(report) : toText(report));
  if (json && report.gaps.length > 0) console.error(describeGaps(report));
  if (html !== undefined) await writeFile(html, toHtml(report));
  if (share !== undefined) await writeFile(share, toShared(report));
  if (!report.complete) process.exitCode = ExitCode.couldNotRun;
  else process.exitCode = report.findings.length > 0 ? ExitCode.foundFault : ExitCode.fine;
}

async function loadOrders(path: string): Promise<InspectionRequest['orders']> {
  const stats = await stat(path);
  const content = await readFile(path);
  return { content, savedAt: stats.isFile() ? stats.mtimeMs : Date.now() };
}

/** Before the account is read, which can take minutes. */
async function checkFiles({ orders, statement = [], html, share }: Options): Promise<void> {
  const inputs = [orders, ...statement].filter((path) => path !== undefined);
  const outputs = [html, share].filter((path) => path !== undefined);
  const check = async (verb: string, path: string, tested: string, mode: number): Promise<void> => {
    if ((await stat(path).catch(() => undefined))?.isDirectory())
      throw new Error(`Cannot ${verb} ${path}: it is a folder`);
    await access(tested, mode).catch((error: unknown) => {
      throw new Error(`Cannot ${verb} ${path}: ${describeError(error)}`);
    });
  };
  for (const path of inputs) await check('read', path, path, constants.R_OK);
  for (const path of outputs) {
    await check('write', path, dirname(path), constants.W_OK);
    const uses = [...inputs, ...outputs].filter((other) => resolve(other) === resolve(path));
    if (uses.length > 1) throw new Error(`Cannot write ${path}: another option names the same file`);
  }
}
