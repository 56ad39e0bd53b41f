import 'reflect-metadata';
import { Test } from '@nestjs/testing';
import {
  DurableHandler,
  newEvent,
  PaymentApproved,
  Projection,
  type Projector,
  ReciboEvent,
  ReciboModule,
  type Transaction,
} from '../../src/index.js';
import { TestKit } from '../../src/testing/index.js';
import { sql } from '../support/database.js';
import { createMigratedDatabase } from '../support/migrated-database.js';

class SaleNoted extends ReciboEvent<{ amount: string }> {
  static readonly type = 'sale.noted';
}

let isBroken = false;
const handled: string[] = [];

@Projection()
class NotedSales implements Projector {
  async project(events: readonly ReciboEvent[], tx: Transaction) {
    const sales = events.filter((event) => event instanceof PaymentApproved);
    for (const { resource } of sales) await tx.query('INSERT INTO noted_sales VALUES ($1)', [resource.id]);
    if (isBroken) throw new Error('The projection is broken');
    return sales.map((sale) => {
      const own = { resource: { kind: 'sale', id: sale.resource.id }, data: { amount: sale.data.payment.amount } };
      return newEvent(SaleNoted, 'noted', Object.assign({}, sale, own));
    });
  }
}

@DurableHandler('take-noted', SaleNoted)
class TakeNoted {
  handle({ resource, data }: SaleNoted) {
    handled.push(`${resource.id} ${data.amount}`);
  }
}

let kit: TestKit;
const rowsOf = (id: string) => sql(kit.databaseUrl, 'SELECT id FROM noted_sales WHERE id = $1', [id]);

beforeAll(async () => {
  kit = await TestKit.start({ databaseUrl: await createMigratedDatabase() });
  await sql(kit.databaseUrl, 'CREATE TABLE noted_sales (id text)');
  const metadata = { imports: [ReciboModule.forRoot()], providers: [NotedSales, TakeNoted] };
  await kit.attach((await Test.createTestingModule(metadata).compile()).createNestApplication({ logger: false }));
});
afterAll(() => kit.stop());
beforeEach(() => void (handled.length = 0));

it("gives a user's projection each event once, and hands its own events to handlers", async () => {
  const payment = kit.simulator.createPayment({ amount: '12.30' });
  await kit.deliver(payment);
  await kit.deliver(payment);
  expect(await rowsOf(payment.id)).toHaveLength(1);
  expect(handled).toEqual([`${payment.id} 12.30`]);
});

it('records nothing while a projection throws, and all of it once that is mended', async () => {
  const payment = kit.simulator.createPayment({ amount: '5.00' });
  isBroken = true;
  const [failure] = await kit.deliver(payment, { expectFailure: 'payment' });
  expect(failure?.reason).toBe('The projection is broken');
  expect(await rowsOf(payment.id)).toEqual([]);

  isBroken = false;
  await kit.deliver(payment);
  expect(await rowsOf(payment.id)).toHaveLength(1);
  expect(handled).toEqual([`${payment.id} 5.00`]);
});
