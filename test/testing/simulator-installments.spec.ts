import { Simulator } from '../../src/testing/simulator/index.js';

let simulator: Simulator;
beforeEach(async () => (simulator = await Simulator.start()));
afterEach(() => simulator.stop());

const on = (day: string) => new Date(`2024-${day}T15:00:00Z`);
/** Its net is 95.01. */
const sell = (at = on('01-12'), installments = 4) =>
  simulator.createPayment({ installments, at }).releaseByInstallments();

const rows = () => simulator.account().statement().trim().split('\n').slice(4);
/** Each line's day, month and amount. */
const movements = () => rows().map((row) => `${row.slice(0, 5)} ${row.split(';')[3]}`);

test('a line a month, rounded down, with the remainder and the release date in the last', () => {
  const sale = sell();
  expect(sale.body).toMatchObject({
    money_release_date: '2024-05-12T11:00:00.000-04:00',
    date_last_updated: sale.body.date_approved,
  });
  sale.at(on('06-01')).release();
  expect(movements()).toEqual(['12-02 23,75', '12-03 23,75', '12-04 23,75', '12-05 23,76']);
  expect(sale.body.money_release_date).toMatch(/^2024-05-12/);
});

test("months are the seller's, and a short month ends early", () => {
  sell(new Date('2024-02-01T02:30:00Z'), 3);
  expect(movements()).toEqual(['29-02 31,67', '31-03 31,67', '30-04 31,67']);
});

test('an installment that is not due yet has no line', () => {
  sell(new Date(Date.now() - 40 * 86_400_000));
  expect(rows()).toHaveLength(1);
});

test('an advance releases the chosen installments, or all that are left, and its fee has its own id', () => {
  const sale = sell()
    .at(on('02-20'))
    .advanceInstallments({ installments: [4], fee: '1.10' });
  sale.at(on('03-20')).advanceInstallments();
  expect(movements()).toEqual([
    '12-02 23,75',
    '20-02 23,76',
    '20-02 -1,10',
    '12-03 23,75',
    '20-03 23,75',
    '20-03 -0,48',
  ]);
  const report = simulator.account().statement({ format: 'release_report' }).split('\n');
  const fees = report.filter((row) => row.includes('fee-release_in_advance'));
  expect(fees.map((row) => row.includes(sale.id))).toEqual([false, false]);
});

test('a refund shrinks the later installments, and only what they cannot cover is a line', () => {
  const sale = sell().at(on('02-20')).refund('30.00');
  expect(movements()).toEqual(['12-02 23,75', '12-03 14,25', '12-04 14,25', '12-05 14,26']);
  sale.at(on('03-20')).refund();
  expect(movements()).toEqual(['12-02 23,75', '12-03 14,25', '20-03 -38,00']);
});

test('a chargeback releases what is left at once, and holds it all', () => {
  sell(on('01-12'), 3).at(on('02-20')).chargeBack();
  expect(movements()).toEqual(['12-02 31,67', '20-02 31,67', '20-02 31,67', '20-02 -95,01']);
});

test('what cannot happen is refused', () => {
  expect(() => sell(on('01-12'), 1)).toThrow(/installments/);
  expect(() => simulator.createPayment({ installments: 2 }).release().releaseByInstallments()).toThrow(/released/);
  expect(() => simulator.createPayment().advanceInstallments()).toThrow(/releaseByInstallments/);
  expect(() =>
    sell()
      .at(on('02-20'))
      .advanceInstallments({ installments: [1] }),
  ).toThrow(/Left: 2, 3, 4/);
  expect(() => sell().advanceInstallments()).toThrow(/Left: none/);
});
