import type { SimulatedPayment } from '../../src/testing/simulator/index.js';
import { timeAgo } from '../support/statement-days.js';
import { daysAgo, Fetching, upload } from '../support/statement-fetching.js';
import { until } from '../support/until.js';

type Change = (payment: SimulatedPayment) => SimulatedPayment;

const release: Change = (payment) => payment.release();
const refund: Change = (payment) => payment.refund();
const refundPart: Change = (payment) => payment.refund('33.33');
const mediate: Change = (payment) => payment.mediate();
const win: Change = (payment) => payment.winDispute();
const lose: Change = (payment) => payment.loseDispute();
const cover: Change = (payment) => payment.coverDispute();

const LIVES: Change[][] = [
  [],
  [release],
  [refund],
  [refundPart, release],
  [release, refundPart, refundPart],
  [release, refundPart, refund],
  [release, mediate],
  [release, mediate, win],
  [release, mediate, lose],
  [release, mediate, cover],
  [release, refundPart, mediate, win],
  [mediate, lose],
  [mediate, cover, release],
];

describe.each([
  ['account_statement', 'release_report'],
  ['release_report', 'account_statement'],
] as const)("the simulator's %s", (format, otherFormat) => {
  let fetching: Fetching;
  beforeEach(async () => {
    fetching = await Fetching.create();
  });
  afterEach(() => fetching.close());

  test.each(['notified of each change', 'never notified'])('matches its payments, when Recibo is %s', async (how) => {
    const { simulator, account } = fetching;
    const recibo = await fetching.start({ statements: 'off' });
    const payments = LIVES.map(() => simulator.createPayment({ amount: '149.90', shipping: '12.50', at: timeAgo(20) }));
    for (let step = 0; step <= 4; step += 1) {
      payments.forEach((payment, index) => LIVES[index]![step - 1]?.(payment.at(timeAgo(20 - 2 * step))));
      if (how === 'never notified') continue;
      await Promise.all(payments.map((payment) => simulator.notify(payment)));
      await recibo.settle();
    }
    const at = timeAgo(9);
    const freight = { label: 'Débito por dívida Envio do Mercado Livre', description: 'shipping_return' };
    account.withdraw('200.00', { at }).chargeFee('9.90', { at });
    account.addLine({ ...freight, amount: '-18.90', referenceId: payments[8]!.id, at });

    const period = daysAgo(25, 0);
    const { id } = await upload(recibo, account.statement({ ...period, format }), period);
    await recibo.settle();
    await until(async () => (await recibo.admin(`statements/${id}`)).checking === 0);
    await upload(recibo, account.statement({ ...period, format: otherFormat }), period);

    const { bridge, closing } = await recibo.admin(`statements/${id}`);
    expect(Object.fromEntries(bridge.map((bar: Record<string, string>) => [bar.account, bar.amount]))).toEqual({
      'assets:cleared': '880.04',
      'equity:transfers': '-200.00',
      'expenses:platform': '-9.90',
      'expenses:shipping:returns': '-18.90',
    });
    expect(await recibo.list('ledger/balances')).toContainEqual(
      expect.objectContaining({ account: 'assets:available', balance: closing }),
    );
    expect(await recibo.list('discrepancies')).toEqual([]);
    const kinds = (await recibo.admin('attention')).data.map(({ kind }: { kind: string }) => kind);
    expect(kinds.filter((kind: string) => /statement|discrepanc/.test(kind))).toEqual([]);
  });

  test('matches sales that are released by instalments, advanced, refunded or charged back', async () => {
    const { simulator, account } = fetching;
    const recibo = await fetching.start({ statements: 'off' });
    const advance: Change = (payment) => payment.advanceInstallments({ installments: [5] });
    const chargeBack: Change = (payment) => payment.chargeBack();
    for (const life of [
      [],
      [advance],
      [refundPart],
      [advance, refundPart],
      [refund],
      [chargeBack],
      [chargeBack, lose],
      [mediate, win],
    ]) {
      const sale = simulator
        .createPayment({ amount: '601.37', installments: 6, at: timeAgo(100) })
        .releaseByInstallments();
      life.forEach((change, step) => change(sale.at(timeAgo(60 - 10 * step))));
      await simulator.notify(sale);
    }
    const period = daysAgo(105, 0);
    const { id } = await upload(recibo, account.statement({ ...period, format }), period);
    await recibo.settle();
    expect((await recibo.admin(`statements/${id}`)).lines).toBeGreaterThan(20);
    expect(await recibo.list('discrepancies')).toEqual([]);
  });
});
