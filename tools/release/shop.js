import pg from 'pg';
import { until } from './host.js';

/** Acts on the simulator and the running release, and keeps a list of what Mercado Pago would still serve. */
export class Shop {
  resources = [];
  /** The status that the simulator returns for a path, in place of the resource. */
  failures = new Map();
  /** The client of the host that is running. */
  admin;

  constructor(simulator, databaseUrl) {
    this.simulator = simulator;
    this.databaseUrl = databaseUrl;
    simulator.intercept = ({ path, query }) => {
      const status = this.failures.get(query.range ? `${path}?range=${query.range}` : path);
      return status && { status, body: { message: 'A simulated failure' } };
    };
  }

  /** `shop.create('Order', options)` calls the simulator's `createOrder`. */
  create(kind, options) {
    const resource = this.simulator[`create${kind}`](options);
    this.resources.push(resource);
    return resource;
  }

  fail(payment, status) {
    this.failures.set(pathOf(payment), status);
    return payment;
  }

  async notify(resource, options) {
    const status = await this.simulator.notify(resource, options);
    if (status !== 200) throw new Error(`A notification got the status ${status}`);
    return resource;
  }

  async deliver(resource, options) {
    await this.notify(resource, options);
    await this.settle();
    return resource;
  }

  pay(options) {
    return this.deliver(this.create('Payment', options));
  }

  settle() {
    return until(async () => (await this.admin('status')).pending === 0);
  }

  async sql(text) {
    const client = new pg.Client(this.databaseUrl);
    await client.connect();
    return (await client.query(text).finally(() => client.end())).rows;
  }

  /** Every resource as the simulator serves it, byte for byte. */
  async servedResources() {
    this.failures.clear();
    const served = [];
    for (const resource of this.resources) {
      const [path, { sellerId }] = [pathOf(resource), resource];
      const headers = { authorization: `Bearer ${this.simulator.addSeller({ sellerId }).accessToken}` };
      const response = await fetch(this.simulator.url + path, { headers });
      if (!response.ok) throw new Error(`The simulator does not serve ${path}`);
      served.push({ path, sellerId, body: await response.text() });
    }
    return served;
  }
}

function pathOf(resource) {
  return resource.path ?? `/v1/payments/${resource.id}`;
}
