/** One booking in the ledger. Its postings add up to zero. */
export interface Entry {
  id: string;
  eventId: string | null;
  cause: string;
  sellerId: string;
  mode: string;
  currency: string;
  /** Empty for what a statement shows of no sale, such as a withdrawal. */
  paymentId: string;
  occurredAt: string;
  bookedAt: string;
  /** The seller's day on which it happened. */
  day: string;
  externalReference: string | null;
  /** Only for your own entries, and for commissions. */
  key?: string;
  postings: { account: string; amount: string }[];
}
