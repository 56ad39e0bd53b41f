import {
  type EventDraft,
  isOpen,
  NUMERIC_ID,
  type Sync,
  SyncCommand,
  type SyncCommandClass,
  TopicHandler,
} from '../../sync/index.js';
import { type Payment, wasPaid } from './payment.js';
import { PAYMENT } from './payment.rules.js';
import { readPayment } from './read-payment.js';

/** Fetches a payment, records it and books it. */
export class SyncPayment extends SyncCommand<Payment> {}

@TopicHandler(SyncPayment, {
  name: 'payment',
  idPattern: NUMERIC_ID,
  read: ({ body }) => (body.text('action') === 'payment.updated' ? { hints: { isUpdated: true } } : {}),
})
export class SyncPaymentHandler {
  async execute({ sync }: SyncPayment): Promise<Payment> {
    const payment = await syncPayment(sync, SyncPayment);
    // The notification has no status. But an open payment rarely changes and stays open, so the response may be stale.
    if (sync.hints.flag('isUpdated') && isOpen(PAYMENT, payment)) sync.lookAgain('soon');
    return payment;
  }
}

/** `saleEvents` are emitted only for this seller's own sale. For another seller's, `command` is queued for that seller. */
export async function syncPayment(
  sync: Sync,
  command: SyncCommandClass,
  saleEvents?: readonly EventDraft[],
): Promise<Payment> {
  const response = await sync.fetch(`/v1/payments/${sync.id}`);
  const fetched = readPayment(response, sync.sellerId);
  if (Number(fetched.id) !== Number(sync.id)) throw new TypeError('The response is for another payment');
  const payment = await sync.record(PAYMENT, fetched, response, saleEvents);

  const { collectorId, releaseStatus, releaseAt } = payment;
  // A marketplace can read its sellers' payments, and is sometimes the only one told about them.
  if (collectorId && collectorId !== sync.sellerId) await sync.enqueue(command, sync.id, { sellerId: collectorId });
  // A payment with no release status does not change on its release date, so Mercado Pago sends no notification.
  const awaitsDate = payment.isSale && wasPaid(payment) && !payment.released && releaseStatus === null;
  if (awaitsDate && releaseAt) sync.lookAgain(new Date(releaseAt));
  return payment;
}
