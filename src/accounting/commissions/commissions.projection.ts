import { Injectable } from '@nestjs/common';
import * as payments from '../../contexts/payments/index.js';
import { LogFollowers, recordedAfter } from '../../events/index.js';
import { Accounts } from '../../mercadopago/index.js';
import { Database, type Transaction } from '../../platform/database/database.js';
import { Settings } from '../../platform/settings/settings.js';
import { Fields } from '../../platform/values/fields.js';
import { groupBy } from '../../platform/values/group-by.js';
import { bookedAmong, bookKey, stateAt } from '../../projections/ledger/index.js';
import { loadStored } from '../../sync/index.js';
import { commissionBalances, isCommission, KEY_PREFIX } from './commission.js';

type PaymentEvent = payments.PaymentEvent;

const PAYMENT_EVENT_TYPES = Object.values(payments).flatMap((one) =>
  typeof one === 'function' && 'type' in one ? String(one.type) : [],
);

/** Books the commissions of connected sellers' sales in the platform's book. It starts from the beginning, so it finds stored payments. */
@Injectable()
export class CommissionsProjection {
  /** The applications that have connected sellers and an account of their own. */
  private readonly apps: string[];

  constructor(
    private readonly accounts: Accounts,
    settings: Settings,
    database: Database,
    followers: LogFollowers,
  ) {
    this.apps = [...settings.applications.values()].flatMap(({ name, oauth, accessToken }) =>
      oauth && accessToken ? name : [],
    );
    if (this.apps.length === 0) return;
    followers.add({
      name: 'recibo.commissions',
      types: PAYMENT_EVENT_TYPES,
      batchSize: 200,
      database,
      project: (events, tx) => this.project(events as PaymentEvent[], tx),
      // A rebuild books what was passed over, such as the sales of an application that had no token yet.
      reset: () => Promise.resolve(),
    });
  }

  private async project(events: readonly PaymentEvent[], tx: Transaction): Promise<void> {
    const ofApps = events.filter(({ app }) => this.apps.includes(app));
    const histories = groupBy(ofApps, ({ sellerId, resource }) => `${KEY_PREFIX}${sellerId}/${resource.id}`);
    const booked = await bookedAmong(tx, [...histories.keys()]);
    for (const [key, history] of histories) {
      if (!booked.has(key) && !history.some(({ data }) => data.payment.charges.some(isCommission))) continue;
      const last = booked.get(key);
      await this.book(tx, key, last ? await recordedAfter(tx, last, history) : history);
    }
  }

  private async book(tx: Transaction, key: string, history: readonly PaymentEvent[]): Promise<void> {
    for (const [index, event] of history.entries()) {
      const { id: eventId, type: cause, occurredAt, mode } = event;
      const { sellerId } = await this.accounts.own(event.app);
      if (event.sellerId === sellerId || (await marketplaceOwnerOf(tx, event)) !== sellerId) continue;
      const payment = stateAt(history, index);
      const { id: paymentId, currency, externalReference: reference } = payment;
      const balances = commissionBalances(payment);
      await bookKey(tx, { key, sellerId, mode, currency, paymentId, balances, reference, occurredAt, eventId, cause });
    }
  }
}

/** Only the events of an earlier release lack this id and need a query. The stored response has it. */
async function marketplaceOwnerOf(
  tx: Transaction,
  { sellerId, data: { payment } }: PaymentEvent,
): Promise<string | null> {
  if (payment.marketplaceOwnerId !== undefined) return payment.marketplaceOwnerId;
  const stored = await loadStored(tx, payments.PAYMENT, sellerId, [payment.id]);
  return new Fields(stored.get(payment.id)?.answer).text('marketplace_owner');
}
