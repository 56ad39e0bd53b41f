// Which purchases Recibo owes to a shipper at one moment of the run.
import type { Facts } from '../facts.js';
import { groupBy } from './check.js';
import { cents, keptOf } from './payment-model.js';
import { standingsOf } from './shipping.js';

/** What Recibo and the shippers hold at one moment. */
export interface Progress {
  /** By a resource's id, the actions of its notifications, accepted or refused, and the types of its recorded events. */
  heard: ReadonlyMap<string, readonly string[]>;
  declared: ReadonlySet<string>;
  /** The references that each handler has shipped, by the handler's name. */
  shipped: Record<string, ReadonlySet<string>>;
}

export interface Waiting {
  reference: string;
  handler: string;
  /** The reference, and the ids that stand for it until Recibo has read them. */
  names: string[];
}

/** In every history, a payment's first change decides whether it is paid. */
const NEWS_OF_A_SALE = ['payment.updated', 'payment.approved', 'order.processed'];

/** The purchases that are paid, of whose money Recibo has heard, and that a handler has not shipped. */
export function findWaiting(facts: Facts, { heard, declared, shipped }: Progress): Waiting[] {
  const byReference = groupBy([...facts.resources], ([, { versions }]) => String(versions[0]!.external_reference));
  const isHeardOf = (id: string): boolean => {
    const isPaidAtOnce = facts.resources.get(id)!.versions[0]!.status === 'approved';
    return (heard.get(id) ?? []).some((news) => isPaidAtOnce || NEWS_OF_A_SALE.includes(news));
  };
  return standingsOf(facts).flatMap(({ reference, amount, payments, staysPaid }) => {
    if (!staysPaid || !declared.has(reference)) return [];
    const resources = byReference.get(reference) ?? [];
    const money = payments.filter(({ id }) => isHeardOf(String(id))).reduce((sum, body) => sum + keptOf(body), 0n);
    if (money < cents(amount) && !resources.some(([id, { kind }]) => kind === 'order' && isHeardOf(id))) return [];
    const names = [reference, ...resources.map(([id]) => id)];
    return Object.entries(shipped).flatMap(([handler, done]) =>
      done.has(reference) ? [] : { reference, handler, names },
    );
  });
}
