import { Injectable } from '@nestjs/common';
import { Accounts } from '../mercadopago/index.js';
import { Database } from '../platform/database/database.js';
import { IsInstant, IsText, Optional, validated } from '../platform/http/input.js';
import { Settings } from '../platform/settings/settings.js';
import {
  type Book,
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
import { type ExpectedRelease, ReleaseForecast } from '../statements/index.js';
import { ReleasesQuery } from './releases.controller.js';

/** Chooses one book. Leave out the seller and the currency when only one book fits. */
export interface LedgerScope {
  readonly sellerId?: string;
  /** Default: the installation's mode. */
  readonly mode?: 'live' | 'test';
  readonly currency?: string;
}

class BalancesInput extends OneBookQuery {
  @Optional() @IsText() paymentId?: string;
  @Optional() @IsInstant() at?: Date;
}

/**
 * Reads the ledger, one book at a time. Inject it anywhere. Each method returns what its admin route does. It throws a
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
    return readReport(this.database, await this.withMode(validated(ReportQuery, filter)), this.settings.accounts);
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
    return readReportedEntries(this.database, await this.withMode(validated(ReportEntriesQuery, filter)));
  }

  /** What is still to be released, by the seller's day. `from` and `to` are such days, and both are included. */
  async releases(
    filter: LedgerScope & { readonly from?: string; readonly to?: string } = {},
  ): Promise<{ data: ExpectedRelease[] }> {
    const input = validated(ReleasesQuery, filter);
    const book = await this.bookOf(input);
    return { data: book ? await this.forecast.read({ ...book, from: input.from, to: input.to }) : [] };
  }

  private async bookOf(scope: OneBookQuery): Promise<Book | undefined> {
    return chooseBook(this.database, await this.withMode(scope));
  }

  private async withMode<Scope extends OneBookQuery>(scope: Scope): Promise<Scope> {
    scope.mode ??= await this.accounts.installationMode();
    return scope;
  }
}
