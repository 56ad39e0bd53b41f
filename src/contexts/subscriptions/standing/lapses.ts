import { Injectable } from '@nestjs/common';
import type { EventEnvelope } from '../../../events/index.js';
import type { Queryable } from '../../../platform/database/database.js';
import { Settings } from '../../../platform/settings/settings.js';
import type { Fields } from '../../../platform/values/fields.js';
import {
  type DeadlineRule,
  Deadlines,
  type DeadlineSubject,
  type Judgement,
  type Moment,
  type Sync,
} from '../../../sync/index.js';
import { PaymentDisputeLost, PaymentDisputeWon, PaymentRefunded } from '../../payments/index.js';
import { searchInvoices } from '../fetch-invoice.js';
import * as invoiceEvents from '../invoice.events.js';
import type { Invoice } from '../invoice.js';
import { HEX_ID } from '../notifications.js';
import * as subscriptionEvents from '../subscription.events.js';
import { SUBSCRIPTION } from '../subscription.rules.js';
import { judgeLapse, type LapseMemo } from './judge-lapse.js';
import { loadFacts } from './load-facts.js';

/** The renewal, a later one that is only scheduled, and the period that has ended. */
const NEWEST_INVOICES = 3;

const { SubscriptionLapsed, SubscriptionReinstated } = subscriptionEvents;
const TRIGGERS = [
  ...Object.values({ ...subscriptionEvents, ...invoiceEvents }),
  PaymentRefunded,
  PaymentDisputeLost,
  PaymentDisputeWon,
]
  .filter((event) => event !== SubscriptionLapsed && event !== SubscriptionReinstated)
  .flatMap((event) => ('type' in event ? event.type : []));

/** Written as the index resources_naming_payments has it. */
const OF_PAYMENT = `
  SELECT state ->> 'subscriptionId' AS id FROM (
    SELECT * FROM recibo.resource_states
    WHERE kind <> 'payment' AND coalesce(indexed -> 'paymentIds', indexed -> 'paymentId') ? $1 OFFSET 0) naming
  WHERE kind = 'invoice' AND seller_id = $2 AND state ->> 'subscriptionId' IS NOT NULL`;

/** Emits `subscription.lapsed` and `subscription.reinstated`. */
@Injectable()
export class Lapses implements DeadlineRule<LapseMemo> {
  readonly kind = SUBSCRIPTION.kind;
  readonly triggers = TRIGGERS;

  constructor(
    private readonly settings: Settings,
    deadlines: Deadlines,
  ) {
    deadlines.add(this);
  }

  async idsOf({ resource, sellerId, data }: EventEnvelope, database: Queryable): Promise<string[]> {
    if (resource.kind === this.kind) return [resource.id];
    if ('invoice' in data) {
      const { subscriptionId } = data.invoice as Invoice;
      return subscriptionId === null ? [] : [subscriptionId];
    }
    return (await database.query<{ id: string }>(OF_PAYMENT, [resource.id, sellerId])).map(({ id }) => id);
  }

  async judge(
    subject: DeadlineSubject,
    moment: Moment<LapseMemo>,
    database: Queryable,
  ): Promise<Judgement<LapseMemo> | undefined> {
    const facts = await loadFacts(database, subject);
    return facts && judgeLapse({ ...facts, graceDays: this.settings.lapseGraceDays }, moment);
  }

  fetch(id: string, run: Parameters<DeadlineRule['fetch']>[1]): Promise<void> {
    // The retired API has no search for invoices.
    return HEX_ID.test(id) ? run('preapproval', syncNewestInvoices) : run('subscription');
  }
}

async function syncNewestInvoices(sync: Sync): Promise<void> {
  const dateOf = (invoice: Fields): string => invoice.time('debit_date') ?? invoice.time('date_created') ?? '';
  const newest = (await searchInvoices(sync, { preapproval_id: sync.id }))
    .filter((invoice) => invoice.text('preapproval_id') === sync.id)
    .sort((left, right) => dateOf(right).localeCompare(dateOf(left)));
  for (const invoice of newest.slice(0, NEWEST_INVOICES))
    await sync.runTopic('authorized_payment', invoice.requiredText('id'));
}
