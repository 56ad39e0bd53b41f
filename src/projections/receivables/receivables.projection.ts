import { PaymentEvent } from '../../contexts/payments/payment.events.js';
import { EVENT_TRACES, type NewEvent, Projection, type Projector, type ReciboEvent } from '../../events/index.js';
import type { Transaction } from '../../platform/database/database.js';
import { groupBy } from '../../platform/values/group-by.js';
import { review, type Review } from './receivable-book.js';
import { changedSale, type Sale } from './sale.js';
import { SALES_OF_PAYMENTS, SAVE_SALES } from './sales.sql.js';

/** Keeps what each sale counts for, and adds up the receivables whose sales changed. */
@Projection()
export class ReceivablesProjection implements Projector {
  async project(events: readonly ReciboEvent[], tx: Transaction): Promise<NewEvent[]> {
    const ofPayments = events.filter((event): event is PaymentEvent => event instanceof PaymentEvent);
    if (ofPayments.length === 0) return [];
    const stored = await tx.query<Sale>(SALES_OF_PAYMENTS, [ofPayments.map(({ resource }) => resource.id)]);
    const known = new Map(stored.map((sale) => [`${sale.sellerId}/${sale.paymentId}`, sale]));

    const changed: Sale[] = [];
    const reviews: Review[] = [];
    for (const [payment, history] of groupBy(ofPayments, ({ sellerId, resource }) => `${sellerId}/${resource.id}`)) {
      const before = known.get(payment);
      const sale = changedSale(history, before);
      if (!sale) continue;
      changed.push(sale);
      const { app, origin } = history.at(-1)!;
      const trace = EVENT_TRACES.get(history.at(-1)!);
      // A sale whose reference was edited also leaves the receivable that it counted for.
      for (const { reference, sellerId, mode } of [before ?? sale, sale]) {
        if (reference !== null) reviews.push({ reference, sellerId, mode, app, origin, trace });
      }
    }
    if (changed.length > 0) await tx.query(SAVE_SALES, [JSON.stringify(changed)]);
    return review(tx, reviews);
  }
}
