import * as purchases from './purchase-histories.js';
import * as topics from './topic-histories.js';

export const HISTORIES = { ...purchases, ...topics };

export type HistoryName = keyof typeof HISTORIES;

/** How often each history is played, as a share of the sum of these numbers. */
export const SHARES: Record<HistoryName, number> = {
  onePayment: 22,
  paidAtOnce: 2,
  rejected: 3,
  twoPayments: 3,
  refundedAndPaidAgain: 2,
  partRefundRequested: 2,
  wholeRefundRequested: 2,
  paidElsewhere: 3,
  cancelledAndPaid: 2,
  paidNearExpiry: 2,
  mediationWonInOneSecond: 3,
  qrOrder: 5,
  onlineOrder: 10,
  subscriptionWithInvoice: 3,
};
