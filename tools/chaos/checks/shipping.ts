// The checks of what the shop did. What a purchase calls for is worked out from Mercado Pago's payments alone.
import type { PaymentBody } from '../../../src/testing/simulator/index.js';
import { type Facts, paymentsOf, type Purchase } from '../facts.js';
import { type Check, groupBy, tally } from './check.js';
import type { Evidence, Shipment } from './evidence.js';
import { cents, grossOf, keptOf } from './payment-model.js';

interface Standing extends Purchase {
  /** The last bodies of the live payments that have its seller, reference and currency. */
  payments: PaymentBody[];
  /** Whether it was cancelled, or had expired, when its money came. */
  isLate: boolean;
  /** Whether it has its whole amount at the end, and had it in time. */
  staysPaid: boolean;
}

/** A purchase whose money came and went may ship or not, because Recibo may never have seen it paid. */
export function checkShipments(shipper: string, facts: Facts, shipments: readonly Shipment[]): Check {
  const keyOf = ({ reference, sellerId }: Shipment | Purchase): string => `${reference} of seller ${sellerId}`;
  const byPurchase = groupBy(shipments, keyOf);
  const known = new Set(facts.purchases.map(keyOf));
  const violations = [...byPurchase.keys()]
    .filter((key) => !known.has(key))
    .map((key) => `${key} shipped, and nobody ordered it`);
  for (const purchase of standingsOf(facts)) {
    const { reference, amount, payments, isLate, staysPaid } = purchase;
    const [first, ...repeats] = byPurchase.get(keyOf(purchase)) ?? [];
    if (repeats.length > 0) violations.push(`${reference} shipped ${repeats.length + 1} times`);
    if (!first && staysPaid) violations.push(`${reference} is paid and did not ship`);
    if (first && isLate) violations.push(`${reference} shipped after it was cancelled or had expired`);
    if (first && receivedBy(first.at, payments) < cents(amount))
      violations.push(`${reference} shipped without its money`);
  }
  const scope = `${shipments.length} shipments for ${facts.purchases.length} purchases`;
  return { claim: `${shipper} shipped each paid purchase once, and no other`, scope, violations };
}

export function checkReceivables(facts: Facts, { receivables, events }: Evidence): Check {
  const stored = new Map(receivables.map((row) => [row.reference, row]));
  const emitted = new Set(events.map(({ resourceId, name }) => `${resourceId} ${name}`));
  const violations: string[] = [];
  for (const { reference, payments, isLate, staysPaid } of standingsOf(facts)) {
    const row = stored.get(reference);
    if (!row) {
      violations.push(`${reference} is not declared`);
      continue;
    }
    const kept = total(payments.map(keptOf));
    const hasLostMoney = kept < total(payments.map(grossOf));
    const has = (type: string): boolean => emitted.has(`${reference} receivable.${type}`);
    if (cents(row.paidAmount) !== kept) violations.push(`${reference} has ${cents(row.paidAmount)} cents, not ${kept}`);
    if (['paid', 'overpaid'].includes(row.status) !== staysPaid) violations.push(`${reference} ends as ${row.status}`);
    if (has('reversed') && !hasLostMoney) violations.push(`${reference} was reversed, and no money went back`);
    if (has('paid_late') !== isLate) violations.push(`${reference} ${isLate ? 'lacks' : 'has'} receivable.paid_late`);
  }
  return { claim: 'Every receivable matches its money', scope: `${receivables.length} receivables`, violations };
}

/** The new release adds `payment.rejected` to the handler `orders`. It was running when the log reached `deployedAt`. */
export function checkReleases(deployedAt: number, { events, handled }: Evidence): Check {
  const counts = tally(handled.map(({ eventId }) => eventId));
  const due = events.filter(({ name, position }) => name === 'payment.rejected' && position > deployedAt);
  const violations = [
    ...handled
      .filter(({ release, type }) => release === 'old' && type !== 'receivable.paid')
      .map(({ type, eventId }) => `the old release was given ${type}, in event ${eventId}`),
    ...due
      .filter(({ id }) => counts.get(id) !== 1)
      .map(({ id, resourceId }) => `the rejection of ${resourceId} was handled ${counts.get(id) ?? 0} times`),
  ];
  return { claim: 'Each release got the event types that it declares', scope: `${due.length} rejections`, violations };
}

export function standingsOf(facts: Facts): Standing[] {
  const live = paymentsOf(facts)
    .map((versions) => versions.at(-1)!)
    .filter(({ live_mode }) => live_mode);
  const byTerms = groupBy(
    live,
    (body) => `${String(body.collector_id)} ${body.external_reference} ${body.currency_id}`,
  );
  return facts.purchases.map((purchase) => {
    const { sellerId, reference, currency, amount, expiresAt, isCancelled = false, refund } = purchase;
    const payments = byTerms.get(`${sellerId} ${reference} ${currency}`) ?? [];
    const isInTime = !isCancelled && (!expiresAt || receivedBy(Date.parse(expiresAt), payments) >= cents(amount));
    const isLate = !isInTime && receivedBy(Infinity, payments) > 0n;
    const owed = cents(amount) - (refund?.kind === 'part' && refund.isMade ? cents(refund.amount) : 0n);
    return { ...purchase, payments, isLate, staysPaid: isInTime && total(payments.map(keptOf)) >= owed };
  });
}

function receivedBy(time: number, payments: readonly PaymentBody[]): bigint {
  return total(payments.filter(({ date_approved }) => Date.parse(date_approved ?? '') <= time).map(grossOf));
}

function total(amounts: readonly bigint[]): bigint {
  return amounts.reduce((sum, amount) => sum + amount, 0n);
}
