import { ApiError, SellerNotConnected, SellerPaused } from '../mercadopago/index.js';

/**
 * What an error says about its call.
 * - `temporary` and `permanent`: the call did not refund.
 * - `exhausted`: the call did not refund, but an earlier call may have, and may be the cause.
 * - `unknown`: the call may have refunded. A Pix refund can respond 400 and still complete.
 */
export type Refusal = 'temporary' | 'permanent' | 'exhausted' | 'unknown';

/** The numbers are the causes of the Payments API, and the words are the codes of the Orders API. */
const CODES: Record<Exclude<Refusal, 'unknown'>, readonly string[]> = {
  temporary: [
    'unprocessable_entity',
    'post_processing_operation_pending',
    'movement_operations_pending',
    'order_refund_already_in_process',
    'refund_in_progress',
  ],
  permanent: [
    ['2030', '2031', '120065', 'insufficient_money_for_refund'],
    ['2024', '15016', 'refund_period_exceeded'],
    ['2022', 'max_refunds_exceeded'],
    ['3024', '2084', 'unsupported_partially_refunds', 'amount_not_refundable'],
    ['4040', '4041'],
  ].flat(),
  exhausted: ['2063', '2017', 'order_already_refunded', 'cannot_refund_order', 'refund_amount_exceeds'],
};

const BY_STATUS: Partial<Record<number, Refusal>> = {
  401: 'temporary',
  425: 'temporary',
  429: 'temporary',
  403: 'exhausted',
  404: 'exhausted',
  428: 'permanent',
};

export function refusalOf(error: unknown): Refusal {
  if (error instanceof SellerPaused || error instanceof SellerNotConnected) return 'temporary';
  if (!(error instanceof ApiError) || (error.status ?? 500) >= 500) return 'unknown';
  const { code, causes = [] } = error.details;
  const has = (refusal: keyof typeof CODES): boolean =>
    CODES[refusal].some((one) => one === code || causes.includes(one));
  return (['exhausted', 'permanent', 'temporary'] as const).find(has) ?? BY_STATUS[error.status!] ?? 'unknown';
}
