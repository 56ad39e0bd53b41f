// Writes a release's fixture to test/upgrade/releases/: node tools/release/main.js <folder of the built release>
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { dumpDatabase } from './dump.js';
import { startHost } from './host.js';
import { Release } from './release.js';
import { recordResponses } from './responses.js';
import { Shop } from './shop.js';
import * as story from './story.js';

if (process.argv.length !== 3) {
  console.error('Usage: node tools/release/main.js <folder of the built release>');
  process.exit(2);
}
const release = new Release(process.argv[2]);
const run = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' }).trim();
const name = run('git', '-C', release.folder, 'rev-parse', '--short=7', 'HEAD');
const surface = JSON.parse(run(process.execPath, join(import.meta.dirname, 'surface.js'), release.folder));
// Read first, since the test kit hides Recibo's variables.
const pgDump = join(process.env.RECIBO_POSTGRES_BIN ?? '', 'pg_dump');

const { TestKit } = await release.import('recibo/testing');
const kit = await TestKit.start();
const { sellerId, accessToken, clientId, clientSecret } = kit.simulator;
const settings = { encryptionKey: randomBytes(32).toString('base64'), publicUrl: 'https://shop.example' };
const shop = new Shop(kit.simulator, kit.databaseUrl);

async function withHost(options, steps) {
  const host = await startHost(release, kit, { clientId, clientSecret, ...settings, ...options });
  shop.admin = host.admin;
  try {
    return await steps();
  } finally {
    await host.stop();
  }
}

async function playStory() {
  const alertUrl = `${kit.simulator.url}/alerts`;
  const { stopped, ...facts } = await withHost({ retryBaseMs: 2, sweepSeconds: 3600, alertUrl }, async () => {
    const orders = await story.sellOrders(shop);
    await story.useOtherTopics(shop);
    const erased = await story.eraseBuyer(shop);
    const explained = await story.importStatement(shop);
    const seller = await story.connectSeller(shop);
    await story.sweepUpPayment(shop);
    return { orders, erased, explained, seller, stopped: await story.leaveStoppedJobs(shop) };
  });
  await withHost({ retryBaseMs: 2, statements: 'daily' }, () => story.fetchStatementInOutage(shop));
  await story.ageDelivery(shop);
  // A start adds the ledger's movements to its totals. What is booked after it leaves new movements.
  const failing = await withHost({}, () => story.startBackfillInOutage(shop));
  const queued = await withHost({ role: 'web' }, () => story.queueJobs(shop, facts.seller));
  return { ...facts, unfinished: { ...stopped, ...failing, ...queued } };
}

async function write(files) {
  const folder = join(import.meta.dirname, '../../test/upgrade/releases', name);
  mkdirSync(folder, { recursive: true });
  for (const [file, content] of Object.entries(files)) {
    const filepath = join(folder, file);
    const style = { ...(await resolveConfig(filepath)), filepath };
    writeFileSync(filepath, file.endsWith('.json') ? await format(JSON.stringify(content), style) : content);
  }
  console.log(`Wrote ${folder}`);
}

try {
  const facts = await playStory();
  const variables = {
    MP_CLIENT_ID: clientId,
    MP_CLIENT_SECRET: clientSecret,
    RECIBO_ENCRYPTION_KEY: settings.encryptionKey,
    RECIBO_PUBLIC_URL: settings.publicUrl,
  };
  const { responses, routes } = await recordResponses(release, variables, sellerId);
  const account = { sellerId, accessToken, clientId, clientSecret };
  await write({
    'dump.sql': dumpDatabase(pgDump, kit.databaseUrl),
    'fixture.json': { recordedAt: new Date(), settings, account, ...facts, resources: await shop.servedResources() },
    'responses.json': responses,
    'surface.json': { ...surface, routes },
  });
} finally {
  await kit.stop();
}
