import { randomBytes } from 'node:crypto';
import { Receiver, type Stage } from './receiver.js';
import { tokenOf } from './stand-in-api.js';

export const SELLERS = Array.from({ length: 500 }, (_none, index) => String(200_000_000 + index));

/** Starts the service, and connects the sellers. */
export async function startMarketplace(stage: Stage, settings: Record<string, string>): Promise<Receiver> {
  const recibo = await Receiver.start(stage, 'all', {
    ...settings,
    MP_CLIENT_ID: '1',
    MP_CLIENT_SECRET: 'client-secret-of-the-benchmark',
    RECIBO_ENCRYPTION_KEY: randomBytes(32).toString('base64'),
  });
  const expiresAt = new Date(Date.now() + 180 * 86_400_000);
  for (const seller of SELLERS) {
    const body = JSON.stringify({ accessToken: tokenOf(seller), refreshToken: `refresh-${seller}`, expiresAt });
    await recibo.admin('sellers', { method: 'POST', body });
  }
  return recibo;
}
