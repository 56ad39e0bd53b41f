import { type EventLog, newEvent, type NewEvent } from '../events/index.js';
import { ApiError, errorMask, SellerPaused } from '../mercadopago/index.js';
import { businessTime } from '../platform/database/database-time.js';
import type { Database, Transaction } from '../platform/database/database.js';
import { limitLockWaits } from '../platform/database/lock-waits.js';
import { waitForCallers } from '../platform/database/locks.js';
import type { JobQueue } from '../platform/queue/job-queue.js';
import { requireLease } from '../platform/queue/lease.js';
import type { Settings } from '../platform/settings/settings.js';
import { businessNow } from '../platform/values/clock.js';
import { describeError } from '../platform/values/errors.js';
import { isZero, subtract, ZERO } from '../platform/values/money.js';
import { act, nameOf, type ReceivableKey, type WaiverAction } from '../projections/receivables/index.js';
import { confirmationMs, type OuterJob } from '../sync/index.js';
import { afterCall, beforeCall, judgePart, KEY_MEMORY_MS, type SeenRefund, type Verdict } from './judge-part.js';
import { amountOf, isDone, type Part } from './part.js';
import { NextPart } from './next-part.js';
import type { RefundApi } from './refund-api.js';
import { isUnfinished, refundJob, type RefundRow, saveRefund, toRequest } from './refund-rows.js';
import { RefundFailed, RefundSucceeded } from './refund.events.js';
import { refusalOf } from './refusals.js';

export interface RefundServices {
  settings: Settings;
  database: Database;
  log: EventLog;
  jobs: JobQueue;
  api: RefundApi;
}

/** When the request's next step is due. `processing` waits for Mercado Pago, for as long as that takes. */
export type Pace = 'now' | 'soon' | 'processing' | { afterMs: number };

/** One step of one request. Whatever it is about to do at Mercado Pago is committed first. */
export class RefundRun {
  private readonly order: ReceivableKey;

  constructor(
    private readonly services: RefundServices,
    private readonly job: OuterJob,
    public request: RefundRow,
    /** The order's other requests. */
    private readonly others: readonly RefundRow[],
  ) {
    const { reference, sellerId, mode } = request;
    this.order = { reference, sellerId, mode };
  }

  async step(): Promise<Pace> {
    const open = this.request.parts.find((part) => !isDone(part));
    if (!open) return this.planPart();
    const verdict = await this.judge(open);
    if (verdict.next === 'done') return this.finishPart(open, verdict);
    if (verdict.next === 'processing') {
      await this.save({ status: 'pending', dismissed: false, reason: 'Mercado Pago is processing the refund' });
      return 'processing';
    }
    if (verdict.next === 'fail' && open.isProbe)
      return this.finishPart({ ...open, amount: ZERO }, { refundId: null, wasKnown: false });
    if (verdict.next === 'fail') return this.fail(verdict.reason ?? this.request.reason!, open);
    if (this.request.dismissed)
      return this.fail('An operator ended it, and Mercado Pago showed no refund for it', open);
    return verdict.next === 'send' ? this.send(open) : 'soon';
  }

  private get claimed(): Part['refundId'][] {
    return this.others.flatMap(({ parts }) => parts.map(({ refundId }) => refundId));
  }

  private async planPart(): Promise<Pace> {
    // After a restore, it may have been sent under a key that Mercado Pago has since forgotten.
    if (Date.now() - this.request.createdAt.getTime() > KEY_MEMORY_MS)
      return this.fail('It could not be sent within 23 hours. Check the order before you request it again');
    const planned = await new NextPart(this.services, this.request, this.claimed).plan(this.job);
    if (planned === 'again') return 'now';
    if ('failure' in planned) return this.fail(planned.failure);
    const { part } = planned;
    await this.save(
      { parts: [...this.request.parts, part], reason: null },
      part.waives ? [{ type: 'waive', refund: part.amount }] : [],
    );
    return this.send(part);
  }

