import { randomUUID } from 'node:crypto';
import { ConflictException, Inject } from '@nestjs/common';
import {
  DurableHandler,
  ReceivableCancelled,
  type ReceivableEvent,
  ReceivablePaid,
  ReceivablePaidLate,
  Receivables,
} from '../../src/index.js';
import { MINUTE } from '../../src/platform/values/time.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

const outcomes = new Map<string, string[]>();
/** Runs between the handler's check and its cancellation. */
const beforeCancel = new Map<string, () => Promise<unknown>>();
const note = (reference: string, outcome: string) =>
  outcomes.set(reference, [...(outcomes.get(reference) ?? []), outcome]);

@DurableHandler('orders', [ReceivablePaid, ReceivableCancelled, ReceivablePaidLate])
class Orders {
  constructor(@Inject(Receivables) private readonly receivables: Receivables) {}

  async handle(event: ReceivableEvent) {
    const reference = event.resource.id;
    if (!reference.startsWith('pix-')) return;
    const { status } = (await this.receivables.get(reference, event))!;
    if (event instanceof ReceivablePaid) {
      if (status === 'paid') note(reference, 'shipped');
    } else if (event.type === ReceivablePaidLate.type) {
      note(reference, 'refunded');
    } else if (status === 'cancelled') {
      await beforeCancel.get(reference)?.();
      await this.receivables.cancel(reference, { ifUnpaid: true }).catch((error: unknown) => {
        if (!(error instanceof ConflictException)) throw error;
      });
    }
  }
}

let recibo: TestRecibo;
let receivables: Receivables;
let reference: string;

beforeAll(async () => {
  recibo = await TestRecibo.start({ providers: [Orders], cutover: new Date(Date.now() - 60 * MINUTE) });
  receivables = recibo.service.app.get(Receivables);
});
beforeEach(async () => {
  reference = randomUUID();
  await receivables.declare(reference, { amount: '100', currency: 'BRL' });
});
afterAll(() => recibo.stop());

const remove = (query: string) => recibo.request(`receivables/${reference}?${query}`, { method: 'DELETE' });
const sale = (amount: string) => recibo.simulator.createPayment({ reference, amount });

test.each([
  ['paid', '100.00'],
  ['overpaid', '120.00'],
])('an order that is %s is refused, and nothing changes', async (status, amount) => {
  await recibo.deliver(sale(amount));
  const events = await recibo.eventTypes(reference);
  await expect(receivables.cancel(reference, { ifUnpaid: true })).rejects.toBeInstanceOf(ConflictException);
  expect((await remove('ifUnpaid=true')).status).toBe(409);
  expect((await remove('ifUnpaid=yes')).status).toBe(400);
  expect(await receivables.get(reference)).toMatchObject({ status, cancelledAt: null });
  expect(await recibo.eventTypes(reference)).toEqual(events);
  expect(await (await remove('ifUnpaid=false')).json()).toMatchObject({ status: 'cancelled' });
});

test.each<[string, string, () => Promise<unknown>]>([
  ['open', '0.00', () => Promise.resolve()],
  ['partly paid', '40.00', () => recibo.deliver(sale('40.00'))],
  ['refunded', '0.00', () => recibo.deliver(sale('100.00').refund())],
  ['paid late', '100.00', () => receivables.cancel(reference).then(() => recibo.deliver(sale('100.00')))],
])('an order that is %s is cancelled, and shows the %s to refund', async (_state, paidAmount, arrange) => {
  await arrange();
  expect(await (await remove('ifUnpaid=true')).json()).toMatchObject({ status: 'cancelled', paidAmount });
  expect(await receivables.cancel(reference, { ifUnpaid: true })).toMatchObject({ status: 'cancelled' });
});

test('the options are also the scope', async () => {
  await recibo.deliver(sale('100.00'));
  await receivables.declare(reference, { amount: '100', currency: 'BRL' }, { mode: 'test' });
  expect(await receivables.cancel(reference, { mode: 'test', ifUnpaid: true })).toMatchObject({ mode: 'test' });
  expect((await remove('ifUnpaid=true&sellerId=1')).status).toBe(404);
});

test('each of 100 Pix orders that was paid in time, and is cancelled on its expiry, is shipped or refunded', async () => {
  const { simulator } = recibo;
  const references = Array.from({ length: 100 }, (_, index) => `pix-${index}`);
  const afterCancel: (() => Promise<unknown>)[] = [];
  const racing: Promise<unknown>[] = [];
  for (const [index, reference] of references.entries()) {
    const pix = simulator.createPayment({ reference, at: new Date(Date.now() - 2 * MINUTE) });
    const notify = () => simulator.notify(pix);
    const record = () => notify().then(() => until(async () => (await receivables.get(reference))!.status === 'paid'));
    // A third is recorded just before the cancellation, a third after it, and a third races with it.
    if (index % 3 === 0) beforeCancel.set(reference, record);
    else if (index % 3 === 1) afterCancel.push(notify);
    else beforeCancel.set(reference, () => Promise.resolve(racing.push(notify())));
    await receivables.declare(reference, { amount: '100', currency: 'BRL', expiresAt: new Date(Date.now() - MINUTE) });
  }
  await recibo.settle();
  await Promise.all([...racing, ...afterCancel.map((notify) => notify())]);
  await recibo.settle();

  const expected = ['shipped', 'refunded', expect.stringMatching(/^(shipped|refunded)$/)];
  expect(references.map((one) => outcomes.get(one))).toEqual(references.map((_, index) => [expected[index % 3]]));
});
