import { Logger } from '@nestjs/common';
import { PaymentEvent } from '../../contexts/payments/payment.events.js';
import { Projection, type Projector, type ReciboEvent } from '../../events/index.js';
import type { Transaction } from '../../platform/database/database.js';
import { groupBy } from '../../platform/values/group-by.js';
import { entriesFor, type NewEntry } from './entries.js';
import { SUSPENSE } from './implied-balances.js';
import { loadPosted, post } from './journal.js';

/** Posts the difference between what each payment implies and what it has. Its caller holds the payments' locks. */
@Projection()
export class LedgerProjection implements Projector {
  private readonly logger = new Logger('Recibo');

  async project(events: readonly ReciboEvent[], tx: Transaction): Promise<void> {
    const ofPayments = events.filter((event): event is PaymentEvent => event instanceof PaymentEvent);
    if (ofPayments.length === 0) return;
    const balances = await loadPosted(tx, [...new Set(ofPayments.map(({ resource }) => resource.id))]);
    const posted = groupBy(balances, ({ sellerId, paymentId }) => `${sellerId}/${paymentId}`);
    const histories = groupBy(ofPayments, ({ sellerId, resource }) => `${sellerId}/${resource.id}`);
    const entries = [...histories].flatMap(([key, history]) => entriesFor(history, posted.get(key) ?? []));
    await post(tx, entries);
    tx.afterCommit(() => entries.forEach((entry) => this.alertOnSuspense(entry)));
  }

  private alertOnSuspense({ postings, sellerId, paymentId, currency }: NewEntry): void {
    const amount = postings.get(SUSPENSE);
    if (amount === undefined) return;
    const msg = "Posted to suspense: the payment's charges do not explain its net";
    this.logger.warn({ msg, sellerId, paymentId, currency, amount });
  }
}
