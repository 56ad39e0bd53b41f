import type { TLSSocket } from 'node:tls';
import type { Client } from 'pg';
import type { Database } from '../database.js';
import { OLDEST_POSTGRES } from '../embedded/build.js';
import { localSettingsOf } from './session-settings.js';

export interface ServerFault {
  message: string;
  /** Whether a new installation is refused. An existing installation only gets a warning, since it already runs this way. */
  blocksInstalling: boolean;
}

const FACTS = `
  SELECT current_setting('server_encoding') AS encoding,
         current_setting('default_transaction_read_only')::boolean AS "readOnly"`;

const VERSION = `SELECT current_setting('server_version_num')::int / 10000 AS major`;

/** Throws if the migrations must not begin on this server. */
export async function requireUsableServer(database: Database, { installing }: { installing: boolean }): Promise<void> {
  const { major } = (await database.query<{ major: number }>(VERSION))[0]!;
  if (major < OLDEST_POSTGRES) {
    throw new Error(`Recibo needs PostgreSQL ${OLDEST_POSTGRES} or later, and this server is version ${major}.`);
  }
  const fault = installing && (await findServerFaults(database)).find(({ blocksInstalling }) => blocksInstalling);
  if (fault) throw new Error(fault.message);
}

/** What is wrong with the server or the connection, and cannot be fixed by a setting of the session. */
export async function findServerFaults(database: Database): Promise<ServerFault[]> {
  const { encoding, readOnly, client } = await database.transaction(async (tx) => ({
    ...(await tx.query<{ encoding: string; readOnly: boolean }>(FACTS))[0]!,
    client: (await tx.manager.queryRunner!.connect()) as Client,
  }));
  const socket = client.connection?.stream as Partial<TLSSocket> | undefined;
  const harmful = localSettingsOf(client)?.harmful ?? [];
  const faults: ServerFault[] = [];
  const add = (message: string, blocksInstalling = false): void => void faults.push({ message, blocksInstalling });
  if (encoding !== 'UTF8') {
    // SQL_ASCII stores any bytes as they come.
    add(
      `The database's encoding is ${encoding}, so some characters of a payment may not be stored. ` +
        "Use a database that was created with ENCODING 'UTF8'.",
      encoding !== 'SQL_ASCII',
    );
  }
  if (readOnly) {
    add(
      'The database has default_transaction_read_only on, which Recibo does not override. ' +
        'Turn it off: ALTER ROLE CURRENT_USER SET default_transaction_read_only = off.',
      true,
    );
  }
  if (socket?.encrypted && !socket.authorized) {
    add(
      "The database's certificate is not verified, so another server could pose as it. " +
        "Use sslmode=verify-full, with your provider's CA certificate as sslrootcert.",
    );
  }
  if (harmful.length > 0) {
    add(
      `Behind this pooler Recibo must set ${harmful.join(', ')} for every statement, which is slower. ` +
        "Give its role PostgreSQL's defaults, and the time zone UTC, with ALTER ROLE ... SET.",
    );
  }
  return faults;
}
