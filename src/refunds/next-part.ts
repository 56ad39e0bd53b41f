import { businessTime } from '../platform/database/database-time.js';
import type { Database } from '../platform/database/database.js';
import { type Amount, compare, isZero, subtract, sum } from '../platform/values/money.js';
import { DAY } from '../platform/values/time.js';
import {
  countedSales,
  holdsMoney,
  type Money,
  readReceivable,
  type Receivable,
} from '../projections/receivables/index.js';
import type { OuterJob } from '../sync/index.js';
import { amountOf, type Part, type Target } from './part.js';
import { newestFirst, spread, wasShare } from './plan.js';
import type { RefundApi } from './refund-api.js';
import type { RefundRow } from './refund-rows.js';

/** `again`: the fetch changed which payment is next, so that one must be fetched too. */
export type Planned = { part: Part } | { failure: string } | 'again';

/** Chooses a request's next payment from a fresh fetch, so that the refunds which exist already are known. */
export class NextPart {
  private readonly left: Amount;

  constructor(
    private readonly services: { database: Database; api: RefundApi },
    private readonly request: RefundRow,
    /** The ids of the refunds that belong to the order's other requests. */
    private readonly claimed: readonly Part['refundId'][],
  ) {
    this.left = subtract(request.amount, amountOf(request.parts));
  }

  async plan(job: OuterJob): Promise<Planned> {
    const { left } = this;
    const { asked, currency } = this.request;
    const fetched = (spread(left, (await this.read()).sales) ?? []).map(({ sale }) => resourceOf(sale));
    for (const resource of fetched) await this.services.api.sync(job, resource);
    const { state, sales } = await this.read();
    const probe = await this.probeAmong(sales, state);
    if (probe) return { part: probe };

    const [share] = spread(left, sales) ?? [];
    if (!share) return { failure: `The order no longer holds ${left} ${currency}` };
    if (asked === 'excess' && compare(state.excess!, left) < 0)
      return { failure: `The order no longer has an excess of ${left} ${currency}` };
    if (!fetched.some(({ id }) => id === resourceOf(share.sale).id)) return 'again';
    const part = await this.partOf(share.sale, share.amount, state);
    return part ? { part } : { failure: `The order ${share.sale.orderId} does not show the payment to refund` };
  }

  private async read(): Promise<{ state: Receivable; sales: Money[] }> {
    const { database } = this.services;
    const { reference, sellerId, mode, parts, currency } = this.request;
    const order = { reference, sellerId, mode };
    const { state } = (await readReceivable(database, order))!;
    const sales = state.currency === currency ? await countedSales(database, order, state) : [];
    // A payment that has had its part holds nothing more, even if its record lags behind its order's.
    return { state, sales: sales.filter((sale) => !parts.some((part) => !isZero(part.amount) && isOf(part, sale))) };
  }

  /** Without it, a request that is repeated after a restore would skip the payment that it emptied, and refund the next. */
  private async probeAmong(sales: readonly Money[], state: Receivable): Promise<Part | undefined> {
    const { api, database } = this.services;
    const { sellerId, parts } = this.request;
    const since = (await businessTime(database)) - DAY;
    for (const sale of newestFirst(sales)) {
      const isRecent = compare(sale.kept, sale.gross) < 0 && Date.parse(sale.change.occurredAt) > since;
      const target = isRecent && !parts.some((part) => isOf(part, sale)) && (await api.targetOf(sale));
      const refunds = target ? (await api.recorded(sellerId, target)).refunds : [];
      const fitting = refunds.find(
        ({ id, amount, state: end }) =>
          end === 'done' && !this.claimed.includes(id) && amount && wasShare(amount, this.left, sale),
      );
      const part = fitting && (await this.partOf(sale, fitting.amount!, state));
      if (part) return { ...part, refundedAfter: state.refundedAmount!, waives: false, isProbe: true };
      if (holdsMoney(sale)) return undefined;
    }
    return undefined;
  }

  private async partOf(sale: Money, amount: Amount, state: Receivable): Promise<Part | undefined> {
    const { api, database } = this.services;
    const found = await api.targetOf(sale);
    if (!found) return undefined;
    const { isAll, ...target } = found;
    return {
      ...target,
      amount,
      isWhole: isAll && compare(amount, sale.gross) === 0,
      known: (await api.recorded(this.request.sellerId, target)).refunds.map(({ id }) => id),
      refundedAfter: sum([state.refundedAmount!, amount]),
      waives: compare(this.left, state.paidAmount) < 0,
      plannedAt: await businessTime(database),
      sends: 0,
      isInDoubt: false,
    };
  }
}

function resourceOf({ orderId, paymentId }: Money): Pick<Target, 'kind' | 'id'> {
  return orderId === null ? { kind: 'payment', id: paymentId! } : { kind: 'order', id: orderId };
}

function isOf({ id, transactionId }: Part, sale: Money): boolean {
  return id === resourceOf(sale).id && transactionId === (sale.transactionId ?? transactionId);
}
