import Big from 'big.js';
import { parseAmount, round } from './money.js';
import { bareId, paymentTime, randomDigits, type Fields } from './wire.js';

/** How the buyer pays. `boleto` also stands for the tickets of other countries. */
export type PaymentMethod = 'card' | 'pix' | 'boleto' | 'account_money';

/** The options of `Simulator.createPayment`. */
export interface PaymentOptions {
  /** A decimal string. Default `'100'`. */
  amount?: string;
  /** Default: the seller's `currency`, or else `'BRL'`. */
  currency?: string;
  /** The `external_reference`. */
  reference?: string;
  /** Default `'card'`. Sets the fee on `amount`: 4.99% for card and account money, 3.49% for boleto, 0.99% for Pix. */
  method?: PaymentMethod;
  /** Default `'approved'`. A status that Mercado Pago does not have is served as given, unpaid. */
  status?: string;
  /** The `status_detail`. Default: a usual one for the `status`. */
  statusDetail?: string;
  /** Freight that the buyer pays on top of `amount`. It leaves again as a `shipping` charge. */
  shipping?: string;
  /** The application's share, as a decimal string. It leaves the seller as the charge `third_payment`. */
  commission?: string;
  /** How many instalments the buyer pays in. Default 1. */
  installments?: number;
  /** The payment's `metadata`. Default `{}`. */
  metadata?: Fields;
  /** Default `true`. */
  liveMode?: boolean;
  /** Default `'regular_payment'`. */
  operationType?: string;
  /** Default: the simulator's own seller. */
  sellerId?: string;
  /** When it was created. Default now. Later changes take their time from `at()`. */
  at?: Date;
}

export interface ChargeBody {
  id: string;
  name: string;
  type: string;
  accounts: { from: string; to: string };
  amounts: { original: number; refunded: number };
  date_created: string;
  last_updated: string;
  refund_charges: Fields[];
}

export interface RefundBody extends Fields {
  id: number;
  amount: number;
  status: string;
  date_created: string;
}

/** The response of `GET /v1/payments/{id}`. */
export interface PaymentBody extends Fields {
  id: number;
  status: string;
  status_detail: string;
  currency_id: string;
  external_reference: string | null;
  live_mode: boolean;
  payment_method_id: string;
  payment_type_id: string;
  installments: number;
  date_created: string;
  date_approved: string | null;
  date_last_updated: string;
  transaction_amount: number;
  transaction_amount_refunded: number;
  shipping_amount: number;
  transaction_details: Fields & { net_received_amount: number; total_paid_amount: number };
  charges_details: ChargeBody[];
  refunds: RefundBody[];
}

interface MethodTerms {
  id: string;
  type: string;
  feeRate: string;
  pendingDetail: string;
}

export const METHODS: Record<PaymentMethod, MethodTerms> = {
  card: { id: 'visa', type: 'credit_card', feeRate: '0.0499', pendingDetail: 'pending_challenge' },
  pix: { id: 'pix', type: 'bank_transfer', feeRate: '0.0099', pendingDetail: 'pending_waiting_transfer' },
  boleto: { id: 'bolbradesco', type: 'ticket', feeRate: '0.0349', pendingDetail: 'pending_waiting_payment' },
  account_money: { id: 'account_money', type: 'account_money', feeRate: '0.0499', pendingDetail: 'pending_challenge' },
};

export function pendingPayment(id: string, sellerId: string, at: Date, options: PaymentOptions): PaymentBody {
  const { currency = 'BRL', installments = 1 } = options;
  const method = METHODS[options.method ?? 'card'];
  const amount = parseAmount(options.amount ?? '100', currency);
  const shipping = parseAmount(options.shipping ?? '0', currency);
  const gross = amount.plus(shipping);
  return {
    id: Number(id),
    status: 'pending',
    status_detail: method.pendingDetail,
    operation_type: options.operationType ?? 'regular_payment',
    live_mode: options.liveMode ?? true,
    collector_id: bareId(sellerId),
    payer: { id: randomDigits(10), email: 'buyer@example.com' },
    external_reference: options.reference ?? null,
    metadata: options.metadata ?? {},
    order: {},
    payment_method_id: method.id,
    payment_type_id: method.type,
    installments,
    captured: true,
    date_created: paymentTime(at),
    date_approved: null,
    date_last_updated: paymentTime(at),
    money_release_date: null,
    money_release_status: 'pending',
    currency_id: currency,
    transaction_amount: amount.toNumber(),
    transaction_amount_refunded: 0,
    shipping_amount: shipping.toNumber(),
    coupon_amount: 0,
    taxes_amount: 0,
    transaction_details: { net_received_amount: 0, overpaid_amount: 0, ...paidAmounts(gross, installments) },
    fee_details: [],
    charges_details: [],
    refunds: [],
  };
}

export function paidAmounts(
  gross: Big,
  installments: number,
): { total_paid_amount: number; installment_amount: number } {
  // The instalment is informative, and fractional even in CLP.
  return { total_paid_amount: gross.toNumber(), installment_amount: gross.div(installments).round(2).toNumber() };
}

export function processingFee(body: PaymentBody, method: PaymentMethod): string {
  return round(new Big(body.transaction_amount).times(METHODS[method].feeRate), body.currency_id).toFixed();
}
