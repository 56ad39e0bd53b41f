import { TestRecibo } from '../support/recibo.js';

let recibo: TestRecibo;
beforeEach(async () => (recibo = await TestRecibo.start()));
afterEach(() => recibo.stop());

const items = async () => (await recibo.list('attention')).filter(({ kind }) => kind === 'chargeback_deadline');
const dueIn = (days: number) => ({
  date_documentation_deadline: new Date(Date.now() + days * 86_400_000).toISOString(),
});

function chargeBack(reference?: string) {
  const payment = recibo.simulator.createPayment({ reference }).chargeBack();
  return { payment, chargeback: recibo.simulator.createChargeback({ payments: [payment] }) };
}

test('a deadline names the seller, the order and the amount, and is an error once it has passed', async () => {
  const { chargeback } = chargeBack('order-7');
  const facts = `(seller ${recibo.simulator.sellerId}, order order-7, 100.00 BRL)`;
  await recibo.deliver(chargeback.patch(dueIn(2)));
  expect(await items()).toMatchObject([
    { severity: 'warning', message: expect.stringContaining(`${facts} is `), details: { orders: ['order-7'] } },
  ]);
  await recibo.deliver(chargeback.patch(dueIn(-1)));
  expect(await items()).toMatchObject([
    { severity: 'error', subject: chargeback.id, message: expect.stringContaining(`${facts} passed at `) },
  ]);
  await recibo.deliver(chargeback.patch({ documentation_status: 'review_pending' }));
  expect(await items()).toEqual([]);
});

test("a payment's id stands for a missing reference", async () => {
  const { payment, chargeback } = chargeBack();
  payment.patch({ external_reference: null });
  await recibo.deliver(chargeback.patch(dueIn(2)));
  expect(await items()).toMatchObject([{ details: { orders: [payment.id] } }]);
});

test('a long reference leaves room in an alert for the amount and the deadline', async () => {
  await recibo.deliver(chargeBack('x'.repeat(250)).chargeback.patch(dueIn(-1)));
  expect((await items())[0].message.length).toBeLessThanOrEqual(400);
});
