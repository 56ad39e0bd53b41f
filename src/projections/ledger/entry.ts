/** One booking in the ledger. Its postings add up to zero. */
export interface Entry {
  id: string;
  /** The event that caused it. Null if there is none, as for a correction or a statement's line. */
  eventId: string | null;
  /** Why it was booked: an event's type such as `payment.approved`, or another cause such as `correction`. */
  cause: string;
  sellerId: string;
  mode: string;
  currency: string;
  /** Empty for what a statement shows of no sale, such as a withdrawal. */
  paymentId: string;
  /** When it happened. */
  occurredAt: string;
  /** When Recibo wrote it. */
  bookedAt: string;
  /** The seller's day on which it happened. */
  day: string;
  externalReference: string | null;
  /** Only for your own entries, and for commissions. */
  key?: string;
  /** Debits are positive. */
  postings: { account: string; amount: string }[];
}
