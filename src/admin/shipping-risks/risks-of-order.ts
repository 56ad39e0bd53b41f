import type { Receivable } from '../../projections/receivables/index.js';

const RISKS = ['fraud_alert', 'refunded', 'reversed', 'disputed', 'cancelled', 'not_paid'] as const;

/** A reason not to ship an order now. */
export type Risk = (typeof RISKS)[number];

/** The events on which an application may ship an order, or grant access. */
export const SHIPPING_TYPES: readonly string[] = [
  'receivable.paid',
  'receivable.overpaid',
  'receivable.restored',
  'payment.approved',
  'payment.released',
  'payment.dispute_won',
  'order.processed',
  'merchant_order.paid',
  'point_intent.paid',
  'invoice.paid',
  'subscription.authorized',
  'subscription.resumed',
  'delivery.created',
];

const RAISED_BY: Partial<Record<string, Risk>> = {
  'payment.fraud_alert': 'fraud_alert',
  'payment.refunded': 'refunded',
  'order.refunded': 'refunded',
  'payment.dispute_opened': 'disputed',
  'payment.dispute_lost': 'reversed',
  'order.charged_back': 'reversed',
  'merchant_order.reverted': 'reversed',
  'payment.cancelled': 'cancelled',
  'order.cancelled': 'cancelled',
  'invoice.cancelled': 'cancelled',
  'subscription.cancelled': 'cancelled',
  'delivery.cancelled': 'cancelled',
};

const ENDED_BY: Partial<Record<string, Risk>> = {
  'payment.dispute_won': 'disputed',
  'payment.dispute_lost': 'disputed',
  'merchant_order.paid': 'reversed',
};

const OF_STATUS: Partial<Record<Receivable['status'], Risk>> = {
  cancelled: 'cancelled',
  reversed: 'reversed',
  open: 'not_paid',
  partially_paid: 'not_paid',
  mismatched: 'not_paid',
};

export interface Order {
  /** The types of the events of the resource that would be delivered, oldest first. Null for a receivable. */
  history: readonly string[] | null;
  /** The same for each of its payments. */
  payments: readonly (readonly string[])[];
  receivable: Pick<Receivable, 'status' | 'fraudAlert'> | undefined;
}

/** Gravest first. */
export function risksOf({ history, payments, receivable }: Order): Risk[] {
  // A cancelled attempt says nothing of its order. A receivable has added up its refunds: one may be of an excess.
  const counts = (risk: Risk): boolean => (history ? risk !== 'cancelled' : risk === 'disputed');
  const ofStatus = receivable && OF_STATUS[receivable.status];
  const found = [
    ...standingAfter(history ?? []),
    ...payments.flatMap(standingAfter).filter(counts),
    receivable?.fraudAlert && 'fraud_alert',
    ofStatus,
  ];
  return RISKS.filter((risk) => found.includes(risk));
}

function standingAfter(types: readonly string[]): Risk[] {
  let standing: Risk[] = [];
  for (const type of types) standing = standing.filter((risk) => risk !== ENDED_BY[type]).concat(RAISED_BY[type] ?? []);
  return standing;
}
