import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { PaymentApproved, PaymentRefunded } from '../../src/index.js';
import { createDatabase, sql } from '../support/database.js';
import { probe } from '../support/handlers.js';
import { replayMissed, useReleases } from '../support/releases-side-by-side.js';
import { until } from '../support/until.js';
import { CLAIM, REGISTER, SCHEDULE } from './c1391ef-statements.js';
import { readRelease } from './releases.js';

const stage = useReleases();

describe('a process of c1391ef', () => {
  test('can claim no job', async () => {
    const web = await stage.start([PaymentApproved], {}, { role: 'web' });
    await stage.mp.notify(stage.mp.createPayment());
    const [{ queue }] = await web.sql('SELECT queue FROM recibo.work');
    const claim = web.sql(CLAIM, [queue, 10, 10, '{}', randomUUID(), 20_000]);
    await expect(claim).rejects.toThrow('upgrade_recibo_in_this_process_to_run_jobs');
  });

  test('reads the whole state of a payment whose response is packed', async () => {
    const recibo = await stage.start([PaymentApproved]);
    await recibo.deliver(stage.mp.createPayment());
    const [event] = await recibo.list('events');
    expect(await recibo.sql('SELECT state FROM recibo.resources')).toEqual([{ state: event.data.payment }]);
  });

  test('takes nothing away when it starts, and schedules what the newer release declares', async () => {
    const recibo = await stage.start([PaymentApproved, PaymentRefunded], { historical: true, mode: 'all' });
    await recibo.sql(REGISTER, [JSON.stringify([{ name: 'orders', types: ['payment.approved'], historical: false }])]);
    await recibo.deliver(stage.mp.createPayment({ liveMode: false, at: new Date('2020-01-01') }).refund());
    expect(recibo.got).toHaveLength(2);

    const removed = await recibo.sql('DELETE FROM recibo.deliveries RETURNING position');
    expect(await recibo.sql(SCHEDULE, ['live', removed.map(({ position }) => position)])).toHaveLength(2);
  });
});

describe('a process of 82540c6', () => {
  const claim = (databaseUrl: string, queue: string) =>
    sql(
      databaseUrl,
      `UPDATE recibo.work SET token = $2, claimed_by = '', due_at = now() + '1 hour' WHERE queue = $1 RETURNING key`,
      [queue, randomUUID()],
    );

  test('goes on syncing, and is told to upgrade when it would begin a delivery', async () => {
    const web = await stage.start([PaymentApproved], {}, { role: 'web' });
    await stage.mp.notify(stage.mp.createPayment());
    await web.sql(
      `INSERT INTO recibo.work (queue, key, lane, priority, payload, due_at) VALUES ('handler:orders', 'k', '', 1, '{}', now())`,
    );
    expect(await claim(stage.databaseUrl, 'sync')).toHaveLength(1);
    await expect(claim(stage.databaseUrl, 'handler:orders')).rejects.toThrow('Upgrade Recibo in this process');
    expect(await web.admin('status')).toMatchObject({ pending: 1 });
  });

  test('keeps the delivery that it is making, until its job ends', async () => {
    const { dump, responses } = readRelease('82540c6');
    stage.databaseUrl = await createDatabase();
    await sql(stage.databaseUrl, dump);
    await sql(
      stage.databaseUrl,
      `
      UPDATE recibo.handlers SET paused = false;
      DELETE FROM recibo.work WHERE id <> (SELECT min(id) FROM recibo.work WHERE queue = 'handler:bookkeeping')`,
    );
    const [{ key }] = await claim(stage.databaseUrl, 'handler:bookkeeping');
    const { provider, calls } = probe('bookkeeping');
    await sql(stage.databaseUrl, 'CREATE TABLE effects (handler text, id text, type text)');
    const recibo = await stage.start([PaymentApproved], {}, { providers: [provider] });
    const pending: { resource: { id: string } }[] = responses['handlers/bookkeeping/deliveries'].data.filter(
      ({ status }: { status: string }) => status === 'pending',
    );
    const ofOthers = pending.filter(({ resource }) => !key.endsWith(`/${resource.id}`));
    await until(async () => (await recibo.list('handlers'))[0].backlog === pending.length - ofOthers.length);
    expect(calls).toHaveLength(ofOthers.length);

    await recibo.sql(`UPDATE recibo.work SET due_at = now() WHERE queue = 'handler:bookkeeping'`);
    await recibo.settle();
    expect(calls).toHaveLength(pending.length);
    expect(await recibo.sql(`SELECT FROM recibo.work WHERE queue LIKE 'handler:%'`)).toEqual([]);
  });
});

describe('a database of c1391ef', () => {
  async function load() {
    stage.databaseUrl = await createDatabase();
    await sql(stage.databaseUrl, readRelease('c1391ef').dump);
  }
  const upgrade = () => stage.start([PaymentApproved], {}, { role: 'web', providers: [] });

  test('is migrated although a busy process locks its tables in another order', async () => {
    await load();
    const busy = new pg.Client(stage.databaseUrl);
    await busy.connect();
    try {
      await busy.query(`ALTER DATABASE "${busy.database}" SET deadlock_timeout = '2s'`);
      await busy.query(`SET deadlock_timeout = '30s'; BEGIN; SELECT FROM recibo.deliveries`);
      const upgrading = upgrade();
      const isWaiting = `SELECT FROM pg_locks WHERE relation = 'recibo.deliveries'::regclass AND NOT granted`;
      await until(async () => (await sql(stage.databaseUrl, isWaiting)).length > 0);
      await busy.query('SELECT FROM recibo.work; COMMIT');
      expect(await (await upgrading).list('handlers')).not.toEqual([]);
    } finally {
      await busy.end();
    }
  });

  test('lets a replay send what it withheld, and never what it may have delivered and pruned', async () => {
    await load();
    const neverSent = `
      SELECT historical FROM recibo.events e WHERE type IN ('payment.approved', 'payment.refunded') AND mode = 'live'
        AND NOT EXISTS (SELECT FROM recibo.deliveries d WHERE d.position = e.position AND handler = 'bookkeeping')`;
    const withheld = await sql(stage.databaseUrl, neverSent);
    expect(withheld).not.toEqual([]);
    const intact = await replayMissed(await upgrade(), { dryRun: true }, 'bookkeeping');
    expect(intact).toEqual({ replayed: withheld.length });

    await load();
    const prune = `DELETE FROM recibo.deliveries WHERE status = 'delivered' RETURNING handler`;
    const pruned = (await sql(stage.databaseUrl, prune)).filter(({ handler }) => handler === 'bookkeeping');
    const recibo = await upgrade();
    expect(await replayMissed(recibo, {}, 'bookkeeping')).toEqual({ ...intact, uncertain: pruned.length });

    await recibo.admin('handlers/bookkeeping', { method: 'DELETE' });
    await recibo.sql(REGISTER, [
      JSON.stringify([{ name: 'bookkeeping', types: ['payment.approved'], historical: false }]),
    ]);
    const body = { from: '2019-01-01' };
    expect(await recibo.admin('handlers/bookkeeping/replay', { method: 'POST', body })).toEqual({ replayed: 0 });
  });
});
