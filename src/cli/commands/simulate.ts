import type { Command } from 'commander';
import { codeOf } from '../../platform/values/errors.js';
import { SECOND } from '../../platform/values/time.js';
import { acceptPlayRequests } from '../../testing/scenarios/index.js';
import { type SentNotification, Simulator } from '../../testing/simulator/index.js';
import { httpUrl, type Output, refuse } from '../arguments.js';
import { stopSignal } from '../stop-signal.js';
import { printable } from '../table.js';

const DEFAULT_PORT = 4747;
export const DEFAULT_SIMULATOR_URL = `http://127.0.0.1:${DEFAULT_PORT}`;

/** Fixed values, so that users paste them once. The seller is a test user, so no simulated sale enters a live ledger. */
const ACCOUNT = {
  sellerId: '1000000001',
  testUser: true,
  accessToken: 'APP_USR-simulated-access-token',
  urlKey: 'simulated-url-key',
  clientId: '4000000000000001',
  clientSecret: 'simulated-client-secret',
};

interface Options extends Output {
  port: number;
  secret: string;
  webhookUrl?: string;
  currency?: string;
  searchLag: number;
}

export function addSimulateCommand(program: Command): void {
  program
    .command('simulate')
    .description('run an offline Mercado Pago on 127.0.0.1, for your checkout and for "recibo trigger"')
    .option('--port <number>', 'the port to listen on; 0 is any free port', toPort, DEFAULT_PORT)
    .option('--secret <text>', 'the secret that signs notifications', 'simulated-webhook-secret')
    .option(
      '--webhook-url <url>',
      'the URL to notify of orders, and of payments that have no notification_url',
      httpUrl,
    )
    .option('--currency <code>', "the account's currency (default: BRL)", (text) => text.toUpperCase())
    .option('--search-lag <seconds>', 'how far the payment search lags', toSeconds, 0)
    .option('--json', 'print the settings as JSON')
    .addHelpText('after', '\nIt runs until Ctrl-C, and stores nothing. Exit code: 0 stopped, 2 could not run.')
    .action(simulate);
}

async function simulate({ port, secret, webhookUrl, currency, searchLag, json }: Options): Promise<void> {
  const stopped = stopSignal();
  const options = { ...ACCOUNT, port, webhookSecret: secret, webhookUrl, currency, searchLagMs: searchLag * SECOND };
  const simulator = await Simulator.start(options).catch((error: unknown) => {
    if (codeOf(error) !== 'EADDRINUSE') throw error;
    throw new Error(`Port ${port} is in use. A simulator may already be running. To use another port, pass --port.`);
  });
  acceptPlayRequests(simulator);
  // On standard error, so that standard output stays a valid .env file.
  simulator.world.outbox.onSent = (notification) => console.error(describeSent(notification));
  simulator.world.onRefused = (description) => console.error(printable(description));
  const { url, sellerId, accessToken } = simulator;
  const settings = {
    MP_API_URL: url,
    MP_ACCESS_TOKEN: accessToken,
    MP_WEBHOOK_SECRET: secret,
    RECIBO_URL_KEY: ACCOUNT.urlKey,
    MP_CLIENT_ID: ACCOUNT.clientId,
    MP_CLIENT_SECRET: ACCOUNT.clientSecret,
    MP_AUTHORIZATION_URL: `${url}/authorization`,
    RECIBO_ENCRYPTION_KEY: Buffer.alloc(32, 'simulated').toString('base64'),
    RECIBO_PUBLIC_URL: new URL(webhookUrl ?? 'http://127.0.0.1:3000').origin,
  };
  console.log(json ? JSON.stringify({ url, sellerId, settings }) : toEnvFile(settings));
  await stopped;
  await simulator.stop();
}

function describeSent({ kind, id, channel, url, fault }: SentNotification): string {
  const subject = `${kind[0]!.toUpperCase()}${kind.slice(1)} ${id}`;
  if (url === undefined) return `${subject}: no ${channel} sent, because ${fault}. Set --webhook-url.`;
  return `${subject}: ${channel} to ${url} ${fault ? `failed, because ${fault}` : 'acknowledged'}.`;
}

function toEnvFile(settings: Record<string, string> & { MP_API_URL: string }): string {
  const where = settings.MP_API_URL === DEFAULT_SIMULATOR_URL ? '' : ` --simulator ${settings.MP_API_URL}`;
  return [
    '# An offline Mercado Pago is running, until Ctrl-C. Put these settings in .env and start the receiver:',
    ...Object.entries(settings).map(([name, value]) => `${name}=${value}`),
    `# Then, in another terminal: recibo trigger payment${where}`,
  ].join('\n');
}

function toSeconds(text: string): number {
  return /^\d+$/.test(text) ? Number(text) : refuse('Give a whole number of seconds: 86400 is a day.');
}

function toPort(text: string): number {
  return /^\d+$/.test(text) && Number(text) <= 65_535 ? Number(text) : refuse('Give a number from 0 to 65535.');
}
