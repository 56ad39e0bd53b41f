import Big from 'big.js';
import { parseAmount, round, sum } from './money.js';
import { type ChargeBody, paidAmounts, type PaymentBody, processingFee, type RefundBody } from './payment-body.js';
import { randomDigits } from './wire.js';

export interface ChargeOptions {
  /** Such as `shp_adjustment` or `tax_withholding-iva`. */
  name: string;
  /** `fee` (the default), `tax`, `shipping`, or any other. */
  type?: string;
  /** A decimal string. */
  amount: string;
  /** Default: from `collector` to `mp`. Only a charge from or to `collector` changes the net. */
  accounts?: { from: string; to: string };
}

export const COMMISSION = { name: 'third_payment', accounts: { from: 'collector', to: 'marketplace_owner' } };

export function withCharge(body: PaymentBody, options: ChargeOptions, time: string): PaymentBody {
  const charge: ChargeBody = {
    id: `${body.id}-${String(body.charges_details.length + 1).padStart(3, '0')}`,
    name: options.name,
    type: options.type ?? 'fee',
    accounts: options.accounts ?? { from: 'collector', to: 'mp' },
    amounts: { original: parseAmount(options.amount, body.currency_id).toNumber(), refunded: 0 },
    date_created: time,
    last_updated: time,
    refund_charges: [],
  };
  return withNet({ ...body, charges_details: [...body.charges_details, charge] });
}

/** An unpaid payment already lists its charges, but its net stays 0. */
export function withNet(body: PaymentBody): PaymentBody {
  if (body.date_approved === null) return body;
  const net = grossOf(body).minus(chargedToSeller(body, 'original'));
  return {
    ...body,
    transaction_details: { ...body.transaction_details, net_received_amount: net.toNumber() },
    // A partial view in production too: it never lists taxes or freight.
    fee_details: body.charges_details
      .filter(({ type, accounts }) => type === 'fee' && accounts.from === 'collector')
      .map(({ name, amounts }) => ({
        type: name === COMMISSION.name ? 'application_fee' : name,
        amount: amounts.original,
        fee_payer: 'collector',
      })),
  };
}

/** A held card payment for a lower amount. The processing fee follows the amount, and a commission does not. */
export function withLowerAmount(body: PaymentBody, text: string): PaymentBody {
  const amount = parseAmount(text, body.currency_id);
  if (body.charges_details.some(({ name, amounts }) => name === COMMISSION.name && amount.lte(amounts.original))) {
    throw new RangeError('transaction_amount must be more than the application_fee');
  }
  const lowered = { ...body, transaction_amount: amount.toNumber() };
  const fee = { original: Number(processingFee(lowered, 'card')), refunded: 0 };
  return {
    ...lowered,
    transaction_details: { ...body.transaction_details, ...paidAmounts(grossOf(lowered), body.installments) },
    charges_details: body.charges_details.map((one) =>
      one.name === 'mercadopago_fee' ? { ...one, amounts: fee } : one,
    ),
  };
}

/** A refund of an amount, or of all that is left. It has not changed the payment yet. */
export function newRefund(body: PaymentBody, asked: string | undefined, source: string, time: string): RefundBody {
  const amount = asked === undefined ? leftOf(body) : parseAmount(asked, body.currency_id);
  requireRefundable(body, amount);
  return {
    id: Number(randomDigits(10)),
    payment_id: body.id,
    amount: amount.toNumber(),
    amount_refunded_to_payer: amount.toNumber(),
    status: 'approved',
    refund_mode: 'standard',
    source: { type: source },
    date_created: time,
  };
}

/** The net stays that of the original sale; what comes back shows in each charge's `amounts.refunded`. */
export function withRefund(body: PaymentBody, refund: RefundBody, time: string): PaymentBody {
  const gross = grossOf(body);
  const total = sum([refund.amount, body.transaction_amount_refunded]);
  const giveBack = (charge: ChargeBody): ChargeBody => {
    // Rounding the running total, not each part, makes the parts add up to the whole charge.
    const refunded = round(total.times(charge.amounts.original).div(gross), body.currency_id);
    const part = {
      amount: refunded.minus(charge.amounts.refunded).toNumber(),
      currency_id: body.currency_id,
      date_created: time,
      operation: { id: refund.id, type: 'refund_payment' },
    };
    return {
      ...charge,
      amounts: { ...charge.amounts, refunded: refunded.toNumber() },
      last_updated: time,
      refund_charges: [...charge.refund_charges, part],
    };
  };
  return {
    ...body,
    status: total.eq(gross) ? 'refunded' : 'approved',
    status_detail: total.eq(gross) ? 'refunded' : 'partially_refunded',
    transaction_amount_refunded: total.toNumber(),
    refunds: [...body.refunds, refund],
    charges_details: body.charges_details.map(giveBack),
  };
}

export function requireRefundable(body: PaymentBody, asked: Big | number): void {
  const [amount, left] = [new Big(asked), leftOf(body)];
  if (amount.lte(0) || amount.gt(left)) {
    throw new RangeError(`Cannot refund ${amount.toFixed()} of payment ${body.id}, which has ${left.toFixed()} left`);
  }
}

/** The charges that the seller pays, less those that the seller receives. */
export function chargedToSeller({ charges_details: charges }: PaymentBody, amount: 'original' | 'refunded'): Big {
  const total = (side: 'from' | 'to'): Big =>
    sum(charges.filter(({ accounts }) => accounts[side] === 'collector').map(({ amounts }) => amounts[amount]));
  return total('from').minus(total('to'));
}

export function leftOf(body: PaymentBody): Big {
  return grossOf(body).minus(body.transaction_amount_refunded);
}

export function grossOf(body: PaymentBody): Big {
  return new Big(body.transaction_amount).plus(body.shipping_amount);
}
