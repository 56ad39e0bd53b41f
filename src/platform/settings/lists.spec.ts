import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from '@jest/globals';
import type { ReciboOptions } from './options.js';
import { readSettings } from './read-settings.js';
import { type Environment, type SettingsError, SettingsReader } from './settings-reader.js';

const folder = mkdtempSync(join(tmpdir(), 'recibo-config-'));
afterAll(() => rmSync(folder, { recursive: true }));

const KEY = Buffer.alloc(32, 7).toString('base64');
const OWN = { MP_ACCESS_TOKEN: 'APP_USR-own-1', MP_WEBHOOK_SECRET: 'own-secret-1' };
const SHOP = { name: 'shop', accessToken: 'APP_USR-shop-1', webhookSecret: 'shop-secret-1' };
const TARGET = { name: 'erp', url: 'https://erp.example/in', secret: `whsec_${KEY}` };

function file(content: string | Buffer | object) {
  const path = join(folder, 'recibo.json');
  writeFileSync(path, typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content));
  return { RECIBO_CONFIG: path };
}

function load(environment: Environment, options: ReciboOptions = {}) {
  const read = new SettingsReader(environment);
  const settings = readSettings(read, options);
  read.throwIfFaulty();
  return settings;
}

function faults(environment: Environment, options?: ReciboOptions) {
  try {
    load(environment, options);
    return [];
  } catch (error) {
    return (error as SettingsError).faults;
  }
}

const saying = (...parts: string[]) => parts.map((part) => expect.stringContaining(part));

describe('applications', () => {
  it('makes the first listed one the default, unless the MP_ settings describe one', () => {
    const applications = [SHOP, { ...SHOP, name: 'qr' }];
    expect(load({}, { applications }).defaultApplication.name).toBe('shop');
    expect([...load(OWN, { applications }).applications.keys()]).toEqual(['default', 'shop', 'qr']);
  });

  it('completes a listed "default", and no other, from the plain settings', () => {
    const applications = [SHOP, { name: 'default', accessToken: 'listed' }];
    const settings = load({ ...OWN, RECIBO_URL_KEY: 'key' }, { applications });
    expect(settings.defaultApplication).toMatchObject({ accessToken: 'listed', webhookSecrets: ['own-secret-1'] });
    expect(settings.applications.get('shop')?.urlKey).toBeUndefined();
  });

  it('needs an encryption key with OAuth, and then no access token', () => {
    const oauth = { MP_CLIENT_ID: '1', MP_CLIENT_SECRET: 's', MP_WEBHOOK_SECRET: 's' };
    expect(faults(oauth)).toEqual(saying('RECIBO_ENCRYPTION_KEY is missing'));
    expect(faults({ ...oauth, RECIBO_ENCRYPTION_KEY: `${KEY},c2hvcnQ=` })).toEqual(saying('32 bytes'));
    expect(load({ ...oauth, RECIBO_ENCRYPTION_KEY: `${KEY}, ${KEY}` }).encryptionKeys).toEqual([KEY, KEY]);
  });

  it('names every fault at once', () => {
    const applications = [SHOP, SHOP, { name: '..', clientId: '1', token: 'x', urlKey: { env: 'UNSET' } }];
    expect(faults(file({ applications, aplications: [] }))).toEqual(
      saying(
        'unknown key "aplications"',
        'applications[2] has the unknown key "token"',
        'the variable UNSET, which is not set',
        'applications[2].name must be',
        'applications[1] has the same name',
        'applications[2].webhookSecret is missing',
        'applications[2].clientSecret is missing',
      ),
    );
  });

  it('masks every secret', () => {
    const encryptionKey = Buffer.alloc(32, 9).toString('base64');
    const applications = [{ ...SHOP, urlKey: 'shop-secret-1-key', clientId: '1', clientSecret: 'client-secret' }];
    const { mask } = load(OWN, { applications, encryptionKey, forwarding: [TARGET] });
    const secrets = [SHOP.accessToken, SHOP.webhookSecret, 'shop-secret-1-key', 'client-secret', encryptionKey, KEY];
    expect(new Set(secrets.map(mask))).toEqual(new Set(['[hidden]']));
  });
});

