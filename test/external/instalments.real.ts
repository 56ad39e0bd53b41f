// Needs a shop's own reports, as CSV: RELEASE_REPORT and SETTLEMENT_REPORT are their paths. See CONTRIBUTING.md.
import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { negate, subtract, sum } from '../../src/platform/values/money.js';
import { groupBy } from '../../src/platform/values/group-by.js';
import { TestRecibo } from '../support/recibo.js';
import { importFile } from '../support/statements.js';

type Row = Record<string, string>;

const read = (variable: string) =>
  Papa.parse<Row>(readFileSync(process.env[variable]!, 'utf8').trim(), { header: true }).data;
const releases = read('RELEASE_REPORT');
const settlements = groupBy(read('SETTLEMENT_REPORT'), (row) => row.SOURCE_ID!);
const lastDay = releases.at(-1)!.RELEASE_DATE!.slice(0, 10);
const ofType = (rows: Row[], type: string) => rows.filter((row) => (row.TRANSACTION_TYPE || row.DESCRIPTION) === type);
const isUntouched = (rows: Row[]) => rows.length === ofType(rows, 'INSTALLMENT').length + 1;

/** The payment as it stood on the report's last day. */
function paymentOf(rows: Row[], collector: string) {
  const [sale] = ofType(rows, 'SETTLEMENT');
  const { SOURCE_ID: id, APPROVAL_DATE: approved, MONEY_RELEASE_DATE: release, TRANSACTION_AMOUNT: amount } = sale!;
  const refunds = ofType(rows, 'REFUND');
  const refunded = negate(sum(refunds.map((refund) => refund.TRANSACTION_AMOUNT!)));
  const chargeback =
    ofType(rows, 'CHARGEBACK').length > 0 && (ofType(rows, 'CHARGEBACK_CANCEL').length > 0 ? 'reimbursed' : 'settled');
  const isReleased = release !== '' && release! < lastDay;
  const fee = { original: negate(sale!.FEE_AMOUNT!), refunded: sum(refunds.map((refund) => refund.FEE_AMOUNT!)) };
  return {
    id,
    collector_id: collector,
    live_mode: true,
    currency_id: 'BRL',
    status: chargeback ? 'charged_back' : refunded === amount ? 'refunded' : 'approved',
    status_detail: chargeback || 'accredited',
    date_created: approved,
    date_approved: approved,
    date_last_updated: [...rows.map((row) => row.APPROVAL_DATE!), isReleased ? release! : ''].sort().at(-1),
    money_release_date: release || null,
    money_release_status: isReleased ? 'released' : 'pending',
    installments: Number(sale!.INSTALLMENTS),
    payment_type_id: sale!.PAYMENT_METHOD_TYPE,
    transaction_amount: amount,
    transaction_amount_refunded: refunded,
    transaction_details: { net_received_amount: sale!.SETTLEMENT_NET_AMOUNT },
    refunds: refunds.map((row, index) => ({
      id: `${id}${index}`,
      status: 'approved',
      amount: negate(row.TRANSACTION_AMOUNT!),
      date_created: row.APPROVAL_DATE,
    })),
    charges_details: [
      { id, type: 'fee', name: 'mercadopago_fee', accounts: { from: 'collector', to: 'mp' }, amounts: fee },
    ],
  };
}

let recibo: TestRecibo;

beforeAll(async () => {
  recibo = await TestRecibo.start();
  for (const [id, rows] of settlements) {
    recibo.simulator.put(`/v1/payments/${id}`, paymentOf(rows, recibo.simulator.sellerId));
    await recibo.simulator.notify({ type: 'payment', id });
  }
  await recibo.settle();
}, 120_000);
afterAll(() => recibo.stop());

/** Some lines have no totals, so they get a running balance. */
async function alarmsOf(lines: Row[], from = '2025-01-01', to = lastDay) {
  let balance = '0.00';
  const covered = lines.filter(({ RELEASE_DATE: time }) => time! >= from && time!.slice(0, 10) <= to);
  const rows = covered.map((row) => ({
    ...row,
    BALANCE_AMOUNT: (balance = subtract(sum([balance, row.NET_CREDIT_AMOUNT!]), row.NET_DEBIT_AMOUNT!)),
  }));
  const { id } = await importFile(recibo, Papa.unparse(rows), `from=${from}&to=${to}`);
  const alarms = await recibo.list('discrepancies', { alarm: 'true' });
  await recibo.admin(`statements/${id}`, { method: 'DELETE' });
  return alarms.map(({ paymentId }) => paymentId);
}

test("the forecast of an untouched sale is Mercado Pago's own schedule", async () => {
  await recibo.admin('ledger/releases');
  const expected = await recibo.sql('SELECT payment_id, days::text[], amounts::text[] FROM recibo.expected_releases');
  const untouched = expected.filter(({ payment_id: id }) => isUntouched(settlements.get(id)!));
  expect(untouched.length).toBeGreaterThan(0);
  for (const { payment_id: id, days, amounts } of untouched) {
    const plan = ofType(settlements.get(id)!, 'INSTALLMENT').sort((a, b) =>
      a.MONEY_RELEASE_DATE!.localeCompare(b.MONEY_RELEASE_DATE!),
    );
    expect(amounts).toEqual(plan.map((row) => row.INSTALLMENT_NET_AMOUNT));
    const offsets = plan.map(
      (row, index) => Date.parse(row.MONEY_RELEASE_DATE!.slice(0, 10)) - Date.parse(days[index]),
    );
    expect(Math.max(...offsets.map(Math.abs))).toBeLessThanOrEqual(3 * 86_400_000);
  }
});

test.each([
  ['2025-01-01', lastDay],
  ['2025-01-01', '2025-07-23'],
  ['2025-07-18', '2025-09-30'],
  ['2025-08-01', lastDay],
  ['2025-09-01', '2025-09-30'],
  ['2025-10-01', '2025-10-31'],
])('the lines from %s to %s raise no alarm', async (from, to) => {
  expect(await alarmsOf(releases, from, to)).toEqual([]);
});

test.each(['1/1', '2/4'])('without a due instalment %s, there is one alarm', async (instalment) => {
  const removed = releases.find((row) => row.INSTALLMENTS === instalment)!;
  expect(await alarmsOf(releases.filter((row) => row !== removed))).toEqual([removed.SOURCE_ID]);
});
