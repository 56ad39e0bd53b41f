import {
  BadRequestException,
  ConflictException,
  ForbiddenException,
  Injectable,
  NotFoundException,
} from '@nestjs/common';
import { hasTransaction, joinTransaction, type TransactionContext } from '../platform/database/caller-transaction.js';
import type { Transaction } from '../platform/database/database.js';
import { limitLockWaits, retryWhileLocked } from '../platform/database/lock-waits.js';
import { lock } from '../platform/database/locks.js';
import { LookupDatabase } from '../platform/database/pools.js';
import { AuditTrail } from '../platform/http/audit-trail.js';
import { JobQueue } from '../platform/queue/job-queue.js';
import { Settings } from '../platform/settings/settings.js';
import { type Amount, compare, isZero, max, subtract, toAmount, ZERO } from '../platform/values/money.js';
import { MINUTE } from '../platform/values/time.js';
import {
  isReference,
  nameOf,
  NOT_DECLARED,
  readReceivable,
  type ReceivableKey,
  Receivables,
  type ReceivableScope,
} from '../projections/receivables/index.js';
import { outstanding } from './plan.js';
import type { RefundRequest } from './refund-request.js';
import {
  insertRefund,
  isUnfinished,
  refundJob,
  type RefundRow,
  refundsOf,
  selectRefunds,
  toRequest,
} from './refund-rows.js';

/** With neither `amount` nor `excess`, all that the order holds is refunded. */
export interface RefundOptions extends ReceivableScope {
  /** Identifies this refund permanently, among all of the seller's. Derive it from its cause, such as a return's id. */
  readonly key: string;
  /** A decimal string. */
  readonly amount?: Amount;
  /** Refunds what the order is not owed: the excess of an overpaid order, or all of a cancelled or expired one. */
  readonly excess?: boolean;
}

/**
 * Gives money back, at most once for each key. It needs `RECIBO_REFUNDS=on`. Inject it anywhere.
 *
 * @example
 * await refunds.request(event.resource.id, { key: event.id, excess: true }, context);
 */
@Injectable()
export class Refunds {
  /** @internal */
  constructor(
    private readonly settings: Settings,
    private readonly database: LookupDatabase,
    private readonly receivables: Receivables,
    private readonly jobs: JobQueue,
    private readonly audit: AuditTrail,
  ) {}

  /**
   * Stores the request, which a worker sends after the commit. `refund.succeeded` or `refund.failed` follows. Repeating the
   * call returns the stored request. With `context`, the request commits with that transaction.
   *
   * Throws a `ConflictException` if the key was used for another request, or if the order does not hold that much. Throws a
   * `NotFoundException` if the receivable is not declared, and a `ForbiddenException` while refunds are off.
   */
  request(reference: string, options: RefundOptions, context: TransactionContext = {}): Promise<RefundRequest> {
    return this.store(reference, options, context, (tx, given) => this.audit.recordCall(tx, 'Refunds.request', given));
  }

  /** @internal The route has its own audit record. */
  async store(
    reference: string,
    options: RefundOptions,
    context: TransactionContext = {},
    audit?: (tx: Transaction, given: object) => Promise<void>,
  ): Promise<RefundRequest> {
    if (this.settings.refunds !== 'on')
      throw new ForbiddenException('Refunds are off. To let Recibo move money, set RECIBO_REFUNDS=on.');
    const asked = readAsked(options);
    const order = await this.receivables.keyOf(reference, options);
    const { key, amount, excess } = options;
    const store = async (tx: Transaction): Promise<RefundRequest> => {
      await lock(tx, [`refunds/${nameOf(order)}`, `refund/${order.sellerId}/${order.mode}/${key}`]);
      const earlier = await findEarlier(tx, order, key, asked);
      if (earlier) return toRequest(earlier);
      const row = await insertRefund(tx, { ...order, key, asked, ...(await amountFor(tx, order, asked)) });
      await this.jobs.enqueue([refundJob(row)], tx);
      await audit?.(tx, { ...order, key, amount, excess });
      return toRequest(row);
    };
    if (hasTransaction(context)) return store(await joinTransaction(context));
    const attempt = (): Promise<RefundRequest> =>
      this.database.transaction((tx) => limitLockWaits(tx).then(() => store(tx)));
    return retryWhileLocked(attempt, AbortSignal.timeout(MINUTE));
  }
}

/** Checks what a caller asks, whatever its types say. A mistake here must never become a refund of everything. */
function readAsked(options: RefundOptions): string {
  const { key, amount, excess, sellerId: _sellerId, mode: _mode, ...unknown } = Object(options) as RefundOptions;
  const refuse = (fault: string): never => {
    throw new BadRequestException(fault);
  };
  if (!isReference(key)) refuse('key must be text of 1 to 512 characters');
  const [stray] = Object.keys(unknown);
  if (stray !== undefined) refuse(`${stray} is not an option of a refund`);
  if (excess !== undefined && typeof excess !== 'boolean') refuse('excess must be true or false');
  if (amount === undefined) return excess ? 'excess' : 'all';
  if (excess) refuse('Give amount or excess, not both');
  const isAmount = typeof amount === 'string' && /^\d{1,15}(\.\d{1,2}0*)?$/.test(amount) && !isZero(amount);
  return isAmount ? toAmount(amount)! : refuse('amount must be a decimal string above zero, to the cent: "14.90"');
}

async function findEarlier(
  tx: Transaction,
  { reference, sellerId, mode }: ReceivableKey,
  key: string,
  asked: string,
): Promise<RefundRow | undefined> {
  const [earlier] = await selectRefunds(tx, '(key, seller_id, mode) = ($1, $2, $3)', [key, sellerId, mode]);
  if (!earlier || (earlier.reference === reference && earlier.asked === asked)) return earlier;
  throw new ConflictException(
    `This key was used for another request: ${earlier.amount} ${earlier.currency} of the order ${earlier.reference}.`,
  );
}

async function amountFor(
  tx: Transaction,
  order: ReceivableKey,
  asked: string,
): Promise<Pick<RefundRow, 'amount' | 'currency'>> {
  // In this order, a request that ends between the two reads is seen as unfinished, and its money as gone.
  const unfinished = (await refundsOf(tx, order)).filter(isUnfinished);
  const { state } = (await readReceivable(tx, order)) ?? {};
  if (!state) throw new NotFoundException(NOT_DECLARED);
  const { currency } = state;
  const held = asked === 'excess' ? state.excess! : state.paidAmount;
  const left = max([ZERO, subtract(held, outstanding(unfinished, state))]);
  const amount = asked === 'excess' || asked === 'all' ? left : asked;
  if (!isZero(amount) && compare(amount, left) <= 0) return { amount, currency };
  const what = asked === 'excess' ? 'an excess of ' : '';
  throw new ConflictException(
    `There is not that much to refund. The order has ${what}${left} ${currency} left, after the refunds that were already requested.`,
  );
}
