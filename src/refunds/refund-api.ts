import { Injectable } from '@nestjs/common';
import { LosslessNumber } from 'lossless-json';
import { ORDER, paidTransactions, stageOf } from '../contexts/orders/index.js';
import { PAYMENT } from '../contexts/payments/index.js';
import { type Account, MercadoPagoClient } from '../mercadopago/index.js';
import { WorkerDatabase } from '../platform/database/pools.js';
import { Fields } from '../platform/values/fields.js';
import { tryParseJson } from '../platform/values/json.js';
import { compare } from '../platform/values/money.js';
import { sha256 } from '../platform/values/secrets.js';
import type { Money } from '../projections/receivables/index.js';
import { loadStored, type OuterJob, SyncRunner } from '../sync/index.js';
import type { Evidence, SeenRefund } from './judge-part.js';
import type { Part, Target } from './part.js';
import type { RefundRow } from './refund-rows.js';

/** Without it, a Pix refund that is delayed responds 400, and is not listed. */
const SHOW_IN_PROCESS = { 'x-render-in-process-refunds': 'true' };

/** The calls that a refund makes, in the Payments API and in the Orders API. */
@Injectable()
export class RefundApi {
  constructor(
    private readonly database: WorkerDatabase,
    private readonly client: MercadoPagoClient,
    private readonly syncs: SyncRunner,
  ) {}

  /** Fetches and records it, as any sync does. */
  sync(job: OuterJob, { kind, id }: Pick<Target, 'kind' | 'id'>): Promise<void> {
    return this.syncs.runWithin(job, { topic: kind, id, origin: 'admin' });
  }

  /** Returns nothing for an order that does not show which of its payments the sale is. */
  async targetOf(sale: Money): Promise<(Target & { isAll: boolean }) | undefined> {
    const { sellerId, paymentId, orderId, transactionId, gross } = sale;
    if (orderId === null) return { kind: 'payment', id: paymentId!, transactionId: null, isAll: true };
    const order = (await loadStored(this.database, ORDER, sellerId, [orderId])).get(orderId)?.state;
    const paid = order ? paidTransactions(order) : [];
    const isAll = paid.length === 1 && compare(paid[0]!.gross, gross) === 0;
    const own =
      paid.find((one) => one.id === transactionId || (paymentId !== null && one.paymentId === paymentId)) ??
      (isAll ? paid[0] : undefined);
    return own?.id ? { kind: 'order', id: orderId, transactionId: own.id, isAll } : undefined;
  }

  /** What is recorded of its refunds. */
  async recorded(sellerId: string, { kind, id, transactionId }: Target): Promise<Evidence> {
    if (kind === 'payment') {
      const { refunds } = (await loadStored(this.database, PAYMENT, sellerId, [id])).get(id)!.state;
      return {
        refunds: refunds.map((refund) => ({ ...refund, state: stateOf(refund.status) })),
        isRefundedUnlisted: false,
      };
    }
    const order = (await loadStored(this.database, ORDER, sellerId, [id])).get(id)!.state;
    const own = (order.refunds ?? []).filter((refund) => (refund.transactionId ?? transactionId) === transactionId);
    const refunds = own.map(({ id: refundId, amount, status }, index) => ({
      id: refundId ?? `#${index}`,
      amount,
      state: stateOf(status),
    }));
    return { refunds, isRefundedUnlisted: refunds.length === 0 && stageOf(order) === 'refunded' };
  }

  /** A payment does not show a refund that is in process. This list does. Returns nothing if it cannot be read. */
  async unfinished({ account, abandoned: signal }: OuterJob, { kind, id }: Target): Promise<SeenRefund[] | undefined> {
    if (kind !== 'payment') return [];
    const request = { path: `/v1/payments/${id}/refunds`, headers: SHOW_IN_PROCESS, signal };
    const listed = await this.client.send(account, request).then(
      ({ body }) => tryParseJson(body),
      () => undefined,
    );
    if (!Array.isArray(listed)) return undefined;
    return new Fields({ listed })
      .objects('listed')
      .map((refund) => ({
        id: refund.text('id') ?? '',
        amount: refund.amount('amount'),
        state: stateOf(refund.text('status')),
      }))
      .filter(({ state }) => state !== 'done');
  }

  /** Returns the id of the refund that the response names. A repeated call can have an empty body. */
  async send(account: Account, request: RefundRow, part: Part): Promise<{ namedId: string | undefined }> {
    const { kind, id, transactionId, amount, isWhole, known } = part;
    const headers = { ...SHOW_IN_PROCESS, 'x-idempotency-key': idempotencyKeyOf(request, part) };
    const [path, partial] =
      kind === 'payment'
        ? [`/v1/payments/${id}/refunds`, { amount: new LosslessNumber(amount) }]
        : [`/v1/orders/${id}/refund`, { transactions: [{ id: transactionId, amount }] }];
    const response = await this.client.send(account, { path, headers, body: isWhole ? {} : partial });
    const body = new Fields(tryParseJson(response.body));
    if (kind === 'payment') return { namedId: body.text('id') ?? undefined };
    const ids = body
      .object('transactions')
      .objects('refunds')
      .flatMap((refund) => refund.text('id') ?? []);
    // If the response lists all of the order's refunds, only a new one can be this part's.
    return { namedId: ids.length === 1 ? ids[0] : ids.find((one) => !known.includes(one)) };
  }
}

/** It depends on nothing that is stored, so a request that is repeated after a restore has the same one. */
function idempotencyKeyOf({ sellerId, mode, key }: RefundRow, { id, transactionId }: Target): string {
  return `recibo-${sha256(JSON.stringify([sellerId, mode, key, id, transactionId])).toString('hex', 0, 24)}`;
}

/** A status that is not known may still move money. */
function stateOf(status: string | null): SeenRefund['state'] {
  if (status === 'approved' || status === 'processed') return 'done';
  return /^(rejected|failed|cancell?ed)$/.test(status ?? '') ? 'failed' : 'processing';
}
