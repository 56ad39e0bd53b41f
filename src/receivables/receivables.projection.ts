import {
  PaymentApproved,
  PaymentDisputeLost,
  PaymentEvent,
  PaymentRefunded,
} from '../contexts/payments/payment.events.js';
import { isChargebackLost, type Payment, wasPaid } from '../contexts/payments/payment.js';
import { type NewEvent, Projection, type Projector, type ReciboEvent } from '../events/index.js';
import { type Amount, compare, groupBy, subtract, sum, type Transaction, ZERO } from '../platform/index.js';
import { nameOf, type ReceivableKey, review, type Review } from './receivable-book.js';
import type { Cause } from './settlement.js';

/** Gives the receivables that each sale counts for now, and counted for before if its reference was edited. */
const SAVE_SALES = `
  WITH given AS (
    SELECT given.*, (SELECT s FROM recibo.sales s WHERE payment_id = "paymentId" AND seller_id = "sellerId") AS known
    FROM jsonb_to_recordset($1) AS given ("paymentId" text, "sellerId" text, mode text, reference text, currency text,
      gross numeric, kept numeric, approval jsonb, change jsonb, app text, origin text)
  ), changed AS (
    SELECT * FROM given WHERE CASE WHEN (known).payment_id IS NULL THEN approval IS NOT NULL
      ELSE ((known).mode, (known).reference, (known).currency, (known).gross, (known).kept)
        IS DISTINCT FROM (mode, reference, currency, gross, kept) END
  ), saved AS (
    INSERT INTO recibo.sales
    SELECT "paymentId", "sellerId", mode, reference, currency, gross, kept, coalesce((known).approval, approval), change
    FROM changed
    ON CONFLICT (payment_id, seller_id) DO UPDATE SET mode = excluded.mode, reference = excluded.reference,
      currency = excluded.currency, gross = excluded.gross, kept = excluded.kept, change = excluded.change
  )
  SELECT "sellerId", app, origin, touched.* FROM changed,
    LATERAL (VALUES (mode, reference), ((known).mode, (known).reference)) AS touched (mode, reference)
  WHERE touched.reference IS NOT NULL`;

/** Keeps what each sale counts for, and adds up the receivables whose sales changed. */
@Projection()
export class ReceivablesProjection implements Projector {
  async project(events: readonly ReciboEvent[], tx: Transaction): Promise<NewEvent[]> {
    const ofPayments = events.filter((event): event is PaymentEvent => event instanceof PaymentEvent);
    if (ofPayments.length === 0) return [];
    const histories = groupBy(ofPayments, ({ sellerId, resource }) => `${sellerId}/${resource.id}`);
    const touched = await tx.query<Review>(SAVE_SALES, [JSON.stringify([...histories.values()].map(toSale))]);
    return review(tx, [...new Map(touched.map((one) => [nameOf(one), one])).values()]);
  }
}

/** Goes by the latest state alone, so a payment that is first seen refunded never counts as paid for a moment. */
function toSale(history: PaymentEvent[]): Omit<ReceivableKey, 'reference'> & Record<string, unknown> {
  const last = history.at(-1)!;
  const { payment } = last.data;
  const gross = sum([payment.amount, payment.shippingAmount]);
  const approval = history.find((event) => event instanceof PaymentApproved);
  const loss = history.findLast((event) => event instanceof PaymentRefunded || event instanceof PaymentDisputeLost);
  return {
    paymentId: payment.id,
    sellerId: last.sellerId,
    mode: last.mode,
    app: last.app,
    origin: last.origin,
    reference: payment.externalReference,
    currency: payment.currency,
    gross,
    kept: keptOf(payment, gross),
    approval: approval && toCause(approval),
    change: loss || !approval ? toCause(loss ?? last) : undefined,
  };
}

function keptOf(payment: Payment, gross: Amount): Amount {
  if (!payment.isSale || !wasPaid(payment) || isChargebackLost(payment) || payment.status === 'refunded') return ZERO;
  return compare(payment.refundedAmount, gross) < 0 ? subtract(gross, payment.refundedAmount) : ZERO;
}

function toCause({ app, occurredAt, historical }: PaymentEvent): Cause {
  return { app, occurredAt, historical };
}
