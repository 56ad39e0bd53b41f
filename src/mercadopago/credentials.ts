import type { Fields } from '../platform/values/fields.js';
import type { Mode } from './account.js';

export interface TokenOwner {
  sellerId: string;
  testUser: boolean;
}

export function isTestToken(token: string): boolean {
  return token.startsWith('TEST-');
}

/** Takes a response of `/users/me`. */
export function isTestUser(user: Fields): boolean {
  return user.texts('tags').includes('test_user');
}

/** `liveMode` is a resource's own `live_mode`. It outranks the token, but not the user: test users' resources say `true`. */
export function modeOfAccount(
  { testUser, testToken }: { testUser: boolean | null; testToken: boolean },
  liveMode?: boolean | null,
): Mode {
  return (liveMode ?? !testToken) && !testUser ? 'live' : 'test';
}
