import { BadRequestException } from '@nestjs/common';
import { IsObject, Matches } from 'class-validator';
import { IsInstant, IsText, Optional } from '../platform/http/input.js';
import { isZero, sum, toAmount } from '../platform/values/money.js';
import { type Balances, OneBookQuery, total } from '../projections/ledger/index.js';

/** Recibo computes these, and the accounts below them, from payments and statements. */
const COMPUTED =
  /^(suspense|assets:(pending|released|held|available|cleared|reserved|commissions)|equity:(opening|transfers)|liabilities:loans|income:(sales|shipping|refunds|coverage|compensation|yield|commissions)|expenses:(fee|tax|financing|coupon|shipping|platform|purchases|chargebacks|unknown))(:|$)/i;

const ACCOUNT = /^(assets|liabilities|equity|income|expenses)(:[\p{L}\p{N}_.-]+)+$/u;
const MAX_ACCOUNT_LENGTH = 200;
const AMOUNT = /^-?\d{1,15}(\.\d{1,2}0*)?$/;

export class OwnEntryInput extends OneBookQuery {
  @IsText() @Matches(/^(?!recibo:)/, { message: 'key must not start with "recibo:"' }) key!: string;
  @IsObject() balances!: Record<string, unknown>;
  @Optional() @IsInstant() at?: Date;
  @Optional() @IsText() reference?: string;
  @Optional() @IsText() paymentId?: string;
}

export function readOwnBalances(given: Record<string, unknown>): Balances {
  const postings = Object.entries(given).map(([account, amount]) => {
    const name = JSON.stringify(account.slice(0, MAX_ACCOUNT_LENGTH));
    if (COMPUTED.test(account))
      refuse(`Recibo computes the account ${name}. Use one of your own, such as "expenses:own_taxes"`);
    if (!ACCOUNT.test(account) || account.length > MAX_ACCOUNT_LENGTH) {
      refuse(
        `${name} is no account. Start with assets, liabilities, equity, income or expenses, and separate its parts with ":"`,
      );
    }
    if (typeof amount !== 'string' || !AMOUNT.test(amount))
      refuse(`The balance of ${name} must be a decimal string, to the cent: "-14.90"`);
    return [account, toAmount(amount)!] as const;
  });
  const all = sum(postings.map(([, amount]) => amount));
  return isZero(all)
    ? total(postings)
    : refuse(`The balances must add up to zero, and they add up to ${all}. Credits are negative`);
}

function refuse(fault: string): never {
  throw new BadRequestException(fault);
}
