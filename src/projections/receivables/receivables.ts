import { ConflictException, Injectable, NotFoundException, ServiceUnavailableException } from '@nestjs/common';
import { Accounts, ApiError, PartlyRefreshed, ReferenceSearch, withinDeadline } from '../../mercadopago/index.js';
import {
  hasTransaction,
  joinTransaction,
  type TransactionContext,
} from '../../platform/database/caller-transaction.js';
import { CheckoutDatabase } from '../../platform/database/pools.js';
import { SellerAliases } from '../../platform/http/seller-aliases.js';
import { Settings } from '../../platform/settings/settings.js';
import { readDeclaration, refuse } from './declaration.js';
import { ReceivableCalls, type StoredReceivable } from './receivable-calls.js';
import { type Expectation, isPaidInFull, type Receivable } from './receivable.js';
import { isReference, MAX_REFERENCE_LENGTH, type ReceivableKey } from './reference.js';
import type { Action } from './terms.js';
import { DISMISS } from './unclaimed-money.sql.js';
import { UnknownSellers } from './unknown-sellers.js';

export const NOT_DECLARED = 'No receivable is declared for this reference, seller and mode';

/**
 * The seller and mode of a receivable. Default: the account of the default application's access token, in the
 * installation's mode.
 */
export interface ReceivableScope {
  readonly sellerId?: string;
  readonly mode?: 'live' | 'test';
}

/** The options of `Receivables.cancel`. */
export interface CancelOptions extends ReceivableScope {
  /** Refuses to cancel a receivable that is `paid` or `overpaid`. */
  readonly ifUnpaid?: boolean;
}

/** A receivable, with its seller and mode. */
export interface ScopedReceivable extends Receivable {
  readonly sellerId: string;
  readonly mode: 'live' | 'test';
}

/**
 * Tells whether an order is paid. Inject it anywhere.
 *
 * @example
 * await receivables.declare(order.reference, { amount: order.total, currency: 'BRL' });
 */
@Injectable()
export class Receivables {
  private readonly unknownSellers: UnknownSellers;

  /** @internal */
  constructor(
    private readonly database: CheckoutDatabase,
    private readonly settings: Settings,
    private readonly aliases: SellerAliases,
    private readonly accounts: Accounts,
    private readonly calls: ReceivableCalls,
    private readonly search: ReferenceSearch,
  ) {
    this.unknownSellers = new UnknownSellers(accounts);
  }

  /**
   * Declares the expected amount for an `external_reference`, before or after the money arrives. Safe to repeat.
   * With a `manager` or a `client`, beside the scope or after it, the receivable commits with that transaction.
   *
   * @example
   * await dataSource.transaction(async (manager) => {
   *   await manager.insert(Order, order);
   *   await receivables.declare(order.reference, { amount: order.total, currency: 'BRL' }, { manager });
   * });
   */
  async declare(
    reference: string,
    expected: Expectation,
    scope: ReceivableScope & TransactionContext = {},
    context: TransactionContext = scope,
  ): Promise<ScopedReceivable> {
    const declaration = readDeclaration(reference, expected);
    const receivable = await this.apply(reference, { type: 'declare', declaration }, scope, context);
    if (scope.sellerId !== undefined) await this.unknownSellers.warnOnce(receivable.sellerId);
    return receivable;
  }

  /**
   * Cancels the receivable. Money that Recibo records afterwards emits `ReceivablePaidLate`: refund it. Safe to repeat.
   * Throws a `NotFoundException` if the receivable is not declared.
   *
   * With `ifUnpaid`, it changes nothing and throws a `ConflictException` if the receivable is paid in full. The check and
   * the cancellation are atomic. Without it, a paid receivable is cancelled too, and no event asks for its refund.
   * It joins your transaction as `declare` does.
   *
   * @example
   * await receivables.cancel(order.reference, { ifUnpaid: true });
   */
  async cancel(
    reference: string,
    options: CancelOptions & TransactionContext = {},
    context: TransactionContext = options,
  ): Promise<ScopedReceivable> {
    const receivable = await this.apply(reference, { type: 'cancel', ifUnpaid: options.ifUnpaid }, options, context);
    if (receivable.status === 'cancelled') return receivable;
    throw new ConflictException(
      `The receivable is ${receivable.status}, so it was not cancelled. Ship or refund the order.`,
    );
  }