describe('the config file', () => {
  const text = `\uFEFF${JSON.stringify({ applications: [SHOP] }, null, 2).replaceAll('\n', '\r\n')}`;

  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
  ])('may be %s with a byte-order mark and CRLF', (_encoding, bytes) => {
    expect(load(file(bytes)).defaultApplication.accessToken).toBe(SHOP.accessToken);
  });

  it('takes values from variables, and keeps every digit of an id', () => {
    const config = file(`{"applications": [{"name": "a", "clientId": 9007199254740993, "clientSecret": {"env": "S"},
      "webhookSecret": [{"env": "S"}, "old"]}]}`);
    expect(load({ ...config, S: 'new', RECIBO_ENCRYPTION_KEY: KEY }).defaultApplication).toMatchObject({
      webhookSecrets: ['new', 'old'],
      oauth: { clientId: '9007199254740993', clientSecret: 'new' },
    });
  });

  it.each([
    ['{\n  "applications": APP_USR-123 }', 'is not valid JSON, at line 2, column 19'],
    ['{"APP_USR-123": 1, "APP_USR-123": 2}', 'repeats a key'],
    ['{"APP_USR-123": 1}', 'has an unknown key'],
    ['{"applications": [{"name": "a", "urlKey": {"env": "APP_USR-123"}}]}', 'from a variable, which is not set'],
    ['{"applications": "APP_USR-123"}', 'must be a list'],
    ['["APP_USR-123"]', 'must hold a JSON object'],
    ['', 'is empty'],
    ['{"applications": [],\n}', 'at line 2, column 1: remove the comma before it'],
    ['// ours\n{}', 'JSON has no comments'],
    ['{“applications”: []}', 'straight double quotes'],
  ])('says what is wrong with %j and quotes no secret', (content, fault) => {
    const said = faults(file(content)).join('\n');
    expect(said).toContain(fault);
    expect(said).not.toContain('APP_USR');
  });

  it('is the one fault when it cannot be read', () => {
    expect(faults({ RECIBO_CONFIG: join(folder, 'none.json') })).toEqual(saying('cannot be read (ENOENT)'));
    expect(faults({ RECIBO_CONFIG: '{"applications": []}' })).toEqual(saying('not the JSON itself'));
  });
});

describe('forwarding', () => {
  const plain = { ...OWN, RECIBO_FORWARD_URL: TARGET.url, RECIBO_FORWARD_SECRET: TARGET.secret };

  it('joins the plain target, the options and the file', () => {
    const environment = { ...plain, RECIBO_FORWARD_TYPES: 'a.b, c.d', ...file({ forwarding: [TARGET] }) };
    expect(load(environment, { forwarding: [{ ...TARGET, name: 'crm.v2', types: ['a.b'] }] }).forwarding).toEqual([
      { ...TARGET, name: 'forward', types: ['a.b', 'c.d'] },
      { ...TARGET, name: 'crm.v2', types: ['a.b'] },
      { ...TARGET, types: undefined },
    ]);
  });

  it.each([KEY, 'whsec_', 'whsec_a', 'whsec_not-base64!'])('refuses the secret %s', (secret) => {
    expect(faults({ ...plain, RECIBO_FORWARD_SECRET: secret })).toEqual(saying('must be whsec_'));
  });

  it('refuses half a target, a taken name and an empty list of types', () => {
    expect(faults({ ...plain, RECIBO_FORWARD_URL: '' })).toEqual(saying('RECIBO_FORWARD_URL is missing'));
    expect(faults({ ...plain, RECIBO_FORWARD_SECRET: '' })).toEqual(saying('RECIBO_FORWARD_SECRET is missing'));
    const forwarding = [{ ...TARGET, name: 'forward', types: [] }];
    expect(faults(plain, { forwarding })).toEqual(saying('types is empty', 'cannot be named "forward"'));
  });
});
