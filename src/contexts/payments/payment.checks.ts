import type { Fields } from '../../platform/values/fields.js';
import { compare, isZero, sum, ZERO } from '../../platform/values/money.js';
import type { ResponseChecks } from '../../sync/index.js';
import { approvedRefunds, isCovered, type Payment, type Refund, wasPaid } from './payment.js';
import { readPayment } from './read-payment.js';

const KNOWN_DETAILS = new Map<string, readonly (string | null)[]>([
  ['approved', ['accredited', 'partially_refunded', 'partially_bpp_refunded', 'partially_bpp_covered']],
  ['charged_back', ['in_process', 'settled', 'reimbursed']],
  ['refunded', ['refunded', 'by_admin', 'bpp_refunded', 'bpp_covered']],
]);
const UNPAID_DETAIL = /^(pending_|cc_rejected_|expired$)/;
const FAILED_REFUND = new Set<string | null>(['rejected', 'cancelled', 'canceled']);
const OPEN_REFUND = new Set<string | null>(['approved', 'in_process', 'authorized']);

export const PAYMENT_CHECKS: ResponseChecks<Payment> = {
  facts: [
    'collector_id',
    'collector.id',
    'operation_type',
    'marketplace_owner',
    'external_reference',
    'point_of_interaction.references',
    'shipping_amount',
    'transaction_details.net_received_amount',
    'money_release_status',
    'money_release_date',
    'date_created',
    'date_approved',
    'date_last_updated',
    'refunds[].status',
    'refunds[].date_created',
    ...['type', 'name', 'accounts.from', 'accounts.to', 'amounts.original', 'amounts.refunded'].map(
      (field) => `charges_details[].${field}`,
    ),
    ...['type', 'fee_payer', 'amount'].map((field) => `fee_details[].${field}`),
  ],
  read: (response, _fetched, sellerId) => readPayment(response, sellerId),
  statuses: {
    open: ['pending', 'in_process', 'authorized'],
    settled: ['approved', 'in_mediation', 'refunded', 'charged_back', 'rejected', 'cancelled', 'canceled'],
  },
  contradiction(payment, previous, response) {
    // Mercado Pago leaves out the collector only in what it shows to the payer.
    if (payment.collectorId === null && response.text('payer_id') === null) return 'It names no collector';
    if (!payment.isSale) return undefined;
    return (
      contradictsItself(payment, response) ??
      (previous && wasPaid(previous) ? undoesByUnknown(payment, previous) : undefined)
    );
  },
  surprise(payment, previous, eventKeys) {
    if (!previous.isSale || !wasPaid(previous)) return undefined;
    if (!payment.isSale) return 'It is no longer a sale of this seller';
    if (payment.currency !== previous.currency) return `Its currency is no longer ${previous.currency}`;
    if (!wasPaid(payment))
      return isZero(payment.netAmount) ? undefined : `It is ${payment.status}, but has a net amount`;
    // A mediation that was won leaves no trace in the payment, so a stale read of its opening looks like a new one.
    const opens = payment.status === 'in_mediation' && previous.status === 'approved';
    if (
      opens &&
      (payment.updatedAt ?? '') <= (previous.updatedAt ?? '') &&
      eventKeys.some((key) => key.startsWith('payment.dispute_won'))
    )
      return 'It reopens a mediation that was won, and has no later date';
    const hasOnlyLostNet =
      isZero(payment.netAmount) && !isZero(previous.netAmount) && payment.charges.length === previous.charges.length;
    return hasOnlyLostNet ? 'Its net amount has become zero' : undefined;
  },
  lacks: (payment, response) =>
    payment.isSale && wasPaid(payment) && response.object('transaction_details').amount('net_received_amount') === null
      ? ['transaction_details.net_received_amount']
      : [],
  undoes: (payment, previous) =>
    (wasPaid(previous) && !wasPaid(payment)) || approvedRefunds(payment).length < approvedRefunds(previous).length,
};

/** Those of its statuses that Recibo does not know. An unpaid payment's detail decides nothing, so any is known. */
export function unknownStatusesOf({ status, statusDetail, refunds }: Payment): string[] {
  const { open, settled } = PAYMENT_CHECKS.statuses;
  const isKnownDetail = statusDetail === null || (KNOWN_DETAILS.get(status)?.includes(statusDetail) ?? true);
  const oddRefunds = refunds.filter((refund) => !OPEN_REFUND.has(refund.status) && !FAILED_REFUND.has(refund.status));
  return [
    ...(open.includes(status) || settled.includes(status) ? [] : [status]),
    ...(isKnownDetail ? [] : [`${status}/${statusDetail}`]),
    ...oddRefunds.map((refund) => `refund/${refund.status}`),
  ];
}

function contradictsItself(payment: Payment, response: Fields): string | undefined {
  const { status, statusDetail, refunds } = payment;
  const described = `It is ${status.slice(0, 60)}, with the detail ${JSON.stringify(statusDetail?.slice(0, 60) ?? null)}`;
  if (!wasPaid(payment))
    return statusDetail === 'accredited' && PAYMENT_CHECKS.statuses.open.includes(status) ? described : undefined;
  if (status === 'approved' && UNPAID_DETAIL.test(statusDetail ?? '')) return described;
  // In these two statuses the detail says who has the money.
  if (status === 'charged_back' && !KNOWN_DETAILS.get(status)!.includes(statusDetail)) return described;
  if (status === 'refunded' && statusDetail === null) return described;

  const listed = sum(refunds.filter((refund) => OPEN_REFUND.has(refund.status)).map(({ amount }) => amount));
  const refunded = response.amount('transaction_amount_refunded') ?? ZERO;
  if (compare(refunded, listed) > 0) return `It has ${refunded} refunded, but lists refunds of ${listed}`;
  if (isZero(listed) && (status === 'refunded' || statusDetail?.startsWith('partially_')))
    return `${described}, but lists no refund`;
  return isZero(payment.amount) && compare(payment.netAmount, payment.shippingAmount) > 0
    ? 'It has a net amount, but no price'
    : undefined;
}

/** Whether a value that Recibo does not know would take back a refund, a coverage or a release. */
function undoesByUnknown(payment: Payment, previous: Payment): string | undefined {
  const isUnclear = ({ id, status }: Refund): boolean =>
    status !== 'approved' &&
    !FAILED_REFUND.has(status) &&
    approvedRefunds(previous).some((earlier) => earlier.id === id);
  if (payment.refunds.some(isUnclear)) return 'A refund is no longer approved, but has not failed either';
  if (
    isCovered(previous) &&
    payment.status === previous.status &&
    !isCovered(payment) &&
    !KNOWN_DETAILS.get(payment.status)?.includes(payment.statusDetail)
  ) {
    return 'Its status detail is unknown';
  }
  return previous.released && !payment.released && payment.releaseStatus !== 'pending' && payment.releaseStatus !== null
    ? 'Its release status is unknown'
    : undefined;
}
