import {
  type EventDraft,
  NUMERIC_ID,
  type Sync,
  SyncCommand,
  type SyncCommandClass,
  TopicHandler,
} from '../../sync/index.js';
import { type Payment, wasPaid } from './payment.js';
import { NON_SALE, PAYMENT } from './payment.rules.js';
import { readPayment } from './read-payment.js';

export class SyncPayment extends SyncCommand<Payment> {}

@TopicHandler(SyncPayment, { name: 'payment', idPattern: NUMERIC_ID })
export class SyncPaymentHandler {
  execute({ sync }: SyncPayment): Promise<Payment> {
    return syncPayment(sync, SyncPayment);
  }
}

/** `saleEvents` are announced only if it is this seller's sale. If it is another's, `command` is run for them. */
export async function syncPayment(
  sync: Sync,
  command: SyncCommandClass,
  saleEvents?: readonly EventDraft[],
): Promise<Payment> {
  const answer = await sync.fetch(`/v1/payments/${sync.id}`);
  const fetched = readPayment(answer, sync.sellerId);
  const payment = fetched.isSale
    ? await sync.record(PAYMENT, fetched, answer, saleEvents)
    : await sync.record(NON_SALE, fetched, answer);

  const { collectorId, releaseStatus, releaseAt } = payment;
  // A marketplace can read its sellers' payments, and is sometimes the only one told about them.
  if (collectorId && collectorId !== sync.sellerId) await sync.enqueue(command, sync.id, { sellerId: collectorId });
  // Nothing changes at Mercado Pago when such a payment's date comes, so nothing would announce it.
  const awaitsDate = payment.isSale && wasPaid(payment) && !payment.released && releaseStatus === null;
  if (awaitsDate && releaseAt) sync.lookAgain(new Date(releaseAt));
  return payment;
}
