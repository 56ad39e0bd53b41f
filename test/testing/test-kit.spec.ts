import 'reflect-metadata';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { INestApplication } from '@nestjs/common';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { Test } from '@nestjs/testing';
import {
  DurableHandler,
  type HandlerContext,
  PaymentApproved,
  PaymentDisputeOpened,
  PaymentRefunded,
  ReciboModule,
  type ReciboOptions,
} from '../../src/index.js';
import { Settings } from '../../src/platform/settings/settings.js';
import { TestKit } from '../../src/testing/index.js';
import { createDatabase } from '../support/database.js';

type Seen = PaymentApproved | PaymentRefunded | PaymentDisputeOpened;

@DurableHandler('note-sale', [PaymentApproved, PaymentRefunded, PaymentDisputeOpened])
class NoteSale {
  readonly seen: string[] = [];
  fault: (context: HandlerContext) => unknown = () => undefined;

  async handle({ type, data: { payment } }: Seen, context: HandlerContext) {
    await this.fault(context);
    this.seen.push(`${type} ${payment.externalReference} ${payment.amount}`);
  }
}

@DurableHandler('gives-up', PaymentApproved, { maxAttempts: 1 })
class GivesUp {
  handle({ data }: PaymentApproved) {
    if (data.payment.externalReference === 'dead') throw new Error('No such order');
  }
}

@DurableHandler('slow-to-retry', PaymentApproved, { retryBaseMs: 600_000 })
class SlowToRetry {
  handle({ data }: PaymentApproved) {
    if (data.payment.externalReference === 'slow') throw new Error('Come back later');
  }
}

async function createApp(options?: ReciboOptions, adapter?: FastifyAdapter): Promise<INestApplication> {
  const providers = [NoteSale, GivesUp, SlowToRetry];
  const module = await Test.createTestingModule({ imports: [ReciboModule.forRoot(options)], providers }).compile();
  const quiet = { logger: false as const };
  return adapter ? module.createNestApplication(adapter, quiet) : module.createNestApplication(quiet);
}

function outOfStock(): never {
  throw new Error('Out of stock');
}

describe('with a throw-away database and a bare forRoot()', () => {
  let kit: TestKit;
  let handler: NoteSale;
  const pay = (reference: string, status?: string) =>
    kit.simulator.createPayment({ reference, amount: '49.90', status });

  beforeAll(async () => {
    kit = await TestKit.start();
    handler = (await kit.attach(await createApp())).get(NoteSale);
  });
  afterAll(() => kit.stop());
  beforeEach(() => {
    handler.seen.length = 0;
    handler.fault = () => undefined;
  });

  it.each([
    ['approved', ['approved']],
    ['refunded', ['approved', 'refunded']],
    ['charged_back', ['approved', 'dispute_opened']],
  ])('has run the handlers of a payment that is %s when deliver returns', async (status, types) => {
    await kit.deliver(pay('order-1', status));
    expect(handler.seen).toEqual(types.map((type) => `payment.${type} order-1 49.90`));
  });

  it('delivers by IPN too', async () => {
    await kit.deliver(pay('by-ipn'), { channel: 'ipn' });
    expect(handler.seen).toEqual(['payment.approved by-ipn 49.90']);
  });

  it('waits out a failure that passes', async () => {
    handler.fault = ({ attempt }) => attempt <= 2 && outOfStock();
    await kit.deliver(pay('twice'));
    expect(handler.seen).toEqual(['payment.approved twice 49.90']);
  });

  it('names a handler that keeps failing, and waits for it again on retry', async () => {
    handler.fault = outOfStock;
    const payment = pay('stuck');
    await expect(kit.deliver(payment)).rejects.toThrow(`The handler note-sale failed on ${payment.id}: Out of stock`);
    handler.fault = () => undefined;
    await kit.retry();
    expect(handler.seen).toEqual(['payment.approved stuck 49.90']);
  });

  it('reports, on retry, the failure of an event that waited behind the one that failed', async () => {
    handler.fault = outOfStock;
    await kit.deliver(pay('behind').refund(), { expectFailure: 'note-sale' });
    handler.fault = (context) => context.superseded || outOfStock();
    await expect(kit.retry()).rejects.toThrow('Out of stock');
    handler.fault = () => undefined;
    await kit.retry();
    expect(handler.seen).toEqual(['payment.approved behind 49.90', 'payment.refunded behind 49.90']);
  });

  it('gives the failure that a test expects, and does not hold it against the next wait', async () => {
    const payment = pay('dead');
    expect(await kit.deliver(payment, { expectFailure: 'gives-up' })).toEqual([
      { name: 'gives-up', resourceId: payment.id, reason: 'No such order' },
    ]);
    expect(await kit.deliver(pay('next'))).toEqual([]);
  });

  it('fails when the expected failure is missing, or is that of another handler', async () => {
    const expectation = { expectFailure: 'note-sale' };
    await expect(kit.deliver(pay('fine'), expectation)).rejects.toThrow('note-sale was expected to fail');
    await expect(kit.deliver(pay('dead'), expectation)).rejects.toThrow('gives-up failed');
  });

  it('does not wait for a retry that is far away', async () => {
    await expect(kit.deliver(pay('slow'))).rejects.toThrow(/^The handler slow-to-retry .*Come back later$/);
  });

  it('says why a notification never became events', async () => {
    await expect(kit.deliver({ type: 'payment', id: '404' })).rejects.toThrow(/topic payment failed on 404: .*404/);
    await expect(kit.deliver({ type: 'payout', id: '7' })).rejects.toThrow('No module handles this topic');
  });

  it('names the handler that is still busy at the time-out', async () => {
    let release = () => {};
    const started = new Promise<void>((onStart) => {
      handler.fault = () => new Promise<void>((resolve) => ((release = resolve), onStart()));
    });
    await kit.simulator.notify(pay('hangs'));
    await started;
    await expect(kit.settle({ timeoutMs: 1 })).rejects.toThrow('The handler note-sale is still busy');
    release();
  });

  it('refuses a second kit, whose variables would replace its own', async () => {
    await expect(TestKit.start({ databaseUrl: kit.databaseUrl })).rejects.toThrow('Another TestKit is running');
  });
});

