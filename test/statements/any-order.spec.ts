import fc from 'fast-check';
import { sum } from '../../src/platform/values/money.js';
import { Simulator } from '../../src/testing/simulator/index.js';
import { TestRecibo } from '../support/recibo.js';
import {
  accountStatement,
  booksOf,
  dayOf,
  discrepanciesOf,
  FREIGHT,
  HOLD,
  HOLD_RETURN,
  ledgerDifferences,
  type Line,
  RELEASE,
  timeOf,
  upload,
  WITHDRAWAL,
} from '../support/statements.js';

const day = fc.integer({ min: 1, max: 24 });

/** What the statement shows of a sale that was released on that day. */
const STORIES: Record<string, (id: string, day: number, index: number) => Line[]> = {
  matched: (id, on) => [[on, RELEASE, id, '95.01']],
  otherLabel: (id, on) => [[on, 'Pix recebido Ana Teste', id, '95.01']],
  short: (id, on) => [[on, RELEASE, id, '90.00']],
  absent: () => [],
  freight: (id, on) => [
    [on, RELEASE, id, '95.01'],
    [on + 1, FREIGHT, id, '-20.00'],
    [on + 4, 'Liberação de dinheiro cancelada', id, '20.00'],
  ],
  held: (id, on, index) => [
    [on, RELEASE, id, '95.01'],
    [on + 1, HOLD, id, '-95.01'],
    [on + 4, HOLD_RETURN, `290000000${index}`, '95.01'],
  ],
};

const month = fc.record({
  sales: fc.array(fc.tuple(fc.constantFrom(...Object.keys(STORIES)), day), { minLength: 6, maxLength: 9 }),
  withdrawals: fc.array(day, { minLength: 2, maxLength: 4 }),
  periods: fc.array(fc.tuple(day, fc.integer({ min: 2, max: 12 })), { minLength: 3, maxLength: 4 }),
  orders: fc.array(fc.array(fc.nat(), { minLength: 20, maxLength: 20 }), { minLength: 2, maxLength: 2 }),
});

function fileOf(lines: Line[], from: number, to: number) {
  const earlier = lines.filter(([on]) => Number(on) < from).map((line) => line[3]);
  const within = lines.filter(([on]) => Number(on) >= from && Number(on) <= to);
  return { body: accountStatement(sum(['40.00', ...earlier]), within), query: `from=${dayOf(from)}&to=${dayOf(to)}` };
}

test('any order of files, repeats and payments ends in the same books and discrepancies', async () => {
  const property = fc.asyncProperty(month, async ({ sales, withdrawals, periods, orders }) => {
    const simulator = await Simulator.start();
    const payments = sales.map(([, on]) =>
      simulator
        .createPayment({ at: timeOf(on) })
        .at(timeOf(on))
        .release(),
    );
    const lines = [
      ...sales.flatMap(([story, on], index) => STORIES[story]!(payments[index]!.id, on, index)),
      ...withdrawals.map((on): Line => [on, WITHDRAWAL, '900000000001', '-30.00']),
    ].sort(([one], [other]) => Number(one) - Number(other));
    const files = periods.map(([from, days]) => fileOf(lines, from, Math.min(from + days, 31)));
    const steps = [...files, ...files.slice(0, 2), ...payments];

    const play = async (order: number[]) => {
      const recibo = await TestRecibo.start({ simulator });
      // Until its own step, a payment cannot be fetched, so its lines really come first.
      const hidden = new Set(payments.map(({ id }) => `/v1/payments/${id}`));
      simulator.intercept = ({ path }) => (hidden.has(path) ? { status: 404 } : undefined);
      const statuses = new Set<number>();
      try {
        for (const index of [...steps.keys()].sort((one, other) => order[one]! - order[other]!)) {
          const step = steps[index]!;
          if ('query' in step) statuses.add((await upload(recibo, step.body, step.query)).status);
          else if (hidden.delete(`/v1/payments/${step.id}`)) await simulator.notify(step);
        }
        expect(statuses).toEqual(new Set([200, 201]));
        await recibo.settle();
        expect(await ledgerDifferences(recibo)).toEqual([]);
        const ofPayments = await Promise.all(payments.map(({ id }) => recibo.balances(id)));
        return { books: await booksOf(recibo), ofPayments, discrepancies: await discrepanciesOf(recibo) };
      } finally {
        await recibo.stop();
      }
    };

    try {
      const expected = await play([...steps.keys()].reverse());
      const lastDay = Math.max(...periods.map(([from, days]) => from + days));
      const closing = sum(['40.00', ...lines.filter(([on]) => Number(on) <= lastDay).map((line) => line[3])]);
      expect(expected.books['assets:available']).toBe(closing);
      for (const order of orders) expect(await play(order)).toEqual(expected);
    } finally {
      await simulator.stop();
    }
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 14), numRuns: 5, endOnFailure: true });
}, 180_000);
