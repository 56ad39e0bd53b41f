import { readFileSync } from 'node:fs';
import { sql } from '../support/database.js';
import { createMigratedDatabase } from '../support/migrated-database.js';

test('migrations/README.md lists every table of the schema once, with what bounds it', async () => {
  const [, section = ''] = readFileSync('migrations/README.md', 'utf8').split('\n## Tables\n');
  const rows = [...section.matchAll(/^\| (`.+?) +\| (\S.+?) +\|$/gm)];
  const listed = rows.flatMap(([, tables]) => tables!.match(/\w+/g)!);
  const tables = await sql(
    await createMigratedDatabase(),
    `SELECT tablename FROM pg_tables WHERE schemaname = 'recibo'`,
  );
  expect(listed.sort()).toEqual(tables.map(({ tablename }) => tablename as string).sort());
});
