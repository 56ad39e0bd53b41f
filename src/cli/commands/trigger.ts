import type { Command } from 'commander';
import { HttpClient } from '../../platform/http/client/http-client.js';
import { readPaths } from '../../platform/settings/read-paths.js';
import { SECOND } from '../../platform/values/time.js';
import {
  CATALOGUE,
  FETCH_WAIT_MS,
  findScenario,
  requestPlay,
  type Sale,
  type Scenario,
  type Step,
} from '../../testing/scenarios/index.js';
import { explainHostRefusal } from '../../platform/host/host-refusal.js';
import { probe } from '../../platform/host/probe.js';
import { AS_JSON, httpUrl, matching, type Output, refuse } from '../arguments.js';
import { ExitCode } from '../exit-code.js';
import { loadSettings } from '../open.js';
import { printable, table } from '../table.js';
import { DEFAULT_SIMULATOR_URL } from './simulate.js';

interface Options extends Sale, Output {
  url?: string;
  simulator: string;
  ipn?: boolean;
}

const LOCAL = 'http://127.0.0.1:3000';

const amount = matching(
  /^(?=.*[1-9])\d+(\.\d+)?$/,
  'Give an amount above zero, with a decimal point and no thousands separator: 1250.90.',
);
const currency = (text: string): string => matching(/^[a-z]{3}$/i, 'Give three letters: BRL.')(text).toUpperCase();

export function addTriggerCommand(program: Command): void {
  program
    .command('trigger')
    .description('run a scenario on a running "recibo simulate", and send a notification for each step')
    .argument('<scenario>', 'one of the scenarios below', toScenario)
    .option('--url <url>', `where to send the notifications (default: RECIBO_WEBHOOK_PATH at ${LOCAL})`, httpUrl)
    .option('--simulator <url>', 'where the simulator runs', httpUrl, DEFAULT_SIMULATOR_URL)
    .option('--amount <decimal>', 'the amount of the sale (default: 100)', amount)
    .option('--currency <code>', 'the currency of the sale (default: BRL)', currency)
    .option('--reference <text>', 'the external reference')
    .option('--ipn', 'notify by IPN, with the URL key, instead of by webhook')
    .option(...AS_JSON)
    .showHelpAfterError('See "recibo trigger --help" for the scenarios and the options.')
    .addHelpText(
      'after',
      () =>
        `\n${listScenarios()}\n\nExit code: 0 every notification was acknowledged, 1 at least one was not, 2 could not run.`,
    )
    .action(trigger);
}

async function trigger({ name }: Scenario, { simulator, ipn, json, ...options }: Options): Promise<void> {
  const url = options.url ?? defaultUrl();
  const steps = await requestPlay(simulator, { ...options, url, scenario: name, channel: ipn ? 'ipn' : 'webhook' });
  const ok = steps.every(({ fault }) => !fault);
  if (json) console.log(JSON.stringify({ ok, scenario: name, steps }));
  else console.log([table(steps.map(toRow)), ...(await advise(steps, url, simulator)).map(printable)].join('\n'));
  process.exitCode = ok ? ExitCode.fine : ExitCode.foundFault;
}

function toRow({ topic, resourceId, status, answer, fetched }: Step): string[] {
  const outcome = answer === null ? 'no response' : `responded ${answer}`;
  return [topic ?? '', resourceId ?? '', status ?? '', fetched ? `${outcome}, fetched` : outcome];
}

function defaultUrl(): string {
  const { webhookPath } = loadSettings((read) => readPaths(read, {}));
  return `${LOCAL}/${webhookPath}`;
}

async function advise(steps: Step[], url: string, simulator: string): Promise<string[]> {
  const { fault, answer } = steps.at(-1)!;
  if (fault && answer !== null) return [`${fault}. ${await explainStatus(answer, url)}`];
  if (fault) return [`${fault}. Check that it is running, and that --url is its webhook's URL.`];
  if (steps.every(({ fetched }) => fetched !== false)) return [];
  return [
    `The receiver did not fetch every notified resource within ${FETCH_WAIT_MS / SECOND} seconds. ` +
      `Check that its MP_API_URL is ${simulator}, and that its MP_ACCESS_TOKEN is the simulator's token.`,
  ];
}

/** A 401 is Recibo's only if an unsigned request gets as far as Recibo. */
async function explainStatus(status: number, url: string): Promise<string> {
  const http = new HttpClient();
  const result = await probe(http, 'POST', url).catch(() => undefined);
  await http.onApplicationShutdown();
  const stage = result?.stage;
  if (stage && stage.kind !== 'recibo') {
    const path = new URL(url).pathname.slice(1);
    return `${explainHostRefusal({ stage, status, area: 'webhook', path })} See the application's log.`;
  }
  if (status === 429)
    return "That is not Recibo's response. Let isReciboRoute(context) past the application's throttler.";
  if (status === 401 && stage)
    return 'Start the receiver with the MP_WEBHOOK_SECRET and RECIBO_URL_KEY that the simulator printed.';
  if (stage) return "See the receiver's log.";
  return (
    "That is not Recibo's response. Check that --url is the webhook's URL, with the application's global prefix, " +
    'and that no proxy or route of the application responds first.'
  );
}

function listScenarios(): string {
  return Object.entries(CATALOGUE)
    .map(
      ([title, scenarios]) => `${title}:\n${table(scenarios.map(({ name, summary }) => [name.padEnd(18), summary]))}`,
    )
    .join('\n\n');
}

function toScenario(name: string): Scenario {
  return findScenario(name) ?? refuse('There is no such scenario.');
}
