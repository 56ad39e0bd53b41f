import { dayOf, daysAgo, Inspection } from '../support/inspection.js';

let shop: Inspection;

beforeEach(async () => {
  shop = await Inspection.start();
});
afterEach(() => shop.stop());

const failuresOf = ({ fit }: { fit: { name: string; failed: number; causes: object }[] }) =>
  Object.fromEntries(fit.filter(({ failed }) => failed > 0).map(({ name, causes }) => [name, causes]));

test('the money is reported by month, with what is to be released, the disputes and the statement', async () => {
  const { simulator } = shop;
  const released = shop.sell('a', 80, { amount: '200' }).at(daysAgo(79)).release();
  shop.sell('b', 80).at(daysAgo(79)).refund();
  shop.sell('before-the-period', 120).at(daysAgo(80)).refund('10');
  const pending = shop.sell('c', 1, { method: 'pix' });
  const lastMonthWithSales = dayOf(1).slice(0, 7);
  const disputed = shop.sell('d', 40).at(daysAgo(4)).chargeBack();
  const deadline = new Date(daysAgo(-3).setMilliseconds(0));
  const chargeback = simulator.createChargeback({ payments: [disputed], deadline });
  const mediated = shop.sell('e', 40).at(daysAgo(4)).mediate();
  const claimed = shop.sell('f', 40);
  const claim = simulator.createClaim({ payment: claimed, at: daysAgo(3) });
  const action = { action: 'refund', due_date: daysAgo(-1).toISOString() };
  simulator.put(`/post-purchase/v1/claims/${claim.id}`, {
    ...claim.body,
    players: [{ role: 'respondent', user_id: simulator.sellerId, available_actions: [action] }],
  });
  simulator
    .account()
    .addLine({ amount: '-7.50', label: 'Liberação de dinheiro', referenceId: released.id, at: daysAgo(70) });
  simulator.account().withdraw('50', { at: daysAgo(60) });
  const statement = shop.write('statement.csv', simulator.account().statement());

  const report = await shop.report(['--statement', statement]);
  const totalOf = (figure: string) =>
    report.totals.reduce(
      (sum: number, total: Record<string, string>) => sum + Math.round(100 * Number(total[figure])),
      0,
    );
  expect(['sales', 'refunds', 'fees', 'chargebacks'].map(totalOf)).toEqual([
    70_000,
    11_000,
    998 + 99 + 3 * 499 - 50,
    0,
  ]);
  expect(report.totals.at(-1)).toMatchObject({ month: lastMonthWithSales, currency: 'BRL' });
  expect(report.releases).toContainEqual({
    day: expect.any(String),
    currency: 'BRL',
    amount: String(pending.body.transaction_details.net_received_amount),
  });
  expect(report.disputes).toMatchObject([
    { kind: 'claim', id: claim.id, reference: 'f', amount: '100.00', deadline: action.due_date },
    {
      kind: 'chargeback',
      id: chargeback.id,
      reference: 'd',
      paymentIds: [disputed.id],
      deadline: deadline.toISOString(),
    },
    { kind: 'mediation', id: null, reference: 'e', paymentIds: [mediated.id], deadline: null },
  ]);
  expect(report.statements).toMatchObject([
    { closing: '132.52', bridge: [{ account: 'assets:cleared' }, { account: 'equity:transfers' }] },
  ]);
  expect(report.discrepancies).toMatchObject([
    { paymentId: released.id, status: 'amount_differs', difference: '-7.50' },
  ]);
  expect([report.code, report.gaps, failuresOf(report)]).toEqual([0, [], {}]);
  expect(report.fitOf('statement_labels')).toMatchObject({ status: 'passed', checked: report.statements[0].lines });
});

test('each kind of misfit is found, and the shared file has no id, amount, reference, name or token', async () => {
  const { simulator } = shop;
  const old = { date_last_updated: daysAgo(20).toISOString() };
  const payments = [
    shop.sell('secret-sound', 20, { amount: '321.98' }).at(daysAgo(19)).release(),
    shop.sell('secret-status', 20, { status: 'frozen' }),
    shop.sell('secret-detail', 20).patch({ status_detail: 'Maria Souza 77', ...old }),
    shop.sell('secret-operation', 20, { operationType: 'barter' }),
    shop.sell('secret-charge', 20).at(daysAgo(20)).addCharge({ type: 'levy', name: 'moon', amount: '1' }),
    shop.sell('secret-net', 20).patch({ transaction_details: { net_received_amount: 90.17 }, ...old }),
    shop.sell('secret-gap', 20).patch({ transaction_details: {}, ...old }),
    shop.sell('secret-lead', 20).patch({ order: { id: '8877665544', type: 'mercadopago' }, ...old }),
  ];
  const drifting = shop.sell('secret-drift', 20);
  const hidden = shop.sell('secret-order', 20);
  const order = simulator.createOrder({ type: 'online', payments: [hidden], at: daysAgo(20) });
  hidden.patch({ external_reference: 'secret-other', ...old });
  simulator.intercept = ({ path }) => {
    if (path === '/preapproval/search') return { status: 400, body: { message: 'no' } };
    return path.endsWith(drifting.id)
      ? { status: 200, body: { ...drifting.body, external_reference: 'secret-else' } }
      : undefined;
  };
  simulator.account().addLine({ amount: '-12.34', label: 'Mimo para Maria Souza', at: daysAgo(15) });
  const statement = shop.write('statement.csv', simulator.account().statement());

  const report = await shop.report(['--statement', statement, '--share', 'fit.json']);
  expect(failuresOf(report)).toEqual({
    routes: { 'GET /merchant_orders/:id 404': 1, 'GET /preapproval/search 400': 2 },
    searches: { preapproval: 1 },
    responses: { 'payment lacks transaction_details.net_received_amount': 1 },
    statuses: { frozen: 1, 'unquoted value': 1 },
    operation_types: { barter: 1 },
    charges: { 'levy:moon': 1 },
    net_amounts: { 'does not add up': 2 },
    orders: { 'payment not found': 1 },
    search_results: { externalReference: 1 },
    statement_labels: { 'unknown label': 1 },
  });
  expect(report.fitOf('orders').examples).toEqual([order.id]);
  expect([report.code, report.stderr]).toEqual([
    2,
    expect.stringContaining('The search for preapproval did not finish'),
  ]);

  const shared = shop.read('fit.json');
  expect(JSON.parse(shared)).toEqual({
    fit: report.fit.map(({ examples: _examples, ...rest }: { examples: string[] }) => rest),
  });
  const secrets = [...payments, order]
    .map(({ id }) => id)
    .concat(simulator.sellerId, simulator.accessToken, 'secret', 'Maria');
  expect(secrets.filter((secret) => shared.includes(secret))).toEqual([]);
  expect(shared).not.toMatch(/\d{4}|\d\.\d/);
});

