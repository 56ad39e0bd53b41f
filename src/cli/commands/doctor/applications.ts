import { isTestToken, isTestUser, isTokenRefused, modeOfAccount, Transport } from '../../../mercadopago/index.js';
import { HttpClient } from '../../../platform/http/client/http-client.js';
import type { Application, Settings } from '../../../platform/settings/settings.js';
import { describeError } from '../../../platform/values/errors.js';
import { Fields } from '../../../platform/values/fields.js';
import { type Finding, finding } from './finding.js';
import type { Observed } from './setup.js';

/** Asks Mercado Pago again: the service stores each token's account, so it would not notice a revoked token. */
export async function checkToken(
  { name, accessToken: token }: Application,
  settings: Settings,
  observed: Observed,
): Promise<Finding> {
  if (!token) return finding('token', 'skipped', `${name}: no access token is set.`);
  if (isTestToken(token)) observed.modes.set(name, 'test');
  const http = new HttpClient();
  const transport = new Transport(http, settings);
  try {
    const user = new Fields(await transport.send({ path: '/users/me', token }));
    const mode = modeOfAccount({ testToken: isTestToken(token), testUser: isTestUser(user) });
    observed.modes.set(name, mode);
    const about = [user.text('nickname'), user.text('site_id'), `${mode} credentials`].filter(Boolean).join(', ');
    const api = new URL(settings.apiUrl).host;
    return finding(
      'token',
      'ok',
      `${name}: the access token works at ${api}, for seller ${user.requiredText('id')} (${about}).`,
    );
  } catch (error) {
    const remedy = isTokenRefused(error)
      ? "Copy the access token, not the public key, from Credentials in Mercado Pago's panel."
      : 'Check MP_API_URL and the network.';
    return finding('token', 'failed', `${name}: ${describeError(error)}. ${remedy}`);
  } finally {
    const remote = transport.remoteTime();
    if (remote !== undefined) observed.clocks.mercadoPago = remote - Date.now();
    await http.onApplicationShutdown();
  }
}
