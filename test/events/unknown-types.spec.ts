import 'reflect-metadata';
import { Test } from '@nestjs/testing';
import { EMPTY } from 'rxjs';
import { brokerHandler, ReciboEvent, ReciboModule } from '../../src/index.js';
import { TestKit } from '../../src/testing/index.js';
import { createMigratedDatabase } from '../support/migrated-database.js';

class PayoutSent extends ReciboEvent {
  static readonly type = 'payout.sent';
}

const KNOWN = ['*', 'payment.approved', 'merchant_order.*', 'receivable.paid', 'seller.*', 'payout.sent', 'payout.*'];
const UNKNOWN = ['payment.aproved', 'payments.*', 'payment', 'payment.re*', '*.approved', 'PaymentApproved'];

let kit: TestKit;

beforeAll(async () => {
  kit = await TestKit.start({ databaseUrl: await createMigratedDatabase() });
});
afterAll(() => kit.stop());

test('the start warns of each type or pattern that matches no known event, and of no other', async () => {
  const secret = `whsec_${Buffer.alloc(32).toString('base64')}`;
  const forwarding = [{ name: 'erp', url: kit.simulator.url, secret, types: [...KNOWN, ...UNKNOWN] }];
  const providers = [
    { provide: 'EVENTS', useValue: { emit: () => EMPTY } },
    brokerHandler('to-broker', 'EVENTS', { events: [PayoutSent, 'claim.*', 'claim.open'] }),
  ];
  const module = await Test.createTestingModule({
    imports: [ReciboModule.forRoot({ forwarding })],
    providers,
  }).compile();
  const warnings: string[] = [];
  const logger = { log() {}, error() {}, warn: (message: string) => warnings.push(message) };
  await kit.attach(module.createNestApplication({ logger }));

  expect(warnings.map((warning) => warning.split(', which matches no known event type')[0])).toEqual([
    'to-broker asks for "claim.open"',
    ...UNKNOWN.map((entry) => `erp asks for "${entry}"`),
  ]);
});