test('what could not be checked is never passed', async () => {
  shop.simulator.intercept = ({ path }) => (path.includes('/claims/') ? { status: 403, body: {} } : undefined);
  const report = await shop.report();
  expect(report).toMatchObject({
    code: 0,
    complete: true,
    gaps: [{ kind: 'permission', detail: 'GET /post-purchase/v1/claims/search 403' }],
  });
  const [routes, searches, ...rest] = report.fit.map(({ status }: { status: string }) => status);
  expect([routes, searches, new Set(rest)]).toEqual(['partly_checked', 'partly_checked', new Set(['not_checked'])]);
});

test('a refused token gives a message and a report that has nothing', async () => {
  const { code, stdout } = await shop.run(['--html', 'report.html'], { MP_ACCESS_TOKEN: 'APP_USR-mistyped-token' });
  expect([code, stdout]).toEqual([2, expect.stringMatching(/refused the access token[^]*401[^]*could not be checked/)]);
  expect(stdout + shop.read('report.html')).not.toMatch(/mistyped|Passed|None\./);
});

test.each([403, 500])('a payment search that responds %d makes no order look unpaid', async (status) => {
  shop.sell('paid', 20);
  shop.simulator.intercept = ({ path }) => (path === '/v1/payments/search' ? { status, body: {} } : undefined);
  const report = await shop.report(shop.orders('paid,100.00,yes'));
  expect(report).toMatchObject({ code: 2, complete: false, findings: [] });
  expect(report.gaps[0]).toEqual({ kind: 'payments', detail: expect.stringContaining(String(status)) });
  expect(report.fitOf('searches')).toMatchObject({ status: 'failed', causes: { payment: 1 } });
});

test('calls that fail once are repeated, and leave no trace', async () => {
  shop.sell('before', 200);
  shop.sell('recent', 1.5);
  const seen = new Set<string>();
  shop.simulator.intercept = ({ path, query }) => {
    const call = JSON.stringify([path, query.range, query.status, query.external_reference]);
    if (seen.has(call)) return undefined;
    seen.add(call);
    return seen.size % 2 === 0 ? { status: 502, body: {} } : { status: 429, body: {} };
  };
  const report = await shop.report(shop.orders('before,100.00,yes', 'recent,100.00,yes'));
  expect([report.code, report.gaps, failuresOf(report)]).toEqual([0, [], {}]);
});

test('only a sample of the merchant orders is fetched', async () => {
  for (let count = 0; count < 100; count++) {
    shop.simulator.createMerchantOrder({ payments: [shop.sell(`order-${count}`, 20 + count / 10)], at: daysAgo(20) });
  }
  expect(await shop.report()).toMatchObject({ code: 0, complete: true });
  const fetched = shop.simulator.calls.filter(({ path }) => /^\/merchant_orders\/\d/.test(path));
  expect(new Set(fetched.map(({ path }) => path)).size).toBeLessThanOrEqual(20);
  expect(fetched.length).toBeGreaterThan(0);
});

test("a buyer's text stays text in the terminal, in JSON and in the page", async () => {
  const hostile = '<img src=x onerror=alert(1)>\u001b[2J\u009b31m\u202e"&\nend';
  for (const days of [20, 19]) shop.sell(hostile, days);
  const { stdout } = await shop.run(['--html', 'report.html']);
  const json = await shop.run(['--json']);
  const page = shop.read('report.html');
  expect(stdout).toContain('<img src=x onerror=alert(1)> [2J 31m "& end');
  expect(JSON.parse(json.stdout).findings[0].reference).toBe(hostile);
  for (const output of [stdout, json.stdout, page]) expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(page).not.toMatch(/<img|<script|https?:/);
  for (const words of ['Paid twice', 'Pago duas vezes', 'Pagado dos veces', '<svg']) expect(page).toContain(words);
});

test('a page in place of JSON is no success, and a sample that cannot be fetched makes the report incomplete', async () => {
  shop.sell('a', 10);
  shop.simulator.intercept = ({ path }) =>
    /^\/v1\/payments\/\d+$/.test(path) ? { status: 200, body: '<html>' } : undefined;
  const { code, fitOf } = await shop.report();
  expect([code, fitOf('routes').causes]).toEqual([2, { 'GET /v1/payments/:id 200 with no JSON': 1 }]);
});
