import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { Statements } from '../../src/statements/statements.js';
import { ADMIN_TOKEN } from '../support/admin-client.js';
import { HttpTarget } from '../support/http-target.js';
import { hold, sessionsOf, untilBlocked } from '../support/locks.js';
import { TestRecibo } from '../support/recibo.js';
import { accountStatement, type Line, upload } from '../support/statements.js';
import { until } from '../support/until.js';

const HEADERS = `host: shop\r\nauthorization: Bearer ${ADMIN_TOKEN}\r\n`;
const timings = { drainMs: 300 };

function send({ url }: TestRecibo, text: string): Socket {
  const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => undefined);
  socket.write(text);
  return socket;
}

describe.each([
  ['the service', true],
  ['a host', false],
])('%s stops', (_name, standalone) => {
  test('while a download is unread and an upload is unfinished', async () => {
    const recibo = await TestRecibo.start({ standalone, timings, role: 'web' });
    // More than the buffers between the two ends hold.
    const lines = Array.from({ length: 12_000 }, (): Line => [1, `Rendimentos ${'x'.repeat(980)}`, '', '1.00']);
    const { body } = await upload(recibo, accountStatement('0.00', lines));
    const unfinished = send(
      recibo,
      `POST /admin/v1/statements HTTP/1.1\r\n${HEADERS}content-length: 1000\r\n\r\nINITIAL`,
    );
    const download = send(recibo, `GET /admin/v1/statements/${body.id}/export HTTP/1.1\r\n${HEADERS}\r\n`);
    await once(download, 'readable');
    await until(async () => (await recibo.sql('SELECT FROM recibo.audit WHERE status IS NULL')).length === 1);

    await recibo.stop();
    let received = '';
    download.setEncoding('latin1').on('data', (text: string) => (received += text));
    await until(() => download.closed && unfinished.resume().closed);
    expect(received).toMatch(/^HTTP\/1.1 200/);
    expect(received.endsWith('\r\n0\r\n\r\n')).toBe(false);
  });

  test('while a target hangs and its tasks wait for locks, and leaves no session', async () => {
    const target = await HttpTarget.start();
    target.response = null;
    const recibo = await TestRecibo.start({ standalone, timings, forwarding: target.forwarding('erp') });
    await recibo.simulator.notify(recibo.simulator.createPayment());
    await until(async () => (await recibo.sql('SELECT FROM recibo.deliveries WHERE begun_by IS NOT NULL')).length);
    const release = await hold(recibo.databaseUrl, 'LOCK TABLE recibo.statement_books, recibo.receivables');
    await untilBlocked(recibo.databaseUrl, 'recibo');

    await recibo.stop();
    await until(async () => (await sessionsOf(recibo.databaseUrl, 'recibo')).length === 0);
    expect(await recibo.sql('SELECT status, attempts FROM recibo.deliveries')).toEqual([
      { status: 'pending', attempts: 0 },
    ]);
    await release();
    target.stop();
  });
});

test('the service stops while a client keeps a half-sent request open', async () => {
  const recibo = await TestRecibo.start({ standalone: true, timings });
  const socket = send(
    recibo,
    `POST /admin/v1/syncs HTTP/1.1\r\n${HEADERS}content-type: application/json\r\ncontent-length: 99\r\nexpect: 100-continue\r\n\r\n`,
  );
  await once(socket, 'data');
  await recibo.stop();
  expect(await until(() => socket.closed)).toBe(true);
});

test('files that wait for their import are not read after the stop', async () => {
  const recibo = await TestRecibo.start({ timings, role: 'web' });
  const release = await hold(recibo.databaseUrl, 'LOCK TABLE recibo.statement_lines');
  const file = Buffer.from(accountStatement('0.00', [[1, 'Rendimentos', '', '1.00']]));
  const statements = recibo.service.app.get(Statements, { strict: false });
  const imports = [1, 2].map(() => statements.import(file).catch((error: Error) => error.message));
  await untilBlocked(recibo.databaseUrl, 'recibo');
  const socket = send(recibo, `POST /admin/v1/statements HTTP/1.1\r\n${HEADERS}content-length: 9\r\n\r\n`);
  await until(async () => (await recibo.sql('TABLE recibo.audit')).length === 1);
  await recibo.stop();
  expect(await Promise.all(imports)).toEqual([expect.stringContaining('PostgreSQL'), 'The process is stopping']);
  socket.destroy();
  await release();
});
