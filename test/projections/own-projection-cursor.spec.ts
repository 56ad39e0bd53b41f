import type { Client } from 'pg';
import { Projection, type ReciboEvent, type Transaction } from '../../src/index.js';
import { TestRecibo } from '../support/recibo.js';

test("a host's projection can read in portions, and sees the resource that its events are of", async () => {
  const seen: unknown[] = [];
  @Projection()
  class ReadsInPortions {
    async project(_events: readonly ReciboEvent[], tx: Transaction) {
      const client = (await tx.manager.queryRunner!.connect()) as Client;
      const inPortions = { text: `SELECT id, state ->> 'amount' AS amount FROM recibo.resource_states`, rows: 10 };
      seen.push(...(await client.query(inPortions)).rows);
    }
  }
  const recibo = await TestRecibo.start({ providers: [ReadsInPortions] });
  try {
    const payment = recibo.simulator.createPayment();
    await recibo.deliver(payment);
    expect(seen).toEqual([{ id: payment.id, amount: '100.00' }]);
  } finally {
    await recibo.stop();
  }
});
