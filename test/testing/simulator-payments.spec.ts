import Big from 'big.js';
import fc from 'fast-check';
import { type SimulatedPayment, Simulator } from '../../src/testing/simulator/index.js';

let simulator: Simulator;

beforeAll(async () => {
  simulator = await Simulator.start();
});
afterAll(() => simulator.stop());

const net = ({ body }: SimulatedPayment) => body.transaction_details.net_received_amount;
const state = ({ body }: SimulatedPayment) => `${body.status}/${body.status_detail}`;

describe('a simulated payment', () => {
  it.each(['pending', 'in_process', 'authorized', 'rejected', 'cancelled', 'novel'])(
    'has no net while %s',
    (status) => {
      const payment = simulator.createPayment({ status });
      expect([payment.body.status, net(payment), payment.body.fee_details]).toEqual([status, 0, []]);
    },
  );

  it('nets the gross less what leaves the collector, plus what reaches it', () => {
    const payment = simulator.createPayment({ amount: '200.00', shipping: '15.10' });
    expect(net(payment)).toBe(190.02);
    payment.addCharge({ name: 'tax_withholding-iva', type: 'tax', amount: '0.10' });
    payment.addCharge({ name: 'iof_fee', amount: '0.20', accounts: { from: 'payer', to: 'collector' } });
    expect(net(payment)).toBe(190.12);
  });

  it('keeps its net through a partial refund, and returns that share of the fee', () => {
    const payment = simulator.createPayment({ amount: '200' }).refund('50');
    expect([state(payment), net(payment)]).toEqual(['approved/partially_refunded', 190.02]);
    expect(payment.body.charges_details[0]?.amounts).toEqual({ original: 9.98, refunded: 2.5 });
  });

  it('has returned every charge whole once it is refunded, in whatever parts', () => {
    const decimal = (cents: number) => new Big(cents).div(100).toFixed(2);
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 1, max: 1_000_000 }), { minLength: 1 }), (parts) => {
        const payment = simulator.createPayment({ amount: decimal(parts.reduce((a, b) => a + b)) });
        for (const part of parts) payment.refund(decimal(part));
        expect(state(payment)).toBe('refunded/refunded');
        for (const { amounts } of payment.body.charges_details) expect(amounts.refunded).toBe(amounts.original);
      }),
      { seed: 1 },
    );
  });

  it('counts CLP in whole pesos', () => {
    const payment = simulator.createPayment({ amount: '9990', currency: 'CLP' }).refund('1000');
    expect(payment.body.charges_details[0]?.amounts).toEqual({ original: 499, refunded: 50 });
    expect(() => payment.refund('0.50')).toThrow('more decimals');
  });

  it('ends a mediation by status, and a chargeback by detail alone', () => {
    expect(state(simulator.createPayment().mediate().winDispute())).toBe('approved/accredited');
    expect(state(simulator.createPayment().mediate().loseDispute())).toBe('refunded/bpp_refunded');
    expect(state(simulator.createPayment().chargeBack().winDispute())).toBe('charged_back/reimbursed');
    expect(state(simulator.createPayment().chargeBack().loseDispute())).toBe('charged_back/settled');
  });

  it('dates changes in whole seconds at -04:00, and leaves earlier bodies alone', () => {
    const payment = simulator.createPayment({ status: 'pending', at: new Date('2026-03-01T02:00:00.900Z') });
    const before = payment.body;
    payment.at(new Date('2026-03-01T12:00:01.500Z')).approve();
    expect(before).toMatchObject({ status: 'pending', date_last_updated: '2026-02-28T22:00:00.000-04:00' });
    expect(payment.body.date_approved).toBe('2026-03-01T08:00:01.000-04:00');
  });

  it('refuses what cannot happen to its money', () => {
    expect(() => simulator.createPayment({ amount: '10' }).refund('10.01')).toThrow('has 10 left');
    expect(() => simulator.createPayment({ status: 'pending' }).refund()).toThrow('never approved');
    expect(() => simulator.createPayment().reject()).toThrow('already approved');
    expect(() => simulator.createPayment().winDispute()).toThrow('not in dispute');
    expect(() => simulator.createPayment({ amount: '1,50' })).toThrow('not an amount');
  });
});
