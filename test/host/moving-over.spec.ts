import { DurableHandler, type HandlerContext, ReceivablePaid } from '../../src/index.js';
import { DAY } from '../../src/platform/values/time.js';
import { type SimulatedPayment, Simulator } from '../../src/testing/simulator/index.js';
import { sql } from '../support/database.js';
import { createMigratedDatabase } from '../support/migrated-database.js';
import { TestRecibo } from '../support/recibo.js';

const CLAIM = 'UPDATE orders SET shipped_at = now() WHERE reference = $1 AND shipped_at IS NULL RETURNING reference';
const SHIP = `WITH claimed AS (${CLAIM}) INSERT INTO shipments SELECT reference, $2 FROM claimed`;

@DurableHandler('ship-order', ReceivablePaid)
class ShipOrder {
  async handle({ resource }: ReceivablePaid, { manager }: HandlerContext) {
    await manager.query(SHIP, [resource.id, 'recibo']);
  }
}

test('the steps for moving over ship every paid order once', async () => {
  const mp = await Simulator.start();
  const databaseUrl = await createMigratedDatabase();
  await sql(
    databaseUrl,
    'CREATE TABLE orders (reference text, shipped_at timestamptz); CREATE TABLE shipments (reference text, by text)',
  );
  let recibo: TestRecibo | undefined;

  const declare = (reference: string) =>
    recibo!.admin(`receivables/${reference}`, { method: 'PUT', body: { amount: '100.00', currency: 'BRL' } });
  const place = async (reference: string) => {
    await sql(databaseUrl, 'INSERT INTO orders VALUES ($1)', [reference]);
    if (recibo) await declare(reference);
    return reference;
  };
  const pay = (reference: string, at = new Date()) => mp.createPayment({ reference, at });
  const oldReceiver = ({ body }: SimulatedPayment) => sql(databaseUrl, SHIP, [body.external_reference, 'old']);
  const run = async (route: string, body: object) => {
    await recibo!.admin(route, { method: 'POST', body });
    await recibo!.settle();
  };

  try {
    const lastWeek = new Date(Date.now() - 7 * DAY);
    await oldReceiver(pay(await place('shipped-before'), lastWeek));
    pay(await place('missed-before'), lastWeek);
    await place('open-throughout');
    await place('never-paid');

    recibo = await TestRecibo.start({ simulator: mp, databaseUrl });
    for (const reference of ['shipped-before', 'missed-before', 'open-throughout', 'never-paid'])
      await declare(reference);
    await oldReceiver(pay(await place('shipped-beside')));
    pay(await place('missed-beside'));
    await run('sweeps', {});

    await recibo.stop();
    recibo = await TestRecibo.start({ simulator: mp, databaseUrl, providers: [ShipOrder] });
    await oldReceiver(pay(await place('old-is-first')));
    const raced = pay(await place('recibo-is-first'));
    await run('sweeps', {});
    await oldReceiver(raced);

    await recibo.deliver(pay(await place('after-the-switch')));
    pay('open-throughout');
    await run('sweeps', {});

    const from = new Date(Date.now() - 30 * DAY);
    await run('backfills', { from, to: new Date() });
    await run('handlers/ship-order/replay', { from, missed: true });

    const shipments = await sql(databaseUrl, 'SELECT * FROM shipments ORDER BY by, reference');
    expect(shipments.map(({ reference, by }) => `${by}: ${reference}`)).toEqual([
      'old: old-is-first',
      'old: shipped-before',
      'old: shipped-beside',
      'recibo: after-the-switch',
      'recibo: missed-before',
      'recibo: missed-beside',
      'recibo: open-throughout',
      'recibo: recibo-is-first',
    ]);
  } finally {
    await recibo?.stop();
    await mp.stop();
  }
});
