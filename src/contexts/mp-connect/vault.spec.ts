import { randomBytes } from 'node:crypto';
import { expect, it } from '@jest/globals';
import { Vault } from './vault.js';

const [older, newer] = [1, 2].map(() => randomBytes(32).toString('base64')) as [string, string];
const vaultOf = (...encryptionKeys: string[]) => new Vault({ encryptionKeys });
const sealed = vaultOf(older).seal('token', 'seller shop/1');

it('opens under any listed key, and seals under the first with a fresh nonce', () => {
  const vault = vaultOf(newer, older);
  expect(vault.open(sealed, 'seller shop/1')).toBe('token');
  expect([vault.isCurrent(sealed), vault.isCurrent(vault.seal('token', 'a'))]).toEqual([false, true]);
  expect(vault.seal('token', 'a')).not.toEqual(vault.seal('token', 'a'));
});

it('names the setting when the key is gone', () => {
  expect(() => vaultOf(newer).open(sealed, 'seller shop/1')).toThrow('RECIBO_ENCRYPTION_KEY lacks');
});

it.each(['seller shop/2', 'seller qr/1'])('does not open for another owner: %s', (owner) => {
  expect(() => vaultOf(older).open(sealed, owner)).toThrow('cannot be decrypted');
});

it('notices a change to any byte', () => {
  for (const [index, byte] of sealed.entries()) {
    const altered = Buffer.from(sealed).fill(byte ^ 1, index, index + 1);
    expect(() => vaultOf(older).open(altered, 'seller shop/1')).toThrow(/secrets of seller shop\/1/);
  }
});
