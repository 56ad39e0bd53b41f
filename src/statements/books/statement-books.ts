import { BadRequestException, Injectable, ServiceUnavailableException } from '@nestjs/common';
import { type Account, Accounts, MercadoPagoClient, type Mode, modeOfAccount } from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import { Settings } from '../../platform/settings/settings.js';
import { COUNTRIES, timeZoneOf } from '../../platform/values/countries.js';
import { describeError } from '../../platform/values/errors.js';
import { isZero } from '../../platform/values/money.js';
import { readBalances } from '../../projections/ledger/index.js';
import { chooseSellers } from '../../reconciliation/index.js';
import type { BookKey } from './book.js';
import { isCurrency } from './currencies.js';

export interface BookChoice {
  /** Default: the default application's own account. */
  sellerId?: string;
  /** Default: that of the seller's credentials. */
  mode?: Mode;
  /** Default: the one that the seller's statements or payments have, else that of the seller's country. */
  currency?: string;
}

const CLOSINGS = 'SELECT currency, day::text FROM recibo.statement_closings WHERE seller_id = $1 AND mode = $2';

/** Decides which book a file belongs to, since nothing in a file says so. */
@Injectable()
export class StatementBooks {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly client: MercadoPagoClient,
  ) {}

  async choose(choice: BookChoice): Promise<BookKey> {
    if (choice.currency !== undefined && !isCurrency(choice.currency)) {
      throw new BadRequestException(`${choice.currency} is not a currency. Give an ISO 4217 code, such as BRL.`);
    }
    const account = await this.accountOf(choice.sellerId);
    const { app, sellerId } = account;
    const mode = choice.mode ?? modeOfAccount(account);
    if (choice.currency !== undefined) await this.refuseForeign(account, mode, choice.currency);
    const currency = choice.currency ?? (await this.usedCurrency(account, mode)) ?? (await this.askCurrency(account));
    const timeZone = timeZoneOf(currency);
    return { app, sellerId, mode, currency, timeZone };
  }

  /** The last day that a statement covers. */
  async lastDay({ sellerId, mode, currency }: BookKey): Promise<string | null> {
    const closings = await this.database.query<{ currency: string; day: string }>(CLOSINGS, [sellerId, mode]);
    return closings.find((closing) => closing.currency === currency)?.day ?? null;
  }

  private async accountOf(sellerId: string | undefined): Promise<Account> {
    const { name, accessToken } = this.settings.defaultApplication;
    if (sellerId === undefined && !accessToken) throw new BadRequestException('Give sellerId: a file names no seller');
    const [known] =
      sellerId === undefined ? [{ app: name, seller: null }] : chooseSellers(await this.accounts.known(), { sellerId });
    const account = await this.accounts.of(known!.app, known!.seller).catch((error: unknown) => {
      throw new ServiceUnavailableException(`Could not identify the seller. ${describeError(error)}`);
    });
    if (sellerId === undefined || account.sellerId === sellerId) return account;
    throw new BadRequestException(`The seller ${sellerId} is not connected to any application`);
  }

  /** An older release opened a book for any three letters. Such a book decides nothing. */
  private async importedCurrencies(sellerId: string, mode: Mode): Promise<string[]> {
    const closings = await this.database.query<{ currency: string }>(CLOSINGS, [sellerId, mode]);
    return closings.map(({ currency }) => currency).filter(isCurrency);
  }

  private async usedCurrency(account: Account, mode: Mode): Promise<string | undefined> {
    const { sellerId } = account;
    const imported = await this.importedCurrencies(sellerId, mode);
    if (imported.length === 1) return imported[0];
    if (imported.length > 1) {
      const own = await this.askCurrency(account).catch(() => undefined);
      if (own && imported.includes(own)) return own;
      throw new BadRequestException("Give currency: this seller's statements have several");
    }
    // A book whose statements are all withdrawn has only zeros.
    const booked = (await readBalances(this.database, { sellerId, mode })).filter(({ balance }) => !isZero(balance));
    const currencies = new Set(booked.map(({ currency }) => currency).filter(isCurrency));
    return currencies.size === 1 ? [...currencies][0] : undefined;
  }

  /** Refuses a new book when both the seller's sales and the seller's country speak against its currency. */
  private async refuseForeign(account: Account, mode: Mode, currency: string): Promise<void> {
    const { sellerId } = account;
    if ((await this.importedCurrencies(sellerId, mode)).includes(currency)) return;
    const sales = await readBalances(this.database, { sellerId, mode, account: 'income:sales' });
    if (sales.length === 0 || sales.some((sold) => sold.currency === currency)) return;
    // Giving the currency is how a file is imported while Mercado Pago is unavailable.
    const own = await this.askCurrency(account).catch(() => currency);
    if (own === currency) return;
    throw new BadRequestException(
      `The account of seller ${sellerId} is in ${own}, and has no sale in ${currency}. Check the currency and the seller.`,
    );
  }

  private async askCurrency(account: Account): Promise<string> {
    const advice = 'Give currency, such as BRL: a file names no currency';
    const user = await this.client.get(account, '/users/me').catch((error: unknown) => {
      throw new BadRequestException(
        `${advice}, and the seller's country could not be fetched. ${describeError(error)}`,
      );
    });
    const country = COUNTRIES.find(({ site }) => site === user.text('site_id'));
    if (!country) throw new BadRequestException(`${advice}, and Mercado Pago returns no known country for the seller`);
    return country.currency;
  }
}
