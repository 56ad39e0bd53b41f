import pg from 'pg';
import { Receivables, ReciboResources } from '../../src/index.js';
import { TestRecibo } from '../support/recibo.js';

let recibo: TestRecibo;

beforeEach(async () => {
  recibo = await TestRecibo.start({ role: 'web' });
  await recibo.service.app.get(Receivables).declare('cart', { amount: '100', currency: 'BRL' });
});
afterEach(() => recibo.stop());

/** Two calls of each kind, so that one joins the other. */
async function failuresOfRefreshes() {
  const { app } = recibo.service;
  const { id } = recibo.simulator.createPayment({ reference: 'cart' });
  const both = () => [app.get(Receivables).refresh('cart'), app.get(ReciboResources).refresh('payment', id)];
  const ends = await Promise.allSettled([...both(), ...both()]);
  return ends.map((end) => end.status === 'rejected' && `${end.reason.status} ${end.reason.message}`);
}

const naming = (party: string) =>
  Array(4).fill(expect.stringContaining(`503 Could not refresh. ${party} did not respond`));

test.each([
  ['before any call', 'recibo.receivables, recibo.stored_resources', 'ACCESS EXCLUSIVE'],
  ['while it takes its turn', 'recibo.refreshes', 'ACCESS EXCLUSIVE'],
  ['after Mercado Pago has responded', 'recibo.stored_resources', 'SHARE'],
])('a refresh that waits for a locked table %s names the database', async (_when, tables, mode) => {
  const holder = new pg.Client(recibo.databaseUrl);
  await holder.connect();
  await holder.query(`BEGIN; LOCK TABLE ${tables} IN ${mode} MODE`);
  expect(await failuresOfRefreshes().finally(() => holder.end())).toEqual(naming('The database'));
});

test('a refresh that waits for Mercado Pago names it', async () => {
  recibo.simulator.intercept = () => new Promise(() => undefined);
  expect(await failuresOfRefreshes()).toEqual(naming('Mercado Pago'));
});

test("a refresh that waits for the access token's account names Mercado Pago", async () => {
  const { simulator, databaseUrl } = recibo;
  const { accessToken } = simulator.addSeller();
  let respond = () => {};
  const held = new Promise<undefined>((resolve) => (respond = () => resolve(undefined)));
  simulator.intercept = () => held;
  const fresh = await TestRecibo.start({
    role: 'web',
    simulator,
    databaseUrl,
    accessToken,
  });
  const failure = await fresh.service.app.get(Receivables).refresh('cart').catch(String);
  respond();
  await fresh.stop();
  expect(failure).toContain('Mercado Pago did not respond');
});
