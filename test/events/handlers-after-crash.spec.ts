import { DurableHandler, type HandlerContext, ReceivablePaid } from '../../src/index.js';
import { declare, Deployments } from '../support/deployments.js';
import { HttpTarget } from '../support/http-target.js';
import type { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';

let shop: Deployments;
let target: HttpTarget;
let hanging: number;

@DurableHandler('hang', ReceivablePaid, { concurrency: 8, timeoutMs: 600_000 })
class Hang {
  async handle(_event: ReceivablePaid, { signal }: HandlerContext) {
    hanging += 1;
    await new Promise((resolve) => signal.addEventListener('abort', resolve));
  }
}

beforeEach(async () => {
  [shop, target] = await Promise.all([Deployments.create(), HttpTarget.start()]);
  target.response = null;
  hanging = 0;
});
afterEach(async () => {
  await shop.stop();
  target.stop();
});

async function pay(recibo: TestRecibo, reference: string) {
  await declare(recibo, reference);
  await shop.simulator.notify(shop.simulator.createPayment({ reference }));
}

/** Starts a process that finds eight deliveries of the handler and of the target, as so many crashes leave them. */
async function startAfter(crashes: number) {
  const forwarding = target.forwarding('erp').map((one) => ({ ...one, types: ['receivable.paid'] }));
  const options = { providers: [Hang], forwarding, timings: { drainMs: 100 } };
  await shop.add({ ...options, role: 'web' });
  const other = await shop.add();
  for (let order = 0; order < 8; order++) await pay(other, `before-${order}`);
  await until(() => shop.shipped.length === 8);
  await other.sql(
    `UPDATE recibo.deliveries SET attempts = $1, shared_crashes = $1 - 1, begun_by = gen_random_uuid(),
       lease = gen_random_uuid(), leased_until = now() WHERE status = 'pending'`,
    [crashes],
  );
  await shop.stopProcesses();
  return shop.add(options);
}

const begun = async (recibo: TestRecibo, handler: string, attempts: number) =>
  (await recibo.sql('SELECT FROM recibo.deliveries WHERE handler = $1 AND attempts = $2', [handler, attempts])).length;

test.each([
  [1, 8],
  [2, 1],
  [5, 1],
])(
  'after %i crashes, %i of the hanging deliveries run at once, and a new order ships beside them',
  async (crashes, atOnce) => {
    const recibo = await startAfter(crashes);
    await until(async () => hanging === atOnce && (await begun(recibo, 'erp', crashes + 1)) === 8);
    await pay(recibo, 'after');
    await until(() => shop.shippedOrders.includes('after'));
    expect(await begun(recibo, 'hang', crashes + 1)).toBe(atOnce);
  },
);
