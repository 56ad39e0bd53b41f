import type { Fields } from '../../platform/values/fields.js';
import type { Amount } from '../../platform/values/money.js';
import { toPaymentIds } from '../payments/payment-ids.js';

/** A dispute that a buyer opened with the card's issuer. Its money is booked from its payments. Times are ISO 8601, in UTC. */
export interface Chargeback {
  /** The id of the case in `/v1/chargebacks`. */
  readonly id: string;
  /**
   * `won` if the seller keeps the money, and `lost` if the buyer gets it. Mercado Pago returns no status, so this is
   * read from `coverage_applied`: null, true or false.
   */
  readonly status: 'open' | 'won' | 'lost';
  /** Why the buyer disputes the payment, as Mercado Pago names it. */
  readonly reason: string | null;
  /** ISO 4217, such as `BRL`. */
  readonly currency: string | null;
  /** The disputed amount. */
  readonly amount: Amount | null;
  /** The disputed payments. */
  readonly paymentIds: readonly string[];
  /** Whether Mercado Pago may cover the seller's loss. It is not the outcome: see `status`. */
  readonly coverageEligible: boolean | null;
  /**
   * Whether Mercado Pago asks the seller for evidence. This is a legacy field: a `documentationDeadline` is a request
   * too.
   */
  readonly documentationRequired: boolean | null;
  /**
   * The status of the seller's evidence, such as `not_supplied`, `pending`, `review_pending`, `valid` or `invalid`.
   */
  readonly documentationStatus: string | null;
  /** When the evidence is due. */
  readonly documentationDeadline: string | null;
  /** When the chargeback was opened. */
  readonly createdAt: string | null;
  /** When Mercado Pago last changed it. */
  readonly updatedAt: string | null;
}

export function readChargeback(response: Fields): Chargeback {
  const covered = response.flag('coverage_applied');
  const outcome = covered ? 'won' : 'lost';
  return {
    id: response.requiredText('id'),
    status: covered === null ? 'open' : outcome,
    reason: response.text('reason'),
    currency: response.text('currency'),
    amount: response.amount('amount'),
    paymentIds: toPaymentIds([...response.texts('payments'), response.text('payment_id')]),
    coverageEligible: response.flag('coverage_elegible') ?? response.flag('coverage_eligible'),
    documentationRequired: response.flag('documentation_required'),
    documentationStatus: response.text('documentation_status'),
    documentationDeadline: response.time('date_documentation_deadline'),
    createdAt: response.time('date_created'),
    updatedAt: response.time('date_last_updated'),
  };
}