describe('with a given database', () => {
  let databaseUrl: string;
  let kit: TestKit;
  const start = async () => (kit = await TestKit.start({ databaseUrl }));

  beforeAll(async () => void (databaseUrl = await createDatabase()));
  afterEach(() => kit.stop());

  it.each([
    { platform: 'Express', listens: true, exclude: [] },
    { platform: 'Express', listens: false, exclude: ['webhooks/mercadopago'] },
    { platform: 'Fastify', listens: true, exclude: [] },
    { platform: 'Fastify', listens: false, exclude: [] },
  ])('reaches an application under a prefix: %j', async ({ platform, listens, exclude }) => {
    await start();
    const app = await createApp(kit.options, platform === 'Fastify' ? new FastifyAdapter() : undefined);
    app.setGlobalPrefix('/api/', { exclude });
    if (listens) await app.listen(0, '127.0.0.1');
    await kit.attach(app);
    await kit.deliver(kit.simulator.createPayment({ reference: 'prefixed' }));
    expect(app.get(NoteSale).seen).toEqual(['payment.approved prefixed 100.00']);
    // As a test that also closes its application would.
    await app.close();
  });

  it("ignores an earlier run's dead work", async () => {
    await (await start()).attach(await createApp());
    await kit.deliver(kit.simulator.createPayment({ reference: 'dead' }), { expectFailure: 'gives-up' });
    await kit.stop();
    await (await start()).attach(await createApp());
    expect(await kit.deliver(kit.simulator.createPayment())).toEqual([]);
  });

  it('hides the variables of the shell and of .env, and puts them back', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'recibo-kit-'));
    writeFileSync(join(folder, '.env'), 'MP_CLIENT_ID=123\nMP_CLIENT_SECRET=real\nRECIBO_ROLE=web\n');
    const [home, before] = [process.cwd(), { ...process.env }];
    process.chdir(folder);
    process.env.RECIBO_CUTOVER = '2999-01-01';
    try {
      const app = await (await start()).attach(await createApp());
      expect(app.get(Settings)).toMatchObject({
        role: 'all',
        cutover: undefined,
        defaultApplication: { oauth: { clientId: kit.simulator.clientId, clientSecret: kit.simulator.clientSecret } },
      });
      await kit.stop();
      expect({ ...process.env }).toEqual({ ...before, RECIBO_CUTOVER: '2999-01-01' });
    } finally {
      delete process.env.RECIBO_CUTOVER;
      process.chdir(home);
      rmSync(folder, { recursive: true });
    }
  });

  it('refuses, before it starts, an application whose own options aim it elsewhere', async () => {
    await start();

    const app = await createApp({ apiUrl: `${kit.simulator.url}/other`, accessToken: 'APP_USR-real' });
    await expect(kit.attach(app)).rejects.toThrow(/apiUrl is not .*; accessToken is not/);
    expect(kit.simulator.calls).toEqual([]);
  });

  it('points at isReciboRoute when a global guard refuses the notification', async () => {
    await (await start()).attach((await createApp()).useGlobalGuards({ canActivate: () => false }));
    await expect(kit.deliver(kit.simulator.createPayment())).rejects.toThrow(/403.*isReciboRoute/);
  });
});
