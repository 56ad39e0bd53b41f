import { type Charge, type Payment, unknownStatusesOf, wasPaid } from '../../../contexts/payments/index.js';
import { impliedBalances, SUSPENSE } from '../../../projections/ledger/index.js';
import { Assumption, term } from './assumption.js';

/** The types that are known to be no sale. A sale of any other type would be missing from the ledger. */
const OTHER_OPERATIONS = [
  'money_transfer',
  'account_fund',
  'partition_transfer',
  'cellphone_recharge',
  'money_exchange',
  'investment',
  'card_validation',
];

/** The charges of published payments. The ledger books any other by its direction, which no real payment has confirmed. */
const KNOWN_CHARGES = [
  /^fee:(mercadopago|application|mp_processing|mp_financing|mp_financing_1x|financing|financing_add_on|iof|flat|coupon)_fee$/,
  /^fee:(ml_sale_fee|meli_fee|meli_percentage_fee|third_payment|financing_transfer)$/,
  /^tax:tax_withholding/,
  /^shipping:shp_(cross_docking|fulfillment|adjustment)$/,
  /^coupon:coupon_(code|fee|rebate)$/,
];

/** The assumptions that each payment is checked against. */
export class PaymentFit {
  readonly statuses = new Assumption('statuses');
  readonly operationTypes = new Assumption('operation_types');
  readonly charges = new Assumption('charges');
  readonly netAmounts = new Assumption('net_amounts');

  constructor(private readonly sellerId: string) {}

  addStatuses(payment: Payment): void {
    this.statuses.check(payment.id, unknownStatusesOf(payment).map(term)[0]);
  }

  add(payment: Payment): void {
    const { id, isSale, collectorId, operationType } = payment;
    this.addStatuses(payment);
    if (collectorId !== this.sellerId) return;
    this.operationTypes.check(id, hasUnknownOperation(payment, this.sellerId) ? term(operationType!) : undefined);
    if (!isSale || !wasPaid(payment)) return;
    for (const { type, name } of payment.charges.filter(isSellers)) {
      const charge = `${type}:${name}`;
      this.charges.check(id, KNOWN_CHARGES.some((known) => known.test(charge)) ? undefined : term(charge));
    }
    this.netAmounts.check(id, impliedBalances(payment).has(SUSPENSE) ? 'does not add up' : undefined);
  }
}

function isSellers({ from, to }: Charge): boolean {
  return from === 'collector' || to === 'collector';
}

export function hasUnknownOperation({ isSale, collectorId, operationType }: Payment, sellerId: string): boolean {
  return !isSale && collectorId === sellerId && !OTHER_OPERATIONS.includes(operationType!);
}