  private async judge(part: Part): Promise<Verdict> {
    const { api, database, settings } = this.services;
    // The time is read first: a fetch says nothing of what happened after it.
    const now = await businessTime(database);
    const failure = await api.sync(this.job, part).then(
      () => undefined,
      (error: unknown) => ({ error }),
    );
    const recorded = await api.recorded(this.order.sellerId, part);
    const refunds = recorded.refunds.filter(({ id }) => !this.claimed.includes(id));
    const judgeWith = (more: readonly SeenRefund[]): Verdict =>
      judgePart(part, { ...recorded, refunds: [...refunds, ...more] }, now, confirmationMs(settings));
    const verdict = judgeWith([]);
    // A refund with another id than the response's may be someone else's, while this one is in process.
    if (verdict.next === 'done' && verdict.refundId === (part.namedId ?? verdict.refundId)) return verdict;
    if (failure) throw failure.error;
    if (!part.isInDoubt) return verdict;
    const unfinished = await api.unfinished(this.job, part);
    if (unfinished) return judgeWith(unfinished);
    return verdict.next === 'fail' && verdict.reason === undefined ? { next: 'fetch_again' } : verdict;
  }

  private async send(part: Part): Promise<Pace> {
    const { api, database, settings } = this.services;
    await this.save({ parts: this.withOpenPart(beforeCall(part)) });
    try {
      const result = await api.send(this.job.account, this.request, part);
      await this.save({
        parts: this.withOpenPart(afterCall(part, result, await businessTime(database))),
        reason: 'Mercado Pago accepted the refund, and does not show it yet',
      });
      return part.sends === 0 ? 'now' : 'soon';
    } catch (error) {
      const reason = errorMask(settings)(describeError(error));
      await this.save({
        parts: this.withOpenPart(afterCall(part, refusalOf(error), await businessTime(database))),
        reason,
      });
      const afterMs =
        error instanceof SellerPaused ? error.remainingMs : error instanceof ApiError && error.details.retryAfterMs;
      return afterMs ? { afterMs } : 'soon';
    }
  }

  private async finishPart(
    part: Part,
    { refundId, wasKnown }: Omit<Extract<Verdict, { next: 'done' }>, 'next'>,
  ): Promise<Pace> {
    const parts = this.withOpenPart({ ...part, refundId });
    const rest = subtract(this.request.amount, amountOf(parts));
    const status = isZero(rest) ? 'succeeded' : 'pending';
    const actions: WaiverAction[] = wasKnown
      ? [...undoWaiver(part), { type: 'waive', refund: part.amount, recorded: { rest } }]
      : [];
    await this.save({ parts, status, reason: null, dismissed: false }, actions);
    return 'now';
  }

  private async fail(reason: string, open?: Part): Promise<Pace> {
    await this.save({ status: 'failed', reason }, open && undoWaiver(open));
    return 'now';
  }

  /** The open part is always the last. */
  private withOpenPart(part: Part): Part[] {
    return [...this.request.parts.slice(0, -1), part];
  }

  private async save(
    changes: Partial<Pick<RefundRow, 'parts' | 'status' | 'reason' | 'dismissed'>>,
    actions: readonly WaiverAction[] = [],
  ): Promise<void> {
    const request = { ...this.request, ...changes };
    await this.services.log.transaction(async (tx) => {
      const events = await this.changeWaiver(tx, actions);
      await saveRefund(tx, request, changes.dismissed);
      await requireLease(tx, this.job.job);
      if (isUnfinished(request)) return events;
      await this.services.jobs.enqueue(this.others.filter(isUnfinished).slice(0, 1).map(refundJob), tx);
      return [...events, eventOf(request, this.job.account.app)];
    });
    this.request = request;
  }

  private async changeWaiver(tx: Transaction, actions: readonly WaiverAction[]): Promise<NewEvent[]> {
    if (actions.length === 0) return [];
    await limitLockWaits(tx);
    await waitForCallers(tx, [nameOf(this.order)]);
    const events: NewEvent[] = [];
    for (const action of actions) events.push(...(await act(tx, [{ ...this.order, action }], this.job.account.app)));
    return events;
  }
}

function undoWaiver({ waives, amount }: Part): WaiverAction[] {
  return waives ? [{ type: 'unwaive', refund: amount }] : [];
}

function eventOf(request: RefundRow, app: string): NewEvent {
  const { key, sellerId, mode, status } = request;
  const Event = status === 'succeeded' ? RefundSucceeded : RefundFailed;
  const facts = {
    app,
    sellerId,
    mode,
    resource: { kind: 'refund', id: key },
    origin: 'admin',
    historical: false,
  } as const;
  return newEvent(Event, `${Event.type}:${mode}`, {
    ...facts,
    occurredAt: new Date(businessNow()).toISOString(),
    data: { refund: toRequest(request) },
  });
}
