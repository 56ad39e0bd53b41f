/** The tables that a shipped order leaves rows in. */
const TABLES = ['notifications', 'resources', 'events', 'ledger_entries', 'sales', 'receivables', 'deliveries'];

/** Copies the rows of the only order, each time under another payment id and reference. */
export async function copyOrder(stage, copies) {
  const [{ id, reference }] = await stage.sql('SELECT payment_id AS id, reference FROM recibo.sales');
  const [{ events }] = await stage.sql('SELECT max(position) AS events FROM recibo.events');
  const [{ compact }] = await stage.sql(`SELECT to_regclass('recibo.stored_resources') IS NOT NULL AS compact`);
  const renamed = (column) =>
    `replace(replace(${column}::text, '${id}', (900000000000 + n)::text), '${reference}', 'old-' || n)`;
  const special = {
    'notifications.work_id': '-n',
    'events.id': 'gen_random_uuid()',
    'deliveries.position': `position + n * ${events}`,
  };
  for (const name of TABLES) {
    const table = name === 'resources' && compact ? 'stored_resources' : name;
    const columns = await stage.sql(
      `SELECT column_name AS name, data_type AS type FROM information_schema.columns
       WHERE table_schema = 'recibo' AND table_name = $1 AND is_identity = 'NO' AND is_generated = 'NEVER'`,
      [table],
    );
    const valueOf = ({ name, type }) =>
      special[`${table}.${name}`] ?? (/^(text|jsonb?)$/.test(type) ? `${renamed(name)}::${type}` : name);
    // In the log's order, so that each copied delivery points at its own event.
    await stage.sql(`
      INSERT INTO recibo.${table} (${columns.map(({ name }) => name).join()})
      SELECT ${columns.map(valueOf).join()} FROM generate_series(1, ${copies}) AS n, recibo.${table}
      ${table === 'events' ? 'ORDER BY n, position' : ''}`);
  }
  await stage.sql('VACUUM ANALYZE');
}
