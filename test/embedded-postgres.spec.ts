import pg from 'pg';
import { startEmbeddedPostgres } from '../src/embedded-postgres/index.js';

it('serves queries beside the shared test server', async () => {
  const postgres = await startEmbeddedPostgres();
  for (const url of [postgres.url, process.env.TEST_POSTGRES_URL]) {
    const client = new pg.Client(url);
    await client.connect();
    expect((await client.query('SHOW server_encoding')).rows).toEqual([{ server_encoding: 'UTF8' }]);
    await client.end();
  }
  await postgres.stop();
});
