import { BadRequestException, Injectable } from '@nestjs/common';
import { findSellerId } from '../contexts/mp-connect/index.js';
import { Accounts } from '../mercadopago/index.js';
import { hasTransaction, joinTransaction, type TransactionContext } from '../platform/database/caller-transaction.js';
import { businessTime } from '../platform/database/database-time.js';
import { Database, type Transaction } from '../platform/database/database.js';
import { IsInstant, IsText, Optional, validated } from '../platform/http/input.js';
import { SellerAliases } from '../platform/http/seller-aliases.js';
import { Settings } from '../platform/settings/settings.js';
import {
  type Book,
  bookKey,
  chooseBook,
  type Figure,
  type LedgerReport,
  OneBookQuery,
  type PeriodChoice,
  readBalances,
  readReport,
  readReportedEntries,
  type ReportedEntries,
  ReportEntriesQuery,
  ReportQuery,
} from '../projections/ledger/index.js';
import { type ExpectedRelease, isCurrency, ReleaseForecast } from '../statements/index.js';
import { CommissionsQuery, type CommissionTotal, CommissionTotals } from './commissions/commission-totals.js';
import { OwnEntryInput, readOwnBalances } from './own-entries.js';
import { ReleasesQuery } from './releases.controller.js';

/** Chooses one book. Leave out the seller and the currency when only one book fits. */
export interface LedgerScope {
  /** An id or an alias. */
  readonly sellerId?: string;
  /** Default: the installation's mode. */
  readonly mode?: 'live' | 'test';
  readonly currency?: string;
}

/** The seller is your own account, unless you name another. */
export interface OwnEntry extends LedgerScope {
  /** What the key holds from now on, by account, as decimal strings. Debits are positive, and the sum must be zero. */
  readonly balances: Readonly<Record<string, string>>;
  /** When it happened. Default: now. */
  readonly at?: Date | string;
  /** The order that it concerns. It shows in the exports. */
  readonly reference?: string;
  /** The payment that it concerns. It shows in the exports. */
  readonly paymentId?: string;
}

class BalancesInput extends OneBookQuery {
  @Optional() @IsText() paymentId?: string;
  @Optional() @IsInstant() at?: Date;
}

/**
 * Reads the ledger one book at a time, and books your own entries. Inject it anywhere. A read returns what its admin route does. It throws a
 * `ConflictException` if several books fit, and a `BadRequestException` for bad input.
 *
 * @example
 * const { summary } = await ledger.report({ month: '2026-11' });
 */
@Injectable()
export class ReciboLedger {
  /** @internal */
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly forecast: ReleaseForecast,
    private readonly commissionTotals: CommissionTotals,
    private readonly aliases: SellerAliases,
  ) {}

  /** The balances now, or at the time `at`. Debits are positive, and accounts at zero are left out. */
  async balances(
    filter: LedgerScope & { readonly paymentId?: string; readonly at?: Date | string } = {},
  ): Promise<{ data: { sellerId: string; mode: string; currency: string; account: string; balance: string }[] }> {
    const input = validated(BalancesInput, filter);
    const book = await this.bookOf(input);
    const balances = book
      ? await readBalances(this.database, { ...book, paymentId: input.paymentId, at: input.at })
      : [];
    return { data: balances.filter(({ currency }) => currency === book?.currency) };
  }

  /** The main figures and each account's balances, for a month or a range of the seller's days. */
  async report(filter: LedgerScope & PeriodChoice = {}): Promise<LedgerReport> {
    return readReport(this.database, await this.resolveScope(validated(ReportQuery, filter)), this.settings.accounts);
  }

  /** The entries behind a report, or behind one of its accounts or figures. `cursor` is the previous page's `next`. */
  async entries(
    filter: LedgerScope &
      PeriodChoice & {
        readonly account?: string;
        readonly figure?: Figure;
        readonly cursor?: string;
        readonly limit?: number;
      } = {},
  ): Promise<ReportedEntries> {
    return readReportedEntries(this.database, await this.resolveScope(validated(ReportEntriesQuery, filter)));
  }

  /** What is still to be released, by the seller's day. `from` and `to` are such days, and both are included. */
  async releases(
    filter: LedgerScope & { readonly from?: string; readonly to?: string } = {},
  ): Promise<{ data: ExpectedRelease[] }> {
    const input = validated(ReleasesQuery, filter);
    const book = await this.bookOf(input);
    return { data: book ? await this.forecast.read({ ...book, from: input.from, to: input.to }) : [] };
  }

  /** What the platform earned, by month and by the seller who paid it. Here `sellerId` is that seller. */
  async commissions(filter: LedgerScope & { readonly month?: string } = {}): Promise<{ data: CommissionTotal[] }> {
    return this.commissionTotals.read(await this.resolveScope(validated(CommissionsQuery, filter)));
  }

  /**
   * States the balances of one of your own keys, such as a sale's tax. Recibo posts the difference from what the key had, so
   * repeating the call posts nothing, and `{}` reverses the key. With `context`, the entry commits with that transaction.
   *
   * @example
   * await ledger.book(`tax/${id}`, { balances: { 'expenses:iss': '5.00', 'liabilities:iss': '-5.00' }, currency, at }, context);
   */
  async book(key: string, entry: OwnEntry, context: TransactionContext = {}): Promise<void> {
    const input = await this.resolveScope(validated(OwnEntryInput, { ...entry, key }));
    const { at, mode, reference = null, paymentId = '' } = input;
    const balances = readOwnBalances(input.balances);
    const sellerId = await this.sellerOf(input);
    const currency = input.currency ?? (await chooseBook(this.database, { sellerId, mode }))?.currency;
    if (!currency || !isCurrency(currency)) throw new BadRequestException('currency must be a code such as BRL');
    const book = async (tx: Transaction): Promise<void> => {
      const occurredAt = new Date(at ?? (await businessTime(tx))).toISOString();
      await bookKey(tx, {
        key,
        sellerId,
        mode: mode!,
        currency,
        paymentId,
        balances,
        reference,
        occurredAt,
        eventId: null,
        cause: 'own_entry',
      });
    };
    return hasTransaction(context) ? book(await joinTransaction(context)) : this.database.transaction(book);
  }

  private async sellerOf({ sellerId }: OneBookQuery): Promise<string> {
    const { name, accessToken } = this.settings.defaultApplication;
    if (sellerId === undefined && accessToken) return (await this.accounts.own(name)).sellerId;
    if (
      sellerId !== undefined &&
      ((await this.accounts.isOwn(sellerId)) || (await findSellerId(this.database, sellerId)))
    )
      return sellerId;
    throw new BadRequestException("sellerId must be a seller's id or alias");
  }

  private async bookOf(scope: OneBookQuery): Promise<Book | undefined> {
    return chooseBook(this.database, await this.resolveScope(scope));
  }

  /** Fills in the default mode, and replaces an alias with its seller's id. */
  private async resolveScope<Scope extends OneBookQuery>(scope: Scope): Promise<Scope> {
    scope.mode ??= await this.accounts.installationMode();
    scope.sellerId &&= await this.aliases.idOf(scope.sellerId);
    return scope;
  }
}
