import { afterEach, beforeEach, expect, it } from '@jest/globals';
import { responseOf } from '../../src/sync/storage/packed-response.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { createDatabase, sql } from '../support/database.js';
import { ENCRYPTION_KEY, handOver, newKey, refreshesOf } from '../support/marketplace.js';
import { ReciboProcess, type Variables } from '../support/recibo-process.js';
import { until } from '../support/until.js';

let simulator: Simulator;
let databaseUrl: string;
const started: ReciboProcess[] = [];
beforeEach(async () => void ([simulator, databaseUrl] = await Promise.all([Simulator.start(), createDatabase()])));
afterEach(async () => {
  await Promise.all(started.splice(0).map(({ cli }) => cli.stop('SIGKILL')));
  await simulator.stop();
});

async function start(variables: Variables = {}) {
  const recibo = await ReciboProcess.start(simulator, {
    DATABASE_URL: databaseUrl,
    MP_CLIENT_ID: simulator.clientId,
    MP_CLIENT_SECRET: simulator.clientSecret,
    RECIBO_ENCRYPTION_KEY: ENCRYPTION_KEY,
    RECIBO_LOG_LEVEL: 'debug',
    ...variables,
  });
  started.push(recibo);
  simulator.webhookUrl = recibo.webhookUrl;
  return recibo;
}

it('resumes waiting work after a crash that follows the connection, under a rotated key', async () => {
  const seller = simulator.addSeller();
  const payment = simulator.createPayment({ sellerId: seller.sellerId });
  const web = await start({ RECIBO_ROLE: 'web' });
  await simulator.notify(payment);
  await sql(databaseUrl, `UPDATE recibo.work SET state = 'waiting'`);
  await handOver(web, seller);
  await web.cli.stop('SIGKILL');

  const key = newKey();
  const rotating = await start({ RECIBO_ENCRYPTION_KEY: `${key},${ENCRYPTION_KEY}` });
  await rotating.settle();
  expect(await rotating.eventTypes(payment.id)).toEqual(['payment.approved']);
  expect(await rotating.eventTypes(seller.sellerId)).toEqual(['seller.connected']);
  await until(async () => (await rotating.admin(`sellers/${seller.sellerId}`)).keyIsCurrent);
  await rotating.cli.stop();

  const rotated = await start({ RECIBO_ENCRYPTION_KEY: key });
  await simulator.notify(payment.refund());
  await rotated.settle();
  expect(await rotated.eventTypes(payment.id)).toContain('payment.refunded');
});

it('lets no token into a log, a list, an error or the database, though Mercado Pago quotes them', async () => {
  const recibo = await start();
  const seller = simulator.addSeller();
  const shown = [await handOver(recibo, seller)];
  const description = `quoted ${seller.accessToken} ${seller.refreshToken}`;
  await simulator.notify(simulator.createPayment({ sellerId: seller.sellerId }).patch({ description }));
  await recibo.settle();
  simulator.expireAccessToken(seller.sellerId);
  let failures = 0;
  simulator.intercept = ({ path, body, headers }) =>
    (path === '/oauth/token' ? failures++ < 2 : failures > 2)
      ? { status: 500, body: { message: `quoted ${body} ${String(headers.authorization)}` } }
      : undefined;
  await simulator.notify(simulator.createPayment({ sellerId: seller.sellerId }));
  await until(async () => /^GET.*quoted/.test((await recibo.list('notifications'))[0].reason));
  shown.push(await handOver(recibo, seller).catch(String));
  for (const route of ['sellers', 'notifications', 'events']) shown.push(await recibo.list(route));
  shown.push(await sql(databaseUrl, `SELECT schema_to_xml('recibo', true, false, '')::text`));
  shown.push(await sql(databaseUrl, `SELECT encode(tokens, 'escape') FROM recibo.sellers`));
  // The XML has these columns only as base64.
  shown.push(await sql(databaseUrl, `SELECT encode(body, 'escape') FROM recibo.notifications`));
  const stored = await sql(databaseUrl, `SELECT answer, packed_answer FROM recibo.stored_resources`);
  const responses = stored.map((row) => responseOf({ answer: row.answer, packedAnswer: row.packed_answer }));
  shown.push(responses);

  expect(responses).toContainEqual(expect.objectContaining({ description: expect.stringMatching(/^quoted/) }));
  expect(refreshesOf(simulator, seller.sellerId)).toBe(3);
  expect(recibo.cli.stdout).toMatch(/oauth\/token.*quoted/);
  const everything = JSON.stringify(shown) + recibo.cli.stdout + recibo.cli.stderr;
  expect(everything).not.toMatch(new RegExp(`APP_USR-simulated|TG-simulated|${simulator.clientSecret}`));
});
