import { ConflictException } from '@nestjs/common';
import { type Account, type Accounts, modeOfAccount, SellerNotConnected } from '../../mercadopago/index.js';
import type { Settings } from '../../platform/settings/settings.js';

/** The credentials for a seller, from any application that has them. Credentials of the given mode are preferred. */
export async function accountOf(
  { accounts, settings }: { accounts: Accounts; settings: Settings },
  sellerId: string,
  mode: 'live' | 'test',
): Promise<Account> {
  let ofOtherMode: Account | undefined;
  const failures: unknown[] = [];
  for (const { name } of new Set([settings.defaultApplication, ...settings.applications.values()])) {
    const account = await accounts.of(name, sellerId).catch((error: unknown) => {
      if (!(error instanceof SellerNotConnected)) failures.push(error);
    });
    if (account?.sellerId !== sellerId) continue;
    if (modeOfAccount(account) === mode) return account;
    ofOtherMode ??= account;
  }
  if (ofOtherMode) return ofOtherMode;
  if (failures.length > 0) throw failures[0];
  throw new ConflictException(`Could not refresh. This process has no access token for the seller ${sellerId}.`);
}
