import type { Fields } from '../../platform/values/fields.js';
import type { Amount } from '../../platform/values/money.js';
import { toPaymentIds } from '../payments/payment-ids.js';

/** A dispute that a buyer opened with the card's issuer. Its money is booked from its payments. */
export interface Chargeback {
  readonly id: string;
  /** Mercado Pago returns no status. This is read from `coverage_applied`: null, true or false. */
  readonly status: 'open' | 'won' | 'lost';
  readonly reason: string | null;
  readonly currency: string | null;
  readonly amount: Amount | null;
  readonly paymentIds: readonly string[];
  readonly coverageEligible: boolean | null;
  readonly documentationRequired: boolean | null;
  /** Such as `pending`, `review_pending`, `valid` or `invalid`. */
  readonly documentationStatus: string | null;
  /** When the evidence is due. */
  readonly documentationDeadline: string | null;
  readonly createdAt: string | null;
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
