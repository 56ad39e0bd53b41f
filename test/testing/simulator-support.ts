import { randomUUID } from 'node:crypto';
import { MercadoPagoConfig, Order, Payment } from 'mercadopago';
import { AppConfig } from 'mercadopago/dist/utils/config/index.js';
import { redirectSdk } from '../../src/testing/sdk.js';
import { type Fields, Simulator } from '../../src/testing/simulator/index.js';
import { until } from '../support/until.js';

export const PAYER = { email: 'buyer@example.com' };
export const BOLETO_PAYER = {
  ...PAYER,
  first_name: 'Ana',
  last_name: 'Lima',
  identification: { type: 'CPF', number: '19119119100' },
  address: { zip_code: '20251032', street_name: 'Rua Itapiru' },
};
export const CARD_PAYMENT = { transaction_amount: 100, token: 'APRO', payer: PAYER };
export const PIX_PAYMENT = { transaction_amount: 100, payment_method_id: 'pix', payer: PAYER };
export const PREFERENCE = { items: [{ id: 'mug', title: 'Mug', quantity: 1, unit_price: 100 }] };
export const PRO_ORDER = {
  type: 'online',
  processing_mode: 'manual',
  total_amount: '100.00',
  external_reference: 'cart-1',
  items: [{ title: 'Mug', unit_price: '50.00', quantity: 2 }],
};
export const CARD = { id: 'master', type: 'credit_card', token: 'APRO', installments: 1 };
export const PIX = { id: 'pix', type: 'bank_transfer' };

/** The body of a Checkout API order. */
export const apiOrder = (payment_method: Fields = CARD, fields: Fields = {}, payment: Fields = {}) => ({
  type: 'online',
  processing_mode: 'automatic',
  total_amount: '100.00',
  external_reference: 'cart-1',
  payer: PAYER,
  transactions: { payments: [{ amount: '100.00', payment_method, ...payment }] },
  ...fields,
});

export const submit = (url: string, form: string) => fetch(url, { method: 'POST', body: form, redirect: 'manual' });

interface CallOptions {
  key?: string;
  token?: string;
  headers?: Record<string, string>;
}

/** A fresh simulator for each test, with the official package pointed at it. */
export class SimulatorBench {
  simulator!: Simulator;
  /** A second simulator, only because it records requests. */
  private receiver!: Simulator;

  constructor() {
    beforeEach(async () => {
      this.receiver = await Simulator.start();
      this.receiver.intercept = () => ({ status: 200 });
      this.simulator = await Simulator.start({ webhookUrl: this.receiver.url });
      redirectSdk(AppConfig, this.simulator.url);
    });
    afterEach(async () => {
      await this.notifications();
      await Promise.all([this.simulator.stop(), this.receiver.stop()]);
    });
  }

  config(accessToken = this.simulator.accessToken) {
    return new MercadoPagoConfig({ accessToken });
  }

  get orders() {
    return new Order(this.config());
  }

  get payments() {
    return new Payment(this.config());
  }

  /** Plain HTTP, since the official package drops the body of an Orders error. */
  async call(method: string, path: string, body?: unknown, options: CallOptions = {}) {
    const { key = randomUUID(), token = this.simulator.accessToken, headers } = options;
    const response = await fetch(this.simulator.url + path, {
      method,
      headers: { authorization: `Bearer ${token}`, 'x-idempotency-key': key, ...headers },
      ...(body !== undefined && { body: JSON.stringify(body) }),
    });
    const text = await response.text();
    const json = text === '' ? undefined : JSON.parse(text);
    const error = json?.errors?.[0];
    return {
      status: response.status,
      body: json,
      code: error?.code ?? json?.cause?.[0]?.code,
      message: error?.message ?? json?.message,
    };
  }

  post(path: string, body?: unknown, options?: CallOptions) {
    return this.call('POST', path, body, options);
  }

  /** The order's `status/status_detail`, through the official package. */
  async stateOf(id: string | undefined) {
    const { status, status_detail } = await this.orders.get({ id: id! });
    return `${status}/${status_detail}`;
  }

  /** The actions of the notifications since the last call, sorted. */
  async notifications(): Promise<string[]> {
    await until(() => this.simulator.world.outbox.watchIdle()());
    return this.receiver.calls
      .splice(0)
      .map(({ body, query }): string => {
        const { action } = JSON.parse(body);
        return action.includes('.') ? action : `${query.type}.${action}`;
      })
      .sort();
  }

  /** Moves the simulator's time forward. */
  advance(ms: number) {
    const { clock } = this.simulator.world;
    const now = clock.now.bind(clock);
    clock.now = () => now() + ms;
    clock.catchUp();
  }
}
