import type { Receivable } from 'recibo';

/** What happened to the buyer's money, and what to do next. Only an order with no money invites another payment. */
export function messageFor(receivable: Receivable, hasPendingPayment: boolean): string {
  const { status, currency, amount, paidAmount, refundedAmount = '0.00', fraudAlert } = receivable;
  const holdsMoney = paidAmount !== '0.00';
  const hasRefund = refundedAmount !== '0.00';
  const refunded = `We have refunded ${refundedAmount} ${currency}.`;
  if (status === 'cancelled') {
    if (holdsMoney) return `Your order was cancelled. We will refund your ${paidAmount} ${currency}. Do not pay again.`;
    return `Your order was cancelled. ${hasRefund ? refunded : 'You can place a new one.'}`;
  }
  if (holdsMoney && fraudAlert) return 'We are reviewing your payment. Do not pay again.';
  if (status === 'overpaid') return 'Thank you. Your order is paid. You paid too much, and we will refund the rest.';
  if (status === 'paid') return `Thank you. Your order is paid. ${hasRefund ? refunded : ''}`;
  if (status === 'reversed' && holdsMoney) return `Your order was paid. ${refunded} Do not pay again.`;
  if (hasPendingPayment) return 'We are waiting for your payment. Complete your Pix or boleto, and do not pay twice.';
  if (status === 'reversed') return `${refunded} You can place a new order.`;
  if (status === 'open') return 'Your order is not paid. If you have just paid, check again before you pay twice.';
  return `We have received ${paidAmount} of ${amount} ${currency}. Please contact us before you pay again.`;
}
