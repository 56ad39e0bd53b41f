import { isNotFound } from '../../mercadopago/index.js';
import type { Fields } from '../../platform/values/fields.js';
import { DAY } from '../../platform/values/time.js';
import {
  isOpen,
  lagsBehind,
  NUMERIC_ID,
  type Sync,
  SyncCommand,
  TopicHandler,
  type TopicReading,
  type Wire,
} from '../../sync/index.js';
import { syncPayments, syncPaymentsFirst } from './find-payments.js';
import { ORDER_OF_PAYMENT, ORDER_SEARCH } from './finding-orders.js';
import { chargebackIdsOf, readOrder, stageOf } from './order.js';
import { byOrderDetail, byOrderStatus, ORDER } from './order.rules.js';
import { lacksItsPayment } from './paid-transactions.js';

const MAX_NOTIFIED_CASES = 4;

class SyncOrder extends SyncCommand {}

@TopicHandler(SyncOrder, {
  name: 'order',
  idPattern: /^(ORD[\dA-Z]+|[\dA-Z]{26})$/i,
  read,
  follows: [ORDER_OF_PAYMENT],
  search: ORDER_SEARCH,
})
export class SyncOrderHandler {
  async execute({ sync }: SyncOrder): Promise<void> {
    const notifiedCases = sync.hints.text('caseIds')?.split(',') ?? [];
    let response: Fields;
    try {
      response = await sync.fetch(`/v1/orders/${sync.id}`);
    } catch (error) {
      // A chargeback can come when its order is too old to be read. The case is then all there is to record.
      if ((await syncChargebacks(sync, notifiedCases)) === 0 || !isNotFound(error)) throw error;
      return sync.lookAgain('soon');
    }
    const fetched = readOrder(response);
    const synced = await syncPaymentsFirst(sync, fetched);
    const order = await sync.record(ORDER, fetched, response);
    if (lagsBehind(sync.hints, stageOf(order)!, byOrderStatus, byOrderDetail.rank(order.statusDetail) || Infinity))
      sync.lookAgain('soon');
    if (lacksItsPayment(order)) sync.lookAgain('soon');
    if (isOpen(ORDER, order)) sync.lookAgain('later', 30 * DAY);
    const isDisputed = order.status === 'charged_back' && order.statusDetail === 'in_process';
    if (isDisputed) sync.lookAgain('later', 365 * DAY);
    if (order.refunds?.some(({ status }) => status === 'processing')) {
      sync.lookAgain('soon');
      sync.lookAgain('later', 30 * DAY);
    }

    // Both run even if one fails, because a chargeback can name a payment that the search does not find.
    const results = await Promise.allSettled([
      syncPayments(sync, order, synced),
      syncChargebacks(sync, [...order.chargebackIds, ...notifiedCases]),
    ]);
    for (const result of results) if (result.status === 'rejected') throw result.reason;
  }
}

/** The short form of the body has the status only in its action. */
function read({ body }: Wire): TopicReading {
  const data = body.object('data');
  const inAction = /^order\.(processed|canceled|refunded|expired|failed|action_required|charged_back)$/.exec(
    body.text('action') ?? '',
  );
  const statusDetail = data.text('status_detail');
  const status = stageOf({ status: data.text('status') ?? inAction?.[1] ?? null, statusDetail });
  const cases = chargebackIdsOf(data).filter((id) => NUMERIC_ID.test(id));
  return {
    hints: { status, caseIds: cases.slice(-MAX_NOTIFIED_CASES).join(',') || null },
    rank: [byOrderStatus.rank(status), byOrderDetail.rank(statusDetail)],
  };
}

/**
 * Mercado Pago notifies an order's chargeback only through the order. Its documentation says that the case can be
 * fetched by this id, but that is unconfirmed, so a 404 schedules a re-fetch and does not fail the job. Returns the
 * number of cases that it recorded.
 */
async function syncChargebacks(sync: Sync, caseIds: readonly string[]): Promise<number> {
  let recorded = 0;
  for (const id of new Set(caseIds.filter((caseId) => NUMERIC_ID.test(caseId)))) {
    try {
      await sync.runTopic('chargeback', id);
      recorded += 1;
    } catch (error) {
      if (!isNotFound(error)) throw error;
      sync.lookAgain('soon');
    }
  }
  return recorded;
}
