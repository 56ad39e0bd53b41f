import { readdirSync, readFileSync } from 'node:fs';

/** Other folders go through the owner's code, or read a view. */
const OWNERS = {
  'platform/queue': ['work', 'scans'],
  'admin/attention': ['alerts', 'alert_channel', 'refusal_checks'],
  'admin/orders': ['withheld_sales'],
  'platform/database': ['migrations', 'pending_indexes'],
  mercadopago: ['installation', 'token_owners', 'access_tokens', 'cutovers'],
  events: ['events', 'projections'],
  'sync/deadlines': ['deadlines'],
  refunds: ['refunds'],
  sync: ['resources', 'stored_resources', 'anomalies', 'leads', 'seller_probes', 'scrub_progress', 'erasures'],
  'sync/refresh': ['refreshes'],
  'sync/repair': ['hidden_references', 'hidden_reference_search'],
  'events/handlers': ['handlers', 'handler_declarations', 'deliveries', 'delivery_receipts', 'unrecorded_deliveries'],
  'platform/host': ['mount'],
  webhooks: ['notifications'],
  'contexts/mp-connect': ['sellers', 'seller_aliases', 'seller_links'],
  'projections/ledger': ['ledger_entries', 'ledger_movements', 'ledger_hours', 'ledger_totals', 'ledger_keys'],
  'projections/ledger/reports': ['ledger_closings', 'closed_days'],
  'projections/receivables': ['sales', 'paid_orders', 'receivables', 'unclaimed_receivables'],
  'reconciliation/search': ['searches'],
  'reconciliation/sweeps': ['sweeps', 'sweep_sightings'],
  'reconciliation/backfills': ['backfills', 'backfill_parts', 'backfill_payments'],
  statements: [
    'statement_books',
    'statements',
    'statement_days',
    'statement_lines',
    'statement_cursor',
    'moved_cursor',
    'statement_checks',
    'discrepancies',
    'discrepancy_notes',
    'replaced_notes',
    'misdated_releases',
    'returned_fees',
    'awaited_instalments',
  ],
  'statements/releases': ['expected_releases', 'release_days', 'release_cursor'],
  'statements/daily': ['statement_fetches'],
  'admin/audit': ['audit'],
  'admin/monitoring': ['traffic', 'backlog'],
};

const sourcesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => /(?<!\.generated)\.ts$/.test(file))
    .map((file) => ({ file: file.replaceAll('\\', '/'), text: readFileSync(`${folder}/${file}`, 'utf8') }));

test('every table has an owner', () => {
  const created = sourcesIn('migrations').flatMap(({ text }) => [
    ...text.matchAll(/(?:CREATE TABLE recibo\.|ALTER TABLE \S+ RENAME TO )(\w+)/g),
  ]);
  expect(Object.values(OWNERS).flat().sort()).toEqual([...created.map(([, table]) => table!), 'migrations'].sort());
});

test.each(Object.entries(OWNERS))('only %s names its tables', (owner, tables) => {
  const named = new RegExp(`recibo\\.(${tables.join('|')})\\b`);
  const others = sourcesIn('src').filter(({ file, text }) => !file.startsWith(`${owner}/`) && named.test(text));
  expect(others.map(({ file }) => file)).toEqual([]);
});
