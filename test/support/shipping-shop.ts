import 'reflect-metadata';
import { DurableHandler, ReceivablePaid, type ReciboEvent } from '../../src/index.js';
import { ADMIN_TOKEN } from './admin-client.js';
import { type TestOptions, TestRecibo } from './recibo.js';

/** Gives each test a shop whose handler `ship` fails at its first attempt while `isBroken` is set. */
export function useShippingShop() {
  const started: TestRecibo[] = [];
  afterEach(() => Promise.all(started.splice(0).map((recibo) => recibo.stop())));

  return async (options: TestOptions = {}) => {
    const warehouse = { isBroken: false, shipped: [] as string[] };
    @DurableHandler('ship', [ReceivablePaid], { maxAttempts: 1 })
    class Ship {
      handle({ resource }: ReciboEvent) {
        if (warehouse.isBroken) throw new Error('The warehouse is closed');
        warehouse.shipped.push(resource.id);
      }
    }
    const recibo = await TestRecibo.start({ providers: [Ship], ...options });
    started.push(recibo);

    const declare = (reference: string, terms: object = {}) =>
      recibo.admin(`receivables/${reference}`, { method: 'PUT', body: { amount: '100', currency: 'BRL', ...terms } });
    const sell = async (reference: string, at?: Date) => {
      await declare(reference);
      const payment = recibo.simulator.createPayment({ reference, amount: '100', at });
      await recibo.deliver(payment);
      return payment;
    };
    const sellUnshipped = async (reference: string) => {
      warehouse.isBroken = true;
      const payment = await sell(reference);
      warehouse.isBroken = false;
      return payment;
    };
    const dashboard = `${recibo.url}/${options.adminPath ?? 'admin'}/#token=${ADMIN_TOKEN}`;
    return { recibo, mp: recibo.simulator, shipped: warehouse.shipped, dashboard, declare, sell, sellUnshipped };
  };
}