  /**
   * Undoes a cancellation, and removes an expiry that has passed. Late money then counts, and may pay the receivable
   * immediately.
   */
  reopen(reference: string, scope: ReceivableScope = {}): Promise<ScopedReceivable> {
    return this.apply(reference, { type: 'reopen' }, scope);
  }

  /** Returns `undefined` if the receivable is not declared. */
  async get(reference: string, scope: ReceivableScope = {}): Promise<ScopedReceivable | undefined> {
    const key = await this.keyOf(reference, scope);
    const stored = await this.calls.read(key);
    return stored?.isDueToExpire ? this.apply(reference, { type: 'expire' }, key) : stored && scoped(key, stored);
  }

  /**
   * Fetches the reference's payments and orders from Mercado Pago, records them, and returns the receivable. If you call
   * this method too often, it returns the stored state. Throws a `NotFoundException` if the receivable is not declared.
   * Throws a `ServiceUnavailableException` within four seconds if Mercado Pago or the database is unavailable.
   *
   * @example
   * const { status } = await receivables.refresh(order.reference);
   */
  refresh(reference: string, scope: ReceivableScope = {}): Promise<ScopedReceivable> {
    return withinDeadline(this.settings.timings.deadlineMs, async (signal) => {
      const key = await this.keyOf(reference, scope);
      if (!(await this.calls.read(key))) throw new NotFoundException(NOT_DECLARED);
      const failure = await this.search.sync(key, signal).catch((error: unknown) => {
        if (error instanceof PartlyRefreshed) return error;
        throw error;
      });
      const receivable = (await this.get(reference, key))!;
      // The search that failed may have had the rest of the money.
      if (failure && !isPaidInFull(receivable.status)) throw failure;
      return receivable;
    });
  }

  /** @internal */
  async apply(
    reference: string,
    action: Action,
    scope: ReceivableScope,
    context: TransactionContext = {},
  ): Promise<ScopedReceivable> {
    const key = await this.keyOf(reference, scope);
    if (hasTransaction(context))
      return scoped(key, await this.calls.changeIn(await joinTransaction(context), { ...key, action }));
    return scoped(key, await this.calls.change({ ...key, action }).catch(explainOutage));
  }

  /** @internal Takes it off the attention list until its money changes, or puts it back. */
  async setDismissed(reference: string, isDismissed: boolean, scope: ReceivableScope): Promise<ScopedReceivable> {
    const key = await this.keyOf(reference, scope);
    await this.database.query(DISMISS, [reference, key.sellerId, key.mode, isDismissed]);
    return scoped(key, await this.calls.read(key));
  }

  /** @internal */
  async keyOf(reference: string, { sellerId: seller, mode }: ReceivableScope): Promise<ReceivableKey> {
    const sellerId = typeof seller === 'string' ? await this.aliases.idOf(seller) : seller;
    if (!isReference(reference)) refuse(`reference must be text of 1 to ${MAX_REFERENCE_LENGTH} characters`);
    if (sellerId !== undefined && !(typeof sellerId === 'string' && /^\d{1,20}$/.test(sellerId))) {
      refuse("sellerId must be the seller's Mercado Pago id, as a string, or the alias of a seller who has connected");
    }
    if (mode !== undefined && mode !== 'live' && mode !== 'test') refuse('mode must be live or test');
    const { name, accessToken } = this.settings.defaultApplication;
    if (sellerId === undefined && !accessToken) refuse('sellerId is needed, because MP_ACCESS_TOKEN is not set');
    return {
      reference,
      sellerId: sellerId ?? (await this.accounts.own(name).catch(explainOutage)).sellerId,
      mode: mode ?? (await this.accounts.installationMode().catch(explainOutage)),
    };
  }
}

function scoped({ sellerId, mode }: ReceivableKey, stored: StoredReceivable | undefined): ScopedReceivable {
  if (!stored) throw new NotFoundException(NOT_DECLARED);
  return { ...stored.state, sellerId, mode };
}

/** Mercado Pago is asked once for each token, so this can happen only until it has first responded. */
function explainOutage(error: unknown): never {
  if (!(error instanceof ApiError)) throw error;
  throw new ServiceUnavailableException(`Receivables need Mercado Pago to identify the account. ${error.message}`);
}
