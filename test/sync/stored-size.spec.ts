import { TestRecibo } from '../support/recibo.js';

let recibo: TestRecibo;
beforeAll(async () => (recibo = await TestRecibo.start()));
afterAll(() => recibo.stop());

const description = 'Camiseta de algodão, tamanho M. '.repeat(1000);
const rowOf = async (id: string) => (await recibo.sql('SELECT * FROM recibo.stored_resources WHERE id = $1', [id]))[0];

test('a payment is stored with its whole state and a packed response, and reads back whole', async () => {
  const payment = recibo.simulator.createPayment().patch({ description });
  await recibo.deliver(payment);

  const [event] = await recibo.list('events');
  const { state, packed_answer } = await rowOf(payment.id);
  expect(state).toEqual(event.data.payment);
  expect(packed_answer.length).toBeLessThan(450);
  expect(await recibo.admin(`payments/${payment.id}`)).toMatchObject({ ...event.data.payment, answer: payment.body });
});

test("a payment's state follows each change, also one that has no event", async () => {
  const payment = recibo.simulator.createPayment();
  const stored = () => recibo.admin(`payments/${payment.id}`);
  await recibo.deliver(payment);

  const later = new Date(Date.now() + 5000);
  await recibo.deliver(payment.at(later).patch({ date_last_updated: later.toISOString() }));
  expect(await recibo.eventTypes(payment.id)).toEqual(['payment.approved']);
  expect(await stored()).toMatchObject({ updatedAt: later.toISOString(), amount: '100.00' });

  await recibo.deliver(payment.at(new Date(Date.now() + 9000)).refund('10.00'));
  expect(await stored()).toMatchObject({ refundedAmount: '10.00', amount: '100.00' });
});

test("another kind's long response is compressed, with LZ4 where the server has it, and reads back whole", async () => {
  const chargeback = recibo.simulator.createChargeback().patch({ description });
  await recibo.deliver(chargeback);

  const [{ methods }] = await recibo.sql(
    "SELECT enumvals AS methods FROM pg_settings WHERE name = 'default_toast_compression'",
  );
  expect(
    await recibo.sql("SELECT pg_column_compression(answer) AS method FROM recibo.resources WHERE kind = 'chargeback'"),
  ).toEqual([{ method: methods.includes('lz4') ? 'lz4' : 'pglz' }]);
  expect((await recibo.admin(`chargebacks/${chargeback.id}`)).answer).toEqual(chargeback.body);
});
