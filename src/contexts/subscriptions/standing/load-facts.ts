import type { Mode } from '../../../mercadopago/index.js';
import type { Queryable } from '../../../platform/database/database.js';
import { Fields } from '../../../platform/values/fields.js';
import { findResources, loadStored } from '../../../sync/index.js';
import { PAYMENT } from '../../payments/index.js';
import type { Invoice } from '../invoice.js';
import { INVOICE } from '../invoice.rules.js';
import type { Subscription } from '../subscription.js';
import { SUBSCRIPTION } from '../subscription.rules.js';
import type { StandingFacts } from './standing.js';

/** A daily subscription takes 27 years to have more. */
const MAX_INVOICES = 10_000;

export type StoredFacts = Pick<StandingFacts, 'instalments' | 'trial'> & { subscription: Subscription };

/** The payments are read as they are now, since a refund need not change their invoices. */
export async function loadFacts(
  database: Queryable,
  { id, sellerId, mode }: { id: string; sellerId: string; mode: Mode },
): Promise<StoredFacts | undefined> {
  const stored = (await loadStored(database, SUBSCRIPTION, sellerId, [id])).get(id);
  if (!stored) return undefined;
  const rows = await findResources(database, { kind: INVOICE.kind, parentId: id, sellerId, mode }, MAX_INVOICES);
  const invoices = rows.map(({ state }) => state as Invoice);
  const payments = await loadStored(
    database,
    PAYMENT,
    sellerId,
    invoices.flatMap(({ paymentId }) => paymentId ?? []),
  );
  // From the stored response, which every release has kept.
  const trial = new Fields(stored.answer).object('auto_recurring').object('free_trial');
  return {
    subscription: stored.state,
    instalments: invoices.map((invoice) => ({ invoice, payment: payments.get(invoice.paymentId ?? '')?.state })),
    trial: { frequency: trial.integer('frequency'), frequencyType: trial.text('frequency_type') },
  };
}
