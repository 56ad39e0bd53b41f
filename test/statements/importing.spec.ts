import { mkdtempSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { STATEMENT_LIMITS } from '../../src/statements/reading/index.js';
import { ADMIN_TOKEN } from '../support/admin-client.js';
import { createDatabase } from '../support/database.js';
import { startPlainHost } from '../support/plain-host.js';
import { TestRecibo } from '../support/recibo.js';
import { runCli } from '../support/run-cli.js';
import {
  accountStatement,
  booksOf,
  importFile,
  type Line,
  RELEASE,
  releasedSale,
  upload,
  WITHDRAWAL,
} from '../support/statements.js';
import { until } from '../support/until.js';

let recibo: TestRecibo;
afterEach(() => recibo.stop());

const FILE = accountStatement('50.00', [[13, WITHDRAWAL, '900000000001', '-20.00']]);
const credentials = () => {
  const { url: apiUrl, accessToken, webhookSecret } = recibo.simulator;
  return { apiUrl, accessToken, webhookSecret };
};

describe('the route', () => {
  beforeEach(async () => (recibo = await TestRecibo.start()));

  test.each([
    ['Express', () => new ExpressAdapter()],
    ['Fastify', () => new FastifyAdapter()],
  ])("takes a large file under any content type, past a host's parsers on %s", async (_name, adapter) => {
    const options = { ...credentials(), databaseUrl: await createDatabase(), adminToken: ADMIN_TOKEN, sweepSeconds: 0 };
    const app = await startPlainHost(adapter(), options);
    const line: Line = [13, `${WITHDRAWAL} ${'x'.repeat(500)}`, '900000000001', '-1.00'];
    const file = accountStatement('0.00', Array<Line>(2500).fill(line));
    try {
      const statuses = [];
      for (const type of [
        'application/x-www-form-urlencoded',
        'application/json',
        'text/plain',
        'multipart/form-data',
      ]) {
        statuses.push((await upload({ url: `${await app.getUrl()}/api` }, file, '', type)).status);
      }
      expect(statuses).toEqual([201, 200, 200, 415]);
    } finally {
      await app.close();
    }
  });

  test('refuses what it cannot book, names the cause, and books nothing', async () => {
    const refusals: [string, string, number, RegExp][] = [
      [FILE.replace(/30,00\n$/, '31,00\n'), '', 422, /row 5/i],
      ['', '', 422, /empty/],
      [accountStatement('1.00', []), '', 422, /Give from and to/],
      [FILE, 'from=2026-03-14&to=2026-03-31', 422, /Row 5 is dated 2026-03-13/],
      [FILE, 'from=2026-03-14&to=2026-03-01', 400, /from must not be after to/],
      [FILE, 'from=2026-02-30', 400, /from must be a date/],
      [FILE, 'sellerId=1', 400, /seller 1 is not connected/],
      [FILE, 'currency=real', 400, /three capital letters/],
    ];
    for (const [file, query, status, reason] of refusals) {
      expect(await upload(recibo, file, query)).toMatchObject({
        status,
        body: { detail: expect.stringMatching(reason) },
      });
    }
    expect((await fetch(`${recibo.url}/admin/v1/statements`, { method: 'POST', body: FILE })).status).toBe(401);
    expect([await recibo.list('statements'), await booksOf(recibo)]).toEqual([[], {}]);
  });

  test('refuses a file that is too large before it has been sent', async () => {
    const headers = { authorization: `Bearer ${ADMIN_TOKEN}`, 'content-length': STATEMENT_LIMITS.bytes + 1 };
    const sending = request(`${recibo.url}/admin/v1/statements`, { method: 'POST', headers });
    sending.write(FILE);
    const status = await new Promise((resolve) => sending.on('response', ({ statusCode }) => resolve(statusCode)));
    sending.destroy();
    expect(status).toBe(413);
  });

  test('covers no day that has not come yet', async () => {
    const { to } = await importFile(recibo, FILE, 'to=2099-01-01');
    expect(Date.parse(to)).toBeLessThanOrEqual(Date.now());
  });
});

describe("counterparties' names", () => {
  const pix = (id: string): Line => [13, 'Pagamento com Código QR Pix Zuleica Vaz 111.222.333-44', id, '95.01'];
  const stored = async () => JSON.stringify(await recibo.sql('TABLE recibo.statement_lines'));

  test('are not stored with RECIBO_PERSONAL_DATA=omit, also under an unknown label', async () => {
    recibo = await TestRecibo.start({ personalData: 'omit' });
    const file = accountStatement('0.00', [pix('900000000001'), [13, 'Doação de zuleica vaz', '900000000002', '1.00']]);
    const { id } = await importFile(recibo, file);
    expect(await recibo.list(`statements/${id}/lines`)).toMatchObject([
      { description: 'Pagamento com Código QR Pix', account: 'assets:cleared' },
      { description: 'Doação de', account: 'suspense:statement' },
    ]);
    expect(await stored()).not.toMatch(/zuleica|111\.222/i);
  });

  test('reach no event and no entry, and an erasure outlasts the next import', async () => {
    recibo = await TestRecibo.start();
    const sale = releasedSale(recibo, 13);
    const file = accountStatement('0.00', [pix(sale.id)]);
    const { id } = await importFile(recibo, file);
    expect(await stored()).toContain('Zuleica');
    expect(JSON.stringify([await recibo.list('events'), await recibo.list('ledger/entries')])).not.toContain('Zuleica');

    const erasure = await recibo.admin('erasures', { method: 'POST', body: { paymentId: sale.id } });
    expect(erasure.changed.statementLines).toBe(1);
    await recibo.admin(`statements/${id}`, { method: 'DELETE' });
    await importFile(recibo, file);
    expect(await stored()).not.toContain('Zuleica');
  });
});

test("a team's new label moves stored lines, and a process that lacks it takes nothing away", async () => {
  recibo = await TestRecibo.start();
  const insurance = (day: number): Line => [day, 'Seguro do celular', '900000000003', '-9.90'];
  await importFile(recibo, accountStatement('9.90', [insurance(13)]));
  const config = join(mkdtempSync(join(tmpdir(), 'recibo-')), 'config.json');
  writeFileSync(config, JSON.stringify({ statementLabels: { SEGURO: 'expenses:insurance' } }));
  const { simulator, databaseUrl } = recibo;
  const newer = await TestRecibo.start({ simulator, databaseUrl, config });
  await until(async () => !('suspense:statement' in (await booksOf(recibo))));
  await newer.stop();

  await importFile(recibo, accountStatement('0.00', [insurance(14)]));
  expect((await booksOf(recibo))['expenses:insurance']).toBe('19.80');
  await expect(TestRecibo.start({ statementLabels: { Seguro: 'assets:released' } })).rejects.toThrow(
    /statementLabels: label number 1 cannot use assets:released/,
  );
});

test('the command imports files, fetches their payments with no service, and prints the bridge and discrepancies', async () => {
  recibo = await TestRecibo.start();
  const [matched, differing] = [releasedSale(recibo, 13), releasedSale(recibo, 13)];
  const folder = mkdtempSync(join(tmpdir(), 'recibo-'));
  const lines: Line[] = [
    [13, RELEASE, matched.id, '95.01'],
    [13, RELEASE, differing.id, '90.00'],
  ];
  writeFileSync(join(folder, 'march.csv'), accountStatement('10.00', lines));
  const { apiUrl, accessToken } = credentials();
  const variables = { DATABASE_URL: await createDatabase(), MP_API_URL: apiUrl, MP_ACCESS_TOKEN: accessToken };
  const run = (line: string) => runCli(`statement ${line}`, variables, folder);

  const { code, stdout, stderr } = await run('import march.csv missing.csv');
  expect([code, stderr]).toEqual([1, expect.stringContaining('missing.csv was not imported')]);
  expect(stdout).toMatch(/Opening balance +10.00\n +assets:cleared +2 +185.01\n +Closing balance +2 +195.01/);
  expect(stdout).toMatch(
    new RegExp(`Alarms among them: 1.\n.*\n +${differing.id} +amount_differs +90.00 +95.01 +-5.01`),
  );

  expect((await run('import march.csv --json')).json()).toMatchObject({ files: [{ isNew: false }], checking: 0 });
  const [{ id }] = (await run('list --json')).json().data;
  expect((await run(`withdraw ${id}`)).stdout).toContain('The statement is withdrawn');
  expect((await run('list')).stdout).toContain('No statement');
});
