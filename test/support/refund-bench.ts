import { randomUUID } from 'node:crypto';
import { type RefundOptions, Refunds } from '../../src/index.js';
import type { PaymentOptions } from '../../src/testing/simulator/index.js';
import { startMarketplace } from './marketplace.js';
import type { TestOptions, TestRecibo } from './recibo.js';
import { until } from './until.js';

/** One shop with refunds on for a file, and a new order of 100.00 BRL for each test. */
export class RefundBench {
  recibo!: TestRecibo;
  reference!: string;

  constructor(options: TestOptions = {}) {
    beforeAll(async () => {
      this.recibo = await startMarketplace({ refunds: 'on', retryBaseMs: 5, timings: { confirmMs: 400 }, ...options });
    });
    beforeEach(async () => {
      this.mp.faults.disable();
      this.mp.intercept = undefined;
      this.mp.searchLagMs = 0;
      this.mp.calls.length = 0;
      this.reference = randomUUID();
      await this.declare();
    });
    afterAll(async () => {
      await this.recibo.stop();
      await this.mp.stop();
    });
  }

  get mp() {
    return this.recibo.simulator;
  }

  /** The calls that asked for money to go back. */
  get sent() {
    return this.mp.calls.filter(({ method, path }) => method === 'POST' && /refunds?$/.test(path));
  }

  declare(query = '') {
    return this.recibo.admin(`receivables/${this.reference}${query}`, {
      method: 'PUT',
      body: { amount: '100.00', currency: 'BRL' },
    });
  }

  async pay(options: PaymentOptions = {}) {
    const payment = this.mp.createPayment({ reference: this.reference, ...options });
    await this.recibo.deliver(payment);
    return payment;
  }

  /** Its key is the reference, unless one is given. */
  request(options: Partial<RefundOptions> = {}) {
    return this.recibo.service.app.get(Refunds).request(this.reference, { key: this.reference, ...options });
  }

  post(body: object, token?: string) {
    return this.recibo.request(`receivables/${this.reference}/refunds`, { method: 'POST', body, token });
  }

  requests() {
    return this.recibo.list('refunds', { reference: this.reference });
  }

  /** Waits until the newest request has this status. */
  async reaches(status: string) {
    const [newest] = await until(async () => {
      const requests = await this.requests();
      return requests[0].status === status ? requests : undefined;
    }, 20);
    return newest;
  }

  state() {
    return this.recibo.admin(`receivables/${this.reference}`);
  }

  /** The types of the receivable's events, without their prefix. */
  async story() {
    const types = await this.recibo.eventTypes(this.reference);
    return types.filter((type) => type.startsWith('receivable.')).map((type) => type.slice('receivable.'.length));
  }

  async attention() {
    const items = await this.recibo.list('attention');
    return items.filter(({ details }) => details?.orders?.includes(this.reference)).map(({ kind }) => kind);
  }
}

export const refundsOf = ({ body }: { body: { refunds: { amount: unknown; status: unknown }[] } }) =>
  body.refunds.filter(({ status }) => status === 'approved').map(({ amount }) => amount);
