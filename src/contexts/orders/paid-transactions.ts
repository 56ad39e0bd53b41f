import { type Amount, compare, isZero, subtract, ZERO } from '../../platform/values/money.js';
import { type Order, type OrderPayment, refundedBy, stageOf, wasProcessed } from './order.js';

/** A payment of an order, as the order alone shows it. */
export interface PaidTransaction {
  id: string | null;
  /** Null where the order does not name its payment. */
  paymentId: string | null;
  gross: Amount;
  /** The gross, less refunds and a lost chargeback. Null when the order does not say how much that is. */
  kept: Amount | null;
}

const UNPAID_DETAIL = /^(waiting_|pending_)/;
const FAILED_STAGES = new Set<string | null>(['failed', 'canceled', 'expired']);
const CHARGEBACK_DETAILS = new Set<string | null>(['in_process', 'settled', 'reimbursed']);

/**
 * `total_paid_amount` is never read: a failed or only authorized order can have its whole total there. A transaction
 * that is `known` to be paid stays so until it shows that it failed, since a new status is no evidence of that.
 */
export function paidTransactions(order: Order, known: readonly Pick<PaidTransaction, 'id'>[] = []): PaidTransaction[] {
  if (!wasProcessed(order)) return [];
  const paid = order.payments.filter((payment) =>
    known.some(({ id }) => id === payment.id)
      ? !FAILED_STAGES.has(stageOf(payment))
      : isPaid(order) && isPaid({ ...payment, status: payment.status ?? order.status }),
  );
  return paid.flatMap((payment) => {
    const { id, paymentId, amount: gross } = payment;
    return gross === null || compare(gross, ZERO) <= 0
      ? []
      : { id, paymentId, gross, kept: keptOf(order, payment, gross) };
  });
}

/** Whether it says that it is paid, and shows no money that moved. */
export function lacksItsPayment(order: Order): boolean {
  return (
    stageOf(order) === 'processed' && isPaid(order) && !order.cashOuts?.length && paidTransactions(order).length === 0
  );
}

function isPaid(state: Pick<OrderPayment, 'status' | 'statusDetail'>): boolean {
  return wasProcessed(state) && !UNPAID_DETAIL.test(state.statusDetail ?? '');
}

function keptOf(order: Order, payment: OrderPayment, gross: Amount): Amount | null {
  if (stageOf(order) === 'refunded' || stageOf(payment) === 'refunded') return ZERO;
  const disputes = chargebackDetails(order, payment);
  if (disputes.includes('settled')) return ZERO;
  if (disputes.length > 0 && !disputes.some((detail) => CHARGEBACK_DETAILS.has(detail))) return null;
  if (isZero(order.refundedAmount))
    return [order, payment].some(({ statusDetail }) => statusDetail === 'partially_refunded') ? null : gross;

  const refunds = (order.refunds ?? []).filter(({ status }) => status === 'processed');
  const isOnlyPayment = order.payments.filter(({ status }) => status !== 'failed').length === 1;
  const isAttributed = refunds.every(({ transactionId }) => order.payments.some(({ id }) => id === transactionId));
  if (!isOnlyPayment && !isAttributed) return null;
  const refunded = refundedBy(refunds.filter(({ transactionId }) => isOnlyPayment || transactionId === payment.id));
  return compare(refunded, gross) < 0 ? subtract(gross, refunded) : ZERO;
}

/** The order's chargeback is that of all its payments, unless they show which of them has it. */
function chargebackDetails(order: Order, payment: OrderPayment): (string | null)[] {
  const isChargedBack = ({ status }: Pick<OrderPayment, 'status'>): boolean => status === 'charged_back';
  const isAnothers = !isChargedBack(payment) && order.payments.some(isChargedBack);
  return isAnothers ? [] : [order, payment].filter(isChargedBack).map(({ statusDetail }) => statusDetail);
}
