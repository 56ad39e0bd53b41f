import 'reflect-metadata';
import type { INestApplication } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import {
  DurableHandler,
  InvoicePaid,
  Receivables,
  type ReciboEvent,
  ReciboModule,
  ReciboSubscriptions,
} from '../../src/index.js';
import { DAY } from '../../src/platform/values/time.js';
import { TestKit } from '../../src/testing/index.js';

const seen: ReciboEvent[] = [];

@DurableHandler('note', '*')
class Note {
  handle(event: ReciboEvent) {
    seen.push(event);
  }
}

@DurableHandler('extend-membership', InvoicePaid)
class Extend {
  handle() {}
}

let kit: TestKit;
let app: INestApplication;

beforeAll(async () => {
  kit = await TestKit.start();
  const module = await Test.createTestingModule({
    imports: [ReciboModule.forRoot()],
    providers: [Note, Extend],
  }).compile();
  app = await kit.attach(module.createNestApplication({ logger: false }));
});
beforeEach(() => (seen.length = 0));
afterAll(() => kit.stop());

const typesOf = (id: string) => seen.filter(({ resource }) => resource.id === id).map(({ type }) => type);
const lapsesOf = (id: string) => typesOf(id).filter((type) => /lapsed|reinstated/.test(type));
const isActive = async (id: string) => (await app.get(ReciboSubscriptions).standing(id, { graceDays: 3 }))!.active;

async function subscribe() {
  const { url, accessToken } = kit.simulator;
  const auto_recurring = { frequency: 1, frequency_type: 'months', transaction_amount: 19.9, currency_id: 'BRL' };
  const body = {
    payer_email: 'buyer@example.com',
    reason: 'Coffee',
    external_reference: 'member-1',
    back_url: 'https://shop.example/',
    status: 'authorized',
    card_token_id: 'APRO',
    auto_recurring,
  };
  const response = await fetch(`${url}/preapproval`, {
    method: 'POST',
    headers: { authorization: `Bearer ${accessToken}` },
    body: JSON.stringify(body),
  });
  return kit.simulator.subscription(((await response.json()) as { id: string }).id);
}

test('a year of a subscription renews twelve times, lapses once after a pause, and is reinstated', async () => {
  const subscription = await subscribe();
  await kit.advance({ days: 360 });
  expect(seen.filter(({ type }) => type === 'invoice.paid')).toHaveLength(12);
  expect([lapsesOf(subscription.id), await isActive(subscription.id)]).toEqual([[], true]);

  await kit.deliver(subscription.patch({ status: 'paused' }));
  await kit.advance({ days: 20 });
  expect([lapsesOf(subscription.id), await isActive(subscription.id)]).toEqual([['subscription.lapsed'], false]);
  await kit.deliver(subscription.patch({ status: 'authorized' }));
  await kit.advance({ days: 20 });
  expect([lapsesOf(subscription.id), await isActive(subscription.id)]).toEqual([
    ['subscription.lapsed', 'subscription.reinstated'],
    true,
  ]);
  await kit.deliver(subscription.patch({ status: 'cancelled' }));
}, 120_000);

test('a renewal whose notification is lost cuts nobody off', async () => {
  const mp = kit.simulator;
  const subscription = mp.createSubscription();
  await kit.deliver(mp.createInvoice({ subscription, payment: mp.createPayment() }));
  await kit.advance({ days: 30 });
  const renewal = mp.createInvoice({ subscription, payment: mp.createPayment() });
  await kit.advance({ days: 10 });
  expect([lapsesOf(subscription.id), typesOf(renewal.id)]).toEqual([[], expect.arrayContaining(['invoice.paid'])]);
  await kit.advance({ days: 30 });
  expect(lapsesOf(subscription.id)).toEqual(['subscription.lapsed']);
});

test('a receivable expires, and a sale is released, each at its time', async () => {
  const expiresAt = new Date(kit.now().getTime() + 2 * DAY);
  await app.get(Receivables).declare('boleto', { amount: '10.00', currency: 'BRL', expiresAt });
  const payment = kit.simulator.createPayment();
  await kit.deliver(payment);
  await kit.advance({ days: 1, hours: 23 });
  expect([typesOf('boleto'), typesOf(payment.id)]).toEqual([[], ['payment.approved']]);
  await kit.advance({ days: 31 });
  expect([typesOf('boleto'), typesOf(payment.id)]).toEqual([
    ['receivable.cancelled'],
    ['payment.approved', 'payment.released'],
  ]);
});

test("a chargeback's deadline is announced 72 and 24 hours before, and when it passes, unless its documents are sent", async () => {
  const mp = kit.simulator;
  const date_documentation_deadline = new Date(kit.now().getTime() + 5 * DAY).toISOString();
  const [ignored, answered] = [1, 2].map(() =>
    mp.createChargeback({ payments: [mp.createPayment().chargeBack()] }).patch({ date_documentation_deadline }),
  );
  await kit.deliver(ignored!);
  await kit.deliver(answered!);
  await kit.advance({ days: 3 });
  answered!.patch({ documentation_status: 'review_pending' });
  await kit.advance({ days: 3 });
  const deadlinesOf = (id: string) =>
    seen
      .filter(({ type, resource }) => resource.id === id && type.includes('deadline'))
      .map(({ type, data }) => [type, (data as { hoursBefore?: number }).hoursBefore]);
  expect(deadlinesOf(ignored!.id)).toEqual([
    ['chargeback.deadline_near', 72],
    ['chargeback.deadline_near', 24],
    ['chargeback.deadline_passed', undefined],
  ]);
  expect(deadlinesOf(answered!.id)).toEqual([['chargeback.deadline_near', 72]]);
});

test('a chargeback that opens with ten hours left gets one warning at once', async () => {
  const chargeback = kit.simulator.createChargeback({
    documentationStatus: 'not_supplied',
    deadline: new Date(kit.now().getTime() + DAY / 2.4),
  });
  await kit.deliver(chargeback);
  expect(typesOf(chargeback.id).filter((type) => type.includes('deadline'))).toEqual(['chargeback.deadline_near']);
});

test('a test is told when a handler misses a resource from before the cut-over', async () => {
  const mp = kit.simulator;
  const at = new Date(Date.now() - 40 * DAY);
  const lastMonth = () =>
    mp.createInvoice({ subscription: mp.createSubscription({ at }), payment: mp.createPayment({ at }), at });
  const [warnings, warn] = [[] as string[], console.warn.bind(console)];
  console.warn = (text) => warnings.push(text);
  try {
    await kit.deliver(lastMonth(), { historical: true });
    expect(warnings).toEqual([]);
    await kit.deliver(lastMonth());
    expect(warnings).toEqual([expect.stringContaining('The handler extend-membership did not get invoice.paid')]);
  } finally {
    console.warn = warn;
  }
});

test.each([{ days: -1 }, { months: 1 }, { days: '1' }, { days: NaN }])('advance refuses %j', async (duration) => {
  await expect(kit.advance(duration as never)).rejects.toThrow('advance takes days');
});
