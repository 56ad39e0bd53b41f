import { execFileSync } from 'node:child_process';

/** Comments, psql's own commands, and session settings that not every version of PostgreSQL has. */
const NOT_PORTABLE = /^(--.*|\\.*|SET (?!check_function_bodies)\w+ = .*;|SELECT pg_catalog\.set_config.*)?\n/gm;
/** A `bytea` that holds a JSON object, such as a notification's body. */
const JSON_AS_HEX = /'\\x(7b22[\da-f]+7d)'/g;

/** Only an upgrade puts rows in these. The fixtures of the earlier releases cover them. */
const OF_UPGRADES = [
  'recibo.pending_indexes',
  'recibo.scrub_progress',
  'recibo.unrecorded_deliveries',
  'recibo.hidden_references',
  'recibo.hidden_reference_search',
];

/** The schema and its rows, as statements that any client can run. Throws if a table is empty. */
export function dumpDatabase(pgDump, databaseUrl) {
  const options = ['--schema=recibo', '--inserts', '--no-owner', '--no-privileges', '--encoding=UTF8'];
  const env = { ...process.env, PGTZ: 'UTC' };
  const dump = execFileSync(pgDump, [...options, databaseUrl], { encoding: 'utf8', env })
    .replace(NOT_PORTABLE, '')
    // As text, so that the dates in it can be moved with the rest when the fixture is loaded.
    .replace(JSON_AS_HEX, (_, hex) => `convert_to($json$${Buffer.from(hex, 'hex').toString()}$json$, 'UTF8')`);

  const tables = [...dump.matchAll(/^CREATE TABLE (\S+)/gm)].map(([, table]) => table);
  const empty = tables.filter((table) => !OF_UPGRADES.includes(table) && !dump.includes(`INSERT INTO ${table} `));
  if (empty.length > 0) throw new Error(`No rows in ${empty.join(', ')}. Add some to story.js.`);
  return dump;
}
