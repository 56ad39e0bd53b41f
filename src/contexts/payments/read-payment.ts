import { businessNow } from '../../platform/values/clock.js';
import type { Fields } from '../../platform/values/fields.js';
import { sum, ZERO } from '../../platform/values/money.js';
import { approvedRefunds, type Charge, type Payment, type Refund, wasPaid } from './payment.js';

const SALE_TYPES = ['regular_payment', 'recurring_payment', 'pos_payment', 'payment_addition'];

/** Reads a response of `/v1/payments` from the point of view of one seller. */
export function readPayment(response: Fields, sellerId: string, now: Date = new Date(businessNow())): Payment {
  const status = response.requiredText('status');
  const collectorId = response.text('collector_id') ?? response.object('collector').text('id');
  const operationType = response.text('operation_type');
  const refunds = byId(response.objects('refunds').map(readRefund));
  const releaseStatus = response.text('money_release_status');
  const releaseAt = response.time('money_release_date');
  const releaseIsDue = wasPaid({ status }) && releaseAt !== null && new Date(releaseAt) <= now;
  const ordersApiId = ordersApiIdOf(response);
  const marketplaceOwnerId = response.text('marketplace_owner');
  return {
    id: response.requiredText('id'),
    status,
    statusDetail: response.text('status_detail'),
    isSale: collectorId === sellerId && (operationType === null || SALE_TYPES.includes(operationType)),
    operationType,
    currency: response.requiredText('currency_id'),
    amount: response.requiredAmount('transaction_amount'),
    shippingAmount: response.amount('shipping_amount') ?? ZERO,
    netAmount: response.object('transaction_details').amount('net_received_amount') ?? ZERO,
    refundedAmount: sum(approvedRefunds({ refunds }).map(({ amount }) => amount)),
    charges: byId(readCharges(response)),
    refunds,
    method: response.text('payment_method_id'),
    methodType: response.text('payment_type_id'),
    installments: response.integer('installments'),
    externalReference: response.text('external_reference'),
    metadata: response.object('metadata').json,
    payerId: response.object('payer').text('id') ?? response.text('payer_id'),
    collectorId,
    orderId: response.object('order').text('id'),
    ...(ordersApiId !== null && { ordersApiId }),
    ...(marketplaceOwnerId !== null && { marketplaceOwnerId }),
    released: releaseStatus === null ? releaseIsDue : releaseStatus === 'released',
    releaseStatus,
    releaseAt,
    createdAt: response.time('date_created'),
    approvedAt: response.time('date_approved'),
    expiresAt: response.time('date_of_expiration'),
    updatedAt: response.time('date_last_updated'),
  };
}

export function ordersApiIdOf(response: Fields): string | null {
  const references = response.object('point_of_interaction').objects('references');
  return references.find((reference) => reference.text('type') === 'ORDER_MP')?.text('id') ?? null;
}

function readRefund(refund: Fields): Refund {
  return {
    id: refund.requiredText('id'),
    status: refund.text('status'),
    amount: refund.requiredAmount('amount'),
    createdAt: refund.time('date_created'),
  };
}

/** `fee_details` leaves out taxes and freight, so it serves only when no charge says who pays it. */
function readCharges(response: Fields): Charge[] {
  const charges = response.objects('charges_details').map(readCharge);
  return charges.some(({ from, to }) => from ?? to) ? charges : response.objects('fee_details').map(readFee);
}

function readCharge(charge: Fields): Charge {
  return {
    id: charge.text('id'),
    type: charge.text('type') ?? 'unknown',
    name: charge.text('name') ?? 'unknown',
    from: charge.object('accounts').text('from'),
    to: charge.object('accounts').text('to'),
    amount: charge.object('amounts').amount('original') ?? ZERO,
    refundedAmount: charge.object('amounts').amount('refunded') ?? ZERO,
  };
}

function readFee(fee: Fields): Charge {
  return {
    id: null,
    type: 'fee',
    name: fee.text('type') ?? 'unknown',
    from: fee.text('fee_payer'),
    to: null,
    amount: fee.amount('amount') ?? ZERO,
    refundedAmount: ZERO,
  };
}

/** A fixed order, so that the same list in another order is no change. */
function byId<Item extends { id: string | null }>(items: Item[]): Item[] {
  // Padding makes numeric ids sort by their value.
  const keyOf = ({ id }: Item): string => (id ?? '').padStart(40);
  return items.sort((left, right) => {
    if (keyOf(left) === keyOf(right)) return 0;
    return keyOf(left) < keyOf(right) ? -1 : 1;
  });
}
