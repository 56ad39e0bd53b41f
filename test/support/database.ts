import { randomUUID } from 'node:crypto';
import pg from 'pg';

export async function sql(url: string, text: string, parameters?: unknown[]) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, parameters)).rows;
  } finally {
    await client.end();
  }
}

/** An empty database on the server that the global setup started. Returns its URL. */
export async function createDatabase(template = 'template1') {
  const url = new URL(process.env.TEST_POSTGRES_URL!);
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await sql(url.href, `CREATE DATABASE ${name} TEMPLATE ${template}`);
  url.pathname = name;
  return url.href;
}
