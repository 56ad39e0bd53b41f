import type { Receiver } from './receiver.js';

const ID = '(100000000000 + n)::text';
const REFERENCE = `'order-' || ${ID}`;
const TIME = `now() - interval '1 day' - (1000000 - n) * interval '30 seconds'`;
const RELEASE = `to_char((${TIME} + interval '30 days') AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
const OWN_FIELDS = `jsonb_build_object(
  'id', ${ID}, 'externalReference', ${REFERENCE}, 'payerId', (n / 10)::text, 'releaseAt', ${RELEASE})`;
const DATA = `jsonb_set(data, '{payment}', (data -> 'payment') || ${OWN_FIELDS})`;

/** What differs between the copies of each table's row. */
const VARYING: Record<string, Record<string, string>> = {
  notifications: { resource_id: ID, received_at: TIME, work_id: '-n' },
  stored_resources: { id: ID, reference: REFERENCE, state: `state || ${OWN_FIELDS}` },
  events: { id: 'gen_random_uuid()', resource_id: ID, occurred_at: TIME, recorded_at: TIME, data: DATA },
  ledger_entries: { payment_id: ID, reference: REFERENCE, occurred_at: TIME, booked_at: TIME },
  sales: { payment_id: ID, reference: REFERENCE },
};

export const OLD_PAYMENT_ID = '100000050000';
/** Every buyer has ten payments. */
export const OLD_PAYER_ID = '5000';

/** Stores old payments number `from` to `to`, one every 30 seconds, as copies of the rows that a real one left. */
export async function storeHistory(recibo: Receiver, from: number, to: number): Promise<void> {
  for (const [table, varying] of Object.entries(VARYING)) {
    const columns = await recibo.rows<{ name: string }>(`
      SELECT column_name AS name FROM information_schema.columns
      WHERE table_schema = 'recibo' AND table_name = '${table}' AND is_identity = 'NO' AND is_generated = 'NEVER'`);
    await recibo.rows(`
      INSERT INTO recibo.${table} (${columns.map(({ name }) => name).join()})
      SELECT ${columns.map(({ name }) => varying[name] ?? name).join()}
      FROM (SELECT * FROM recibo.${table} LIMIT 1) AS real, generate_series(${from}, ${to}) AS n`);
  }
  await recibo.rows('VACUUM ANALYZE');
  await recibo.rows('CHECKPOINT');
}
