import { TestRecibo } from '../support/recibo.js';
import {
  accountStatement,
  booksOf,
  concernKinds,
  discrepanciesOf,
  FREIGHT,
  HOLD,
  HOLD_RETURN,
  importFile,
  type Line,
  REFUND,
  RELEASE,
  releasedSale,
  timeOf,
  upload,
} from '../support/statements.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;
beforeEach(async () => (recibo = await TestRecibo.start()));
afterEach(() => recibo.stop());

const MARCH = 'from=2026-03-01&to=2026-03-31';
const importMarch = (lines: Line[]) => importFile(recibo, accountStatement('0.00', lines), MARCH);
const deliver = (...sales: ReturnType<typeof releasedSale>[]) => Promise.all(sales.map((sale) => recibo.deliver(sale)));

test('each sale is matched, or is a discrepancy of its kind', async () => {
  const [matched, differing, absent] = [releasedSale(recibo, 13), releasedSale(recibo, 14), releasedSale(recibo, 15)];
  const [late, old] = [releasedSale(recibo, 30), releasedSale(recibo, '2026-02-10')];
  const [future, ancient] = [releasedSale(recibo, 20, '2026-04-20'), releasedSale(recibo, '2025-01-10')];
  await deliver(matched, differing, absent, late, old, future, ancient);
  await importMarch([
    [13, RELEASE, matched.id, '95.01'],
    [14, RELEASE, differing.id, '90.00'],
    [16, RELEASE, '900000000001', '12.00'],
  ]);

  expect(await discrepanciesOf(recibo)).toEqual({
    [differing.id]: 'amount_differs -5.01',
    [absent.id]: 'missing_in_statement -95.01',
    '900000000001': 'missing_in_ledger 12.00',
    [late.id]: 'timing -95.01',
    [old.id]: 'before_opening -95.01',
  });
  expect(await recibo.list('discrepancies', { alarm: 'true' })).toHaveLength(3);
  expect(await recibo.list('discrepancies', { status: 'timing' })).toMatchObject([
    { paymentId: late.id, alarm: false },
  ]);
  expect(await recibo.admin(`discrepancies/${differing.id}`)).toMatchObject({
    onStatement: '90.00',
    inLedger: '95.01',
    lines: [{ day: '2026-03-14', amount: '90.00' }],
  });
  expect(await recibo.admin('status')).toMatchObject({ pending: 0, dead: 0 });

  await importFile(recibo, accountStatement('197.01', [['2026-04-01', RELEASE, late.id, '95.01']]), 'to=2026-04-30');
  const later = await discrepanciesOf(recibo);
  expect([later[late.id], later[future.id]]).toEqual([undefined, 'missing_in_statement -95.01']);
});

test('unknown and differing payments are fetched before anything is reported', async () => {
  const [unknown, stale] = [releasedSale(recibo, 13), recibo.simulator.createPayment({ at: timeOf(10) })];
  const underOtherLabel = releasedSale(recibo, 15);
  await recibo.deliver(stale);
  stale.at(timeOf(14)).release();
  recibo.simulator.intercept = () => ({ status: 503 });
  const file = accountStatement('0.00', [
    [13, RELEASE, unknown.id, '95.01'],
    [14, RELEASE, stale.id, '95.01'],
    [15, 'Pix recebido Ana Teste', underOtherLabel.id, '95.01'],
  ]);
  const { body } = await upload(recibo, file, MARCH);
  await until(() => recibo.simulator.calls.filter(({ path }) => path.includes(unknown.id)).length > 2);
  expect([await discrepanciesOf(recibo), await concernKinds(recibo)]).toEqual([{}, []]);
  expect(await recibo.admin(`statements/${body.id}`)).toMatchObject({ checking: 2 });

  recibo.simulator.intercept = undefined;
  await recibo.settle();
  expect(await discrepanciesOf(recibo)).toEqual({});
  expect(await booksOf(recibo)).toMatchObject({ 'assets:released': '285.03', 'assets:cleared': '-285.03' });
  expect((await recibo.events(unknown.id))[0].origin).toBe('backfill');
});

test('an unknown sale is fetched also when its lines cancel out', async () => {
  const sale = releasedSale(recibo, 13).at(timeOf(14)).refund();
  await importMarch([
    [13, RELEASE, sale.id, '95.01'],
    [14, REFUND, sale.id, '-95.01'],
  ]);
  expect(await recibo.eventTypes(sale.id)).toContain('payment.refunded');
});

test('return freight, its reversal, and a hold that returns under another id raise no alarm', async () => {
  const [returned, disputed] = [releasedSale(recibo, 13), releasedSale(recibo, 13)];
  await deliver(returned, disputed);
  await importMarch([
    [13, RELEASE, returned.id, '95.01'],
    [13, RELEASE, disputed.id, '95.01'],
    [14, HOLD, disputed.id, '-60.00'],
    [15, HOLD, disputed.id, '-35.01'],
    [16, FREIGHT, returned.id, '-21.90'],
    [16, FREIGHT, returned.id, '-8.00'],
    [17, 'Liberação de dinheiro cancelada Venda cancelada', returned.id, '21.90'],
    [18, HOLD_RETURN, '2900000001', '95.01'],
  ]);
  expect(await discrepanciesOf(recibo)).toEqual({});
  expect((await booksOf(recibo))['expenses:shipping:returns']).toBe('8.00');
  expect((await recibo.balances(disputed.id))['assets:cleared']).toBe('-95.01');
});

test('an earlier file gives a returned hold its sale', async () => {
  const sale = releasedSale(recibo, '2026-02-13');
  await deliver(sale);
  await importMarch([[18, HOLD_RETURN, '2900000001', '95.01']]);
  expect(await discrepanciesOf(recibo)).toEqual({
    '2900000001': 'before_opening 95.01',
    [sale.id]: 'before_opening -95.01',
  });
  const february: Line[] = [
    ['2026-02-13', RELEASE, sale.id, '95.01'],
    ['2026-02-14', HOLD, sale.id, '-95.01'],
  ];
  await importFile(recibo, accountStatement('0.00', february), 'to=2026-02-28');
  expect(await discrepanciesOf(recibo)).toEqual({});
});

test('an explained discrepancy is no alarm until its amount changes', async () => {
  const sale = releasedSale(recibo, 13);
  await deliver(sale);
  await importMarch([[13, RELEASE, sale.id, '90.00']]);
  const route = `discrepancies/${sale.id}/explanation`;
  const explain = (note: string) => recibo.request(route, { method: 'PUT', body: { note } });
  expect((await explain('  ')).status).toBe(400);
  expect(await (await explain('Ticket 41')).json()).toMatchObject({ alarm: false, explanation: { note: 'Ticket 41' } });
  expect(await concernKinds(recibo)).toEqual([]);
  expect(await recibo.admin(route, { method: 'DELETE' })).toMatchObject({ alarm: true, explanation: null });

  await explain('Ticket 41');
  await deliver(sale.at(timeOf(14)).refund('1.00'));
  expect(await recibo.list('discrepancies')).toMatchObject([{ alarm: true, explanation: null }]);
  expect(await concernKinds(recibo)).toEqual(['discrepancies']);
});
