import { randomUUID } from 'node:crypto';
import { DurableHandler, type HandlerContext, type ReciboEvent, ReceivablePaid } from '../../src/index.js';
import { createDatabase, sql } from '../support/database.js';
import { TestRecibo } from '../support/recibo.js';
import { until } from '../support/until.js';
import { loadRelease, startMigrating, useMigrating } from './migrating.js';
import { readRelease, RELEASES } from './releases.js';

const stage = useMigrating();

const ENTER = 'USAGE ON SCHEMA recibo';
const WRITE = 'SELECT, INSERT, UPDATE, DELETE';
const RELATIONS = `pg_class WHERE relnamespace = 'recibo'::regnamespace AND relkind IN ('r', 'v')`;

/** A role that can log in. Its name needs quotes. */
async function createRole(databaseUrl: string, ...grants: string[]) {
  const name = `Role-${randomUUID()}`;
  const url = Object.assign(new URL(databaseUrl), { username: name, password: 'password' }).href;
  await sql(databaseUrl, `CREATE ROLE "${name}" LOGIN PASSWORD 'password'`);
  for (const grant of grants) await sql(databaseUrl, `GRANT ${grant} TO "${name}"`);
  const relations = async (condition: string) =>
    (await sql(url, `SELECT relname FROM ${RELATIONS} AND ${condition} ORDER BY 1`)).map(({ relname }) => relname);
  return {
    name,
    url,
    can: (privileges: string) => relations(`has_table_privilege(oid, '${privileges}')`),
    cannot: (privilege: string) => relations(`NOT has_table_privilege(oid, '${privilege}')`),
  };
}

@DurableHandler('ship-order', ReceivablePaid)
class ShipOrder {
  async handle({ resource }: ReciboEvent, { manager }: HandlerContext) {
    await manager.query('INSERT INTO public.shipments VALUES ($1)', [resource.id]);
  }
}

async function shipsAnOrder(release: string, ownersUrl: string, databaseUrl: string) {
  await sql(ownersUrl, 'CREATE TABLE shipments (reference text); GRANT INSERT ON shipments TO PUBLIC');
  const { settings } = readRelease(release).fixture;
  const recibo = await TestRecibo.start({ ...settings, databaseUrl, migrate: false, providers: [ShipOrder] });
  try {
    await recibo.admin('receivables/after', { method: 'PUT', body: { amount: '100.00', currency: 'BRL' } });
    await recibo.simulator.notify(recibo.simulator.createPayment({ reference: 'after' }));
    await until(async () => (await sql(ownersUrl, `SELECT FROM shipments WHERE reference = 'after'`)).length);
    expect(await recibo.admin('receivables/after')).toMatchObject({ status: 'paid' });
    expect((await recibo.request('attention')).status).toBe(200);
  } finally {
    await recibo.stop();
  }
}

describe.each(RELEASES)('after an upgrade from %s', (release) => {
  test('a role with plain table grants ships an order', async () => {
    const url = await loadRelease(release);
    await sql(url, 'ALTER DEFAULT PRIVILEGES REVOKE EXECUTE ON FUNCTIONS FROM PUBLIC');
    const application = await createRole(url, ENTER, `${WRITE} ON ALL TABLES IN SCHEMA recibo`);
    await startMigrating(url).applied;
    for (const privilege of WRITE.split(', ')) expect(await application.cannot(privilege)).toEqual([]);
    expect(await application.can('TRUNCATE, TRIGGER, REFERENCES')).toEqual([]);
    await shipsAnOrder(release, url, application.url);
  });

  test('the owner ships an order, although another role ran the upgrade', async () => {
    const url = await createDatabase();
    const owner = await createRole(url, `CREATE ON DATABASE ${new URL(url).pathname.slice(1)}`);
    await sql(owner.url, readRelease(release).dump);
    stage.addMigration('CREATE TABLE recibo.later ()');
    await startMigrating(url).applied;
    expect(await owner.cannot('INSERT')).toEqual([]);
    await shipsAnOrder(release, url, owner.url);
  });

  test('a reader of every table reads every table, and a reader of one table gains nothing', async () => {
    const url = await loadRelease(release);
    const ofAll = await createRole(url, ENTER, 'SELECT ON ALL TABLES IN SCHEMA recibo');
    const ofJobs = await createRole(url, ENTER, 'SELECT ON recibo.work');
    stage.addMigration('CREATE TABLE recibo.later ()');
    await startMigrating(url).applied;
    expect(await ofAll.cannot('SELECT')).toEqual([]);
    expect(await ofAll.can('INSERT, UPDATE, DELETE')).toEqual([]);
    expect(await ofJobs.can(WRITE)).toEqual(['work']);
  });
});

test("the view that took the name of c1391ef's table of resources has that table's grants", async () => {
  const url = await loadRelease('c1391ef');
  const ofTable = await createRole(url, ENTER, 'SELECT ON recibo.resources');
  const ofColumn = await createRole(url, ENTER, 'SELECT (id) ON recibo.resources');
  await startMigrating(url).applied;
  expect(await ofTable.can(WRITE)).toEqual(['resources', 'stored_resources']);
  expect(await sql(ofColumn.url, 'SELECT id FROM recibo.resources')).not.toEqual([]);
  await expect(sql(ofColumn.url, 'SELECT state FROM recibo.resources')).rejects.toThrow('permission denied');
});

test('a role that runs Recibo can use a new table, sequence and function, and a reader can only read them', async () => {
  const url = await createDatabase();
  await startMigrating(url).applied;
  await sql(url, 'ALTER DEFAULT PRIVILEGES REVOKE EXECUTE ON FUNCTIONS FROM PUBLIC');
  const application = await createRole(url, ENTER, 'SELECT, INSERT ON recibo.work');
  const reader = await createRole(url, ENTER, 'SELECT ON ALL TABLES IN SCHEMA recibo');
  stage.addMigration(`
    CREATE TABLE recibo.later (id serial, note text);
    CREATE FUNCTION recibo.note(notes text[]) RETURNS int LANGUAGE sql
      AS 'INSERT INTO recibo.later (note) VALUES (notes[1]) RETURNING id'`);
  await startMigrating(url).applied;
  expect(await sql(application.url, `SELECT recibo.note('{a}')`)).toEqual([{ note: 1 }]);
  expect(await application.can('UPDATE, DELETE')).toEqual([]);
  expect(await sql(reader.url, 'SELECT last_value FROM recibo.later_id_seq')).toEqual([{ last_value: '1' }]);
  await expect(sql(reader.url, `SELECT recibo.note('{a}')`)).rejects.toThrow('permission denied for function');
});
