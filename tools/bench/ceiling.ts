import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { report } from './figures.js';
import type { Kind } from './kinds.js';
import { Receiver, type Stage } from './receiver.js';

const NETWORK_MS = 1;
const FSYNC_MS = 2;

/** Tries the event log's lock about every millisecond until no sync is left, and returns for how long it was taken. */
const SAMPLE_LOCK = `
  CREATE FUNCTION seconds_locked() RETURNS float8 LANGUAGE plpgsql AS $$
  DECLARE
    log_lock bigint := hashtextextended('recibo:events', 0);
    start timestamptz := clock_timestamp();
    samples int := 0;
    taken int := 0;
  BEGIN
    WHILE samples % 50 > 0 OR (SELECT max(key) FROM recibo.work WHERE queue = 'sync') IS NOT NULL LOOP
      IF pg_try_advisory_lock_shared(log_lock) THEN PERFORM pg_advisory_unlock_shared(log_lock); ELSE taken := taken + 1; END IF;
      samples := samples + 1;
      PERFORM pg_sleep(0.001);
    END LOOP;
    RETURN extract(epoch FROM clock_timestamp() - start) * taken / samples;
  END $$`;

/** No number of workers can record faster than the event log's lock lets one transaction follow another. */
export async function ceiling(stage: Stage): Promise<void> {
  const kinds: Kind[] = ['all', 'one handler'];
  for (const kind of kinds) await measureLock(stage, kind, 'on loopback');
  const managed = { ...stage, postgresUrl: await behindSlowNetwork(stage.postgresUrl) };
  for (const kind of kinds) await measureLock(managed, kind, 'with network and fsync added', FSYNC_MS);
}

async function measureLock(stage: Stage, kind: Kind, where: string, fsyncMs = 0): Promise<void> {
  // With no siblings required, PostgreSQL sleeps for commit_delay before every flush of a commit.
  const env = { PGOPTIONS: `-c commit_siblings=0 -c commit_delay=${fsyncMs * 1000}` };
  const recibo = await Receiver.start(stage, kind, env);
  await recibo.rows(SAMPLE_LOCK);
  await recibo.round({ count: 3000 });
  await recibo.pileUp(10_000);
  const first = await recibo.value('SELECT max(position) FROM recibo.events');
  const seconds = await recibo.value('SELECT seconds_locked()');
  const since = `FROM recibo.events WHERE position > ${first}`;
  const payments = await recibo.value(`SELECT count(*) ${since}`);
  const commits = await recibo.value(`SELECT count(DISTINCT xmin::text) ${since}`);
  await recibo.settle();
  await recibo.checkAndStop();

  const held = `${((seconds / commits) * 1000).toFixed(1)} ms for ${(payments / commits).toFixed(0)} payments`;
  report(`${kind}, ${where}: the lock is held`, held);
  report('  So the most payments a second', payments / seconds);
}

/** A proxy that delays what the server sends, and so each round trip. */
async function behindSlowNetwork(postgresUrl: string): Promise<string> {
  const url = new URL(postgresUrl);
  const server = { host: url.hostname, port: Number(url.port), noDelay: true };
  const closeTogether = (one: Socket, other: Socket): void =>
    void one.on('error', () => other.destroy()).on('close', () => other.destroy());
  const proxy = createServer({ noDelay: true }, (client) => {
    const upstream = connect(server);
    client.pipe(upstream).on('data', (chunk: Buffer) => writeAt(performance.now() + NETWORK_MS, client, chunk));
    closeTogether(client, upstream);
    closeTogether(upstream, client);
  });
  await once(proxy.listen(0, '127.0.0.1').unref(), 'listening');
  url.port = String((proxy.address() as AddressInfo).port);
  return url.href;
}

const delayed: { due: number; socket: Socket; chunk: Buffer }[] = [];

/** A timer of one millisecond can fire early, so the clock is asked again. */
function writeAt(due: number, socket: Socket, chunk: Buffer): void {
  const writeDue = (): void => {
    while (delayed[0] && delayed[0].due <= performance.now()) {
      const next = delayed.shift()!;
      next.socket.write(next.chunk);
    }
    if (delayed.length > 0) setTimeout(writeDue, 1);
  };
  if (delayed.push({ due, socket, chunk }) === 1) setTimeout(writeDue, 1);
}
