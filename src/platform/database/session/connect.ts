import { DataSource, type DataSourceOptions } from 'typeorm';
import { codeOf, describeError } from '../../values/errors.js';
import { SessionNotPrepared } from './session-settings.js';

const VERIFY =
  "Download your provider's CA certificate, and put sslmode=verify-full&sslrootcert=/path/to/ca.pem in the query of " +
  'DATABASE_URL, in place of any other sslmode.';
const OR_SKIP = 'If the provider has none, sslmode=no-verify encrypts without checking who the server is.';

/** Each is matched against the error's code and message. */
const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [
    /SELF_SIGNED_CERT|UNABLE_TO_VERIFY_LEAF|UNABLE_TO_GET_ISSUER|CERT_UNTRUSTED|CERT_SIGNATURE_FAILURE/,
    `The server's certificate is not signed by an authority that Recibo trusts. Unlike psql, Recibo verifies it with sslmode=require too. ${VERIFY} ${OR_SKIP}`,
  ],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    "Use the certificate's host name in DATABASE_URL. To verify only who signed it, use " +
      'uselibpqcompat=true&sslmode=verify-ca with your sslrootcert.',
  ],
  [
    /CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/,
    "Check this machine's clock, and renew the server's certificate or your sslrootcert.",
  ],
  [/valid client certificate/, 'Add sslcert=/path/to/client.pem&sslkey=/path/to/client.key to DATABASE_URL.'],
  [
    /no encryption|SSL off|(SSL|TLS)( connection)? (is )?required|connection is insecure/i,
    `The server refuses this connection without TLS. ${VERIFY} A public authority needs no sslrootcert. ${OR_SKIP}`,
  ],
  [
    /does not support SSL/,
    'Turn TLS on in the server, or put sslmode=disable in DATABASE_URL if the network is private.',
  ],
  [
    /^ENOENT .*open 'system'/,
    "Remove sslrootcert=system from DATABASE_URL: sslmode=verify-full alone uses Node's authorities.",
  ],
  [
    /^(ENOENT|EACCES) .*open '|^EISDIR/,
    'Check that sslrootcert, sslcert and sslkey in DATABASE_URL name files that this user can read.',
  ],
];

/** Opens a pool, or throws an error that says what to change. */
export async function connect(options: DataSourceOptions): Promise<DataSource> {
  const source = new DataSource(options);
  return source.initialize().catch((error: unknown) => {
    throw new Error(`Cannot connect to PostgreSQL (${describeError(error)}). ${remedyFor(error)}`);
  });
}

function remedyFor(error: unknown): string {
  if (error instanceof SessionNotPrepared)
    return 'Check that DATABASE_URL leads to a server or pooler that allows SET.';
  const symptom = `${codeOf(error)} ${describeError(error)}`;
  return REMEDIES.find(([pattern]) => pattern.test(symptom))?.[1] ?? 'Check DATABASE_URL.';
}
