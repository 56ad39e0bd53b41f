import { lockEventLog } from '../../src/events/index.js';
import { Database } from '../../src/platform/database/database.js';
import { gate } from '../support/handlers.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const WAITING = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'advisory'`;
const LAST_DRAWN = `SELECT pg_sequence_last_value(pg_get_serial_sequence('recibo.events', 'position'))::int AS position`;

let recibo: TestRecibo;

beforeEach(async () => {
  recibo = await TestRecibo.start();
});
afterEach(() => recibo.stop());

test('no position is drawn while another transaction holds the log', async () => {
  const [locked, release] = [gate(), gate()];
  const holding = recibo.service.app.get(Database).transaction(async (tx) => {
    await lockEventLog(tx);
    locked.open();
    await release.wait();
  });
  await locked.wait();
  await recibo.simulator.notify(recibo.simulator.createPayment());
  await until(async () => (await recibo.sql(WAITING)).length > 0);
  expect(await recibo.sql(LAST_DRAWN)).toEqual([{ position: null }]);

  release.open();
  await holding;
  await recibo.settle();
  expect(await recibo.sql(LAST_DRAWN)).toEqual([{ position: 1 }]);
});

test('a handler that registers while the events wait for the log gets them', async () => {
  const [locked, release] = [gate(), gate()];
  const registering = recibo.service.app.get(Database).transaction(async (tx) => {
    await lockEventLog(tx);
    await tx.query(`INSERT INTO recibo.handlers (name, historical, start_position) VALUES ('late', false, 0)`);
    locked.open();
    await release.wait();
  });
  await locked.wait();
  await recibo.simulator.notify(recibo.simulator.createPayment());
  await until(async () => (await recibo.sql(WAITING)).length > 0);
  release.open();
  await registering;

  await until(async () => (await recibo.list('events')).length > 0);
  expect(await recibo.list('handlers/late/deliveries')).toMatchObject([{ eventType: 'payment.approved' }]);
});
