import 'reflect-metadata';
import { DurableHandler, type HandlerContext, PaymentApproved, ReciboLedger } from '../../src/index.js';
import { Database } from '../../src/platform/database/database.js';
import { type Difference, rebuildLedger, verifyLedger } from '../../src/projections/ledger/index.js';
import { TestRecibo } from '../support/recibo.js';

const tax = (amount: string) => ({ 'expenses:iss': amount, 'liabilities:iss': `-${amount}` });

@DurableHandler('tax', PaymentApproved)
class Tax {
  constructor(private readonly ledger: ReciboLedger) {}

  async handle({ resource: { id } }: PaymentApproved, context: HandlerContext) {
    await this.ledger.book(`tax/${id}`, { balances: tax(`${context.attempt}.00`), paymentId: id }, context);
    if (context.attempt === 1) throw new Error('Failed after the entry');
  }
}

let recibo: TestRecibo;
let ledger: ReciboLedger;

beforeEach(async () => {
  recibo = await TestRecibo.start({ providers: [Tax] });
  ledger = recibo.service.app.get(ReciboLedger);
});
afterEach(() => recibo.stop());

const ownPostings = async () =>
  (await recibo.list('ledger/entries')).filter(({ key }) => key).map(({ postings }) => postings[0].amount);

async function differences() {
  const found: Difference[] = [];
  await verifyLedger(recibo.service.app.get(Database), (difference) => found.push(difference));
  return found;
}

test("a handler's entry is posted once, survives its payment's changes, and is in the report and the export", async () => {
  const payment = recibo.simulator.createPayment();
  await recibo.deliver(payment);
  await recibo.deliver(payment.refund());
  expect([await ownPostings(), await differences()]).toEqual([['2.00'], []]);
  expect(await rebuildLedger(recibo.service.app.get(Database))).toEqual({ correctingEntries: 0, mendedTotals: 0 });
  expect((await ledger.report()).data).toContainEqual(
    expect.objectContaining({ account: 'expenses:iss', closing: '2.00' }),
  );
  expect(await (await recibo.request('ledger/export')).text()).toContain('own_entry,liabilities:iss,-2.00');
});

test('only the difference is posted, also by calls at the same moment', async () => {
  const book = (balances: Record<string, string>) => ledger.book('k', { balances, currency: 'BRL' });
  await Promise.all([1, 2, 3].map(() => book(tax('5.00'))));
  await book(tax('3.50'));
  await book({});
  expect(await ownPostings()).toEqual(['5.00', '-1.50', '-3.50']);
});

test('verify finds an entry that differs from its stated balances, and rebuild corrects it', async () => {
  await ledger.book('k', { balances: tax('5.00'), currency: 'BRL' });
  await recibo.sql(`
    INSERT INTO recibo.ledger_entries (occurred_at, cause, seller_id, mode, currency, payment_id, key, accounts, amounts)
    SELECT occurred_at, cause, seller_id, mode, currency, payment_id, key, accounts, amounts FROM recibo.ledger_entries`);
  expect(await differences()).toContainEqual(
    expect.objectContaining({ kind: 'key', key: 'k', expected: '5.00', found: '10.00' }),
  );
  await rebuildLedger(recibo.service.app.get(Database));
  expect(await differences()).toEqual([]);
});

test('bad input is refused with its cause', async () => {
  const cases: [object, string][] = [
    [{ balances: { 'expenses:iss': '5.00', 'liabilities:iss': '-4.99' } }, 'add up to 0.01'],
    ...['income:sales', 'assets:pending', 'expenses:fee:other', 'income:commissions', 'suspense'].map(
      (account): [object, string] => [
        { balances: { [account]: '1.00', 'liabilities:iss': '-1.00' } },
        'Recibo computes',
      ],
    ),
    [{ balances: { 'cost of goods': '0' } }, 'is no account'],
    [{ balances: { 'expenses:iss': 1, 'liabilities:iss': -1 } }, 'decimal string'],
    [{ at: 'yesterday' }, 'at must be a date'],
    [{ currency: undefined }, 'currency must be'],
    [{ sellerId: 'nobody' }, "a seller's id or alias"],
  ];
  for (const [given, cause] of cases)
    await expect(ledger.book('k', { balances: tax('1.00'), currency: 'BRL', ...given })).rejects.toThrow(cause);
  await expect(ledger.book('recibo:commission/1/1', { balances: {}, currency: 'BRL' })).rejects.toThrow(
    'must not start',
  );
});
