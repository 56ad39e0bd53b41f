import Big from 'big.js';
import {
  DurableHandler,
  type HandlerContext,
  PaymentApproved,
  type PaymentEvent,
  PaymentRefunded,
  ReciboLedger,
} from 'recibo';

const TAX_RATE = '0.05';

/** The platform owes a tax on its commissions. A refund states a smaller balance, and Recibo posts the difference. */
@DurableHandler('commission-tax', [PaymentApproved, PaymentRefunded])
export class CommissionTax {
  constructor(private readonly ledger: ReciboLedger) {}

  async handle({ data: { payment }, occurredAt: at }: PaymentEvent, context: HandlerContext): Promise<void> {
    const commission = payment.charges.find(({ to }) => to === 'marketplace_owner');
    if (!commission || payment.marketplaceOwnerId !== process.env.PLATFORM_ACCOUNT_ID) return;
    const tax = new Big(commission.amount).minus(commission.refundedAmount).times(TAX_RATE).round(2);
    const balances = { 'expenses:iss': tax.toFixed(2), 'liabilities:iss': tax.neg().toFixed(2) };
    await this.ledger.book(`iss/${payment.id}`, { balances, currency: payment.currency, at }, context);
  }
}
