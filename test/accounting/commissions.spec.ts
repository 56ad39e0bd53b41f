import { LAST_OF_BATCH } from '../../src/events/following/cursors.sql.js';
import { Database } from '../../src/platform/database/database.js';
import { verifyLedger } from '../../src/projections/ledger/index.js';
import { handOver, startMarketplace } from '../support/marketplace.js';
import type { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;
let sellerId: string;

beforeEach(async () => {
  recibo = await startMarketplace();
  ({ sellerId } = await handOver(recibo, recibo.simulator.addSeller(), { alias: 'north' }));
});
afterEach(async () => {
  await recibo.stop();
  await recibo.simulator.stop();
});

const sell = (options = {}) => recibo.simulator.createPayment({ sellerId, commission: '10.00', ...options });
const platformBook = async () =>
  (await recibo.list('ledger/balances', { sellerId: recibo.simulator.sellerId })).map(
    ({ account, balance }) => `${account} ${balance}`,
  );

test("a commission is booked in the platform's book, less its share of a refund, and the ledger verifies", async () => {
  const payment = sell();
  await recibo.deliver(payment);
  expect(await platformBook()).toEqual(['assets:commissions 10.00', 'income:commissions -10.00']);
  await recibo.deliver(payment.refund('25'));
  expect(await platformBook()).toEqual(['assets:commissions 7.50', 'income:commissions -7.50']);
  expect(await recibo.admin(`payments/${payment.id}`)).toMatchObject({ marketplaceOwnerId: recibo.simulator.sellerId });
  const differences: unknown[] = [];
  await verifyLedger(recibo.service.app.get(Database), (one) => differences.push(one));
  expect(differences).toEqual([]);
});

test('it is read by seller and month, and a refund counts in its own month', async () => {
  await recibo.deliver(
    sell({ at: new Date('2026-03-10T12:00Z') })
      .at(new Date('2026-04-10T12:00Z'))
      .refund('25'),
  );
  const totals = async (query: string) => (await recibo.admin(`ledger/commissions?${query}`)).data;
  expect(await totals('sellerId=north')).toMatchObject([
    { sellerId, month: '2026-03', amount: '10.00' },
    { sellerId, month: '2026-04', amount: '-2.50' },
  ]);
  expect([await totals('month=2026-04'), await totals('sellerId=1')]).toMatchObject([[{ amount: '-2.50' }], []]);
});

test("a pending payment, a sale with no commission and another marketplace's sale earn nothing", async () => {
  for (const payment of [sell({ status: 'pending' }), sell({ commission: undefined })]) await recibo.deliver(payment);
  const foreign = sell();
  recibo.simulator.put(`/v1/payments/${foreign.id}`, { ...foreign.body, marketplace_owner: 555 }, sellerId);
  await recibo.deliver(foreign);
  expect(await platformBook()).toEqual([]);
});

test('a payment that an earlier release stored is booked after the upgrade', async () => {
  await recibo.sql(`DELETE FROM recibo.projections WHERE name = 'recibo.commissions'`);
  await recibo.deliver(sell());
  await recibo.sql(`
    SET session_replication_role = replica;
    UPDATE recibo.events SET data = data #- '{payment,marketplaceOwnerId}';
    INSERT INTO recibo.projections (name, seen_at) VALUES ('recibo.commissions', now())`);
  await recibo.settle();
  expect(await platformBook()).toEqual(['assets:commissions 10.00', 'income:commissions -10.00']);
});

test('a rebuild books a sale that was passed over, and repeats no entry', async () => {
  const payment = sell();
  await recibo.deliver(payment);
  await recibo.deliver(payment.refund('25'));
  await recibo.sql(`UPDATE recibo.projections SET position = 1000 WHERE name = 'recibo.commissions'`);
  await recibo.deliver(sell());
  expect(await platformBook()).toContain('assets:commissions 7.50');
  await recibo.request('projections/recibo.commissions/rebuild', { method: 'POST' });
  await until(async () => (await platformBook()).includes('assets:commissions 17.50'));
  expect(await recibo.sql('SELECT FROM recibo.ledger_entries WHERE key IS NOT NULL')).toHaveLength(3);
});

test('a batch does not end between the events of one fetch', async () => {
  const payment = sell().refund('25');
  await recibo.deliver(payment);
  const [{ first, last }] = await recibo.sql(
    'SELECT min(position) AS first, max(position) AS last FROM recibo.events WHERE resource_id = $1',
    [payment.id],
  );
  expect(first).not.toBe(last);
  expect(await recibo.sql(LAST_OF_BATCH, [Number(first) - 1, 1])).toEqual([{ last }]);
});

test("a borrowed token does not replace the seller's own pair", async () => {
  const seller = recibo.simulator.addSeller();
  await handOver(recibo, seller);
  const body = { accessToken: seller.accessToken, expiresAt: '2999-01-01T00:00:00Z' };
  expect((await recibo.request('sellers', { method: 'POST', body })).status).toBe(409);
});
