import 'reflect-metadata';
import { afterAll, beforeAll, expect, it } from '@jest/globals';
import { Simulator } from '../../src/testing/simulator/index.js';
import { PUBLIC_URL, startMarketplace } from '../support/marketplace.js';
import type { TestRecibo } from '../support/recibo.js';

let simulator: Simulator;
let recibo: TestRecibo;

beforeAll(async () => {
  simulator = await Simulator.start();
  simulator.intercept = ({ path }) => (path === '/users/me' ? { status: 500 } : undefined);
  recibo = await startMarketplace({ simulator });
});
afterAll(async () => {
  await recibo.stop();
  await simulator.stop();
});

it("does not spend a seller's code while the installation's mode is unknown, so the same page works later", async () => {
  const { sellerId } = simulator.addSeller();
  const { url } = await recibo.admin('sellers/links', { method: 'POST', body: {} });
  const callback = simulator.authorize(url, { sellerId }).replace(PUBLIC_URL, recibo.url);

  expect((await fetch(callback)).status).toBe(503);
  expect(simulator.calls.map(({ path }) => path)).not.toContain('/oauth/token');

  simulator.intercept = undefined;
  expect((await fetch(callback)).status).toBe(200);
  expect(await recibo.admin(`sellers/${sellerId}`)).toMatchObject({ status: 'connected' });
});
