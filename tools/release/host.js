import { setTimeout as sleep } from 'node:timers/promises';

/** The reference of the order that the handler `ship-order` fails on. */
export const UNSHIPPABLE = 'order-overpaid';

/** Its stack is stored, and a real one has this machine's paths. */
const CLOSED = Object.assign(new Error('The warehouse is closed'), { stack: 'Error\n    at ShipOrder.handle' });

export async function until(probe) {
  const deadline = Date.now() + 60_000;
  while (!(await probe())) {
    if (Date.now() > deadline) throw new Error(`Still false after a minute: ${probe}`);
    await sleep(25);
  }
}

/** Starts a Nest application with the release's module and two handlers, and points the simulator at it. */
export async function startHost(release, kit, options) {
  const { NestFactory } = await release.import('@nestjs/core');
  const { DurableHandler, PaymentApproved, PaymentRefunded, ReceivablePaid, ReciboModule } =
    await release.import('recibo');

  class ShipOrder {
    handle({ resource }) {
      if (resource.id === UNSHIPPABLE) throw CLOSED;
    }
  }
  class Bookkeeping {
    handle() {}
  }
  DurableHandler('ship-order', ReceivablePaid, { maxAttempts: 2 })(ShipOrder);
  DurableHandler('bookkeeping', [PaymentApproved, PaymentRefunded])(Bookkeeping);

  const recibo = ReciboModule.forRoot({ ...kit.options, databaseUrl: kit.databaseUrl, ...options });
  const root = { module: class Shop {}, imports: [recibo], providers: [ShipOrder, Bookkeeping] };
  const app = await NestFactory.create(root, { logger: false, abortOnError: false });
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  kit.simulator.webhookUrl = `${url}/webhooks/mercadopago`;
  return { admin: adminClient(url, kit.options.adminToken), stop: () => app.close() };
}

/**
 * The function sends a text as CSV, and any other body as JSON. It returns the response's JSON, or its text if it is not
 * JSON. It throws unless the request succeeded.
 */
export function adminClient(url, token) {
  return async (route, method = 'GET', body) => {
    const [type, content] = typeof body === 'string' ? ['text/csv', body] : ['application/json', JSON.stringify(body)];
    const headers = { authorization: `Bearer ${token}`, ...(body && { 'content-type': type }) };
    const response = await fetch(`${url}/admin/v1/${route}`, { method, headers, body: content });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${route} returned ${response.status}: ${text}`);
    return response.headers.get('content-type')?.includes('json') ? JSON.parse(text) : text;
  };
}
