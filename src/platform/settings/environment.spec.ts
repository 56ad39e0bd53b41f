import { parseEnvFile } from './environment.js';
import { SettingsReader } from './settings-reader.js';

const LINES = ['MP_WEBHOOK_SECRET=abc123\r\n', 'RECIBO_DATA_DIR=ação\r\n'] as const;
const TEXT = LINES.join('');

function secretsIn(line: string): string[] {
  const read = new SettingsReader(parseEnvFile(Buffer.from(line)));
  const secrets = read.secrets('MP_WEBHOOK_SECRET');
  read.throwIfFaulty();
  return secrets;
}

describe('.env', () => {
  it.each([
    ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${TEXT}`)],
    ['Latin-1', Buffer.from(TEXT, 'latin1')],
    ['UTF-16LE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${TEXT}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(TEXT, 'utf16le')],
    ['UTF-8 with a line added in UTF-16', Buffer.concat([Buffer.from(LINES[1]), Buffer.from(LINES[0], 'utf16le')])],
    ['UTF-8 with a line added in Latin-1', Buffer.concat([Buffer.from(TEXT), Buffer.from('# é', 'latin1')])],
  ])('may be %s', (_encoding, bytes) => {
    expect(parseEnvFile(bytes)).toEqual({ MP_WEBHOOK_SECRET: 'abc123', RECIBO_DATA_DIR: 'ação' });
  });

  it.each([' = one , two ', '="one,two"', "=' one, two '", '=one,two # in use', '=one,two,', '=one,two\u00a0'])(
    'gives the secrets of MP_WEBHOOK_SECRET%s',
    (rest) => expect(secretsIn(`export MP_WEBHOOK_SECRET${rest}`)).toEqual(['one', 'two']),
  );

  it('keeps a "#" that is in quotes', () => {
    expect(secretsIn('MP_WEBHOOK_SECRET="one#two"')).toEqual(['one#two']);
  });

  it.each([
    ['hush#more', /MP_WEBHOOK_SECRET in .env holds a "#"/],
    ['"hush', /MP_WEBHOOK_SECRET has a stray quote/],
    ['“hush”', /MP_WEBHOOK_SECRET holds .* not plain ASCII/],
    ['hu\u200bsh', /MP_WEBHOOK_SECRET holds .* not plain ASCII/],
  ])('names what is wrong with the secret %s, and does not repeat it', (value, cause) => {
    expect(() => secretsIn(`MP_WEBHOOK_SECRET=${value}`)).toThrow(cause);
    expect(() => secretsIn(`MP_WEBHOOK_SECRET=${value}`)).not.toThrow(/hush/);
  });
});
