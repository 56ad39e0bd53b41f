import Big from 'big.js';
import type { PaymentBody } from '../payment-body.js';
import { chargedToSeller, grossOf } from '../payment-money.js';
import type { Line, Wording } from './line.js';

/** In the order of their lines. Each has the description, then the labels of a credit and of a debit. */
const PARTS = {
  sale: ['payment', 'Liberação de dinheiro', 'Liberação de dinheiro cancelada'],
  refunds: ['refund', 'Reembolso', 'Débito por dívida Devoluções e reclamações no Mercado Livre'],
  returnedCharges: ['refund', 'Reembolso Reembolso de tarifas', 'Débito por dívida/dinheiro retido'],
  coverage: ['mediation_cancel', 'Reembolso Compra garantida', 'Débito por dívida/dinheiro retido'],
  chargeback: ['chargeback', 'Reembolso', 'Débito por dívida Contestação por venda'],
  hold: ['reserve_for_dispute', 'Reembolso Reclamações e devoluções', 'Dinheiro retido Reclamações e devoluções'],
} as const;

export type Part = keyof typeof PARTS;
export type Totals = Partial<Record<Part, Big>>;

const ZERO = new Big(0);

/** The lines that a payment's versions, oldest first, put on its seller's statement. */
export function paymentLines(versions: readonly PaymentBody[]): Line[] {
  let before: Totals = {};
  return versions.flatMap((body) => {
    const [earlier, now] = [before, totalsOf(body)];
    before = now;
    const subject = {
      at: new Date(body.date_last_updated),
      referenceId: String(body.id),
      externalReference: body.external_reference,
    };
    return (Object.keys(PARTS) as Part[]).flatMap((part) => {
      const amount = (now[part] ?? ZERO).minus(earlier[part] ?? ZERO);
      return amount.eq(0) ? [] : [{ ...subject, ...wordingOf(part, amount), amount }];
    });
  });
}

/** What each part of the payment has added to the available balance so far. */
export function totalsOf(body: PaymentBody): Totals {
  const { status, status_detail: detail } = body;
  const isCovered = detail.endsWith('bpp_covered');
  // A sale that is wholly refunded before its release shows on the refund's day, in lines that add up to zero.
  const isShown = body.money_release_status === 'released' || (status === 'refunded' && !isCovered);
  if (body.date_approved === null || !isShown) return {};

  const sale = new Big(body.transaction_details.net_received_amount);
  const refunds = new Big(body.transaction_amount_refunded).neg();
  const returnedCharges = chargedToSeller(body, 'refunded');
  const kept = sale.plus(refunds).plus(returnedCharges);
  const isHeld = status === 'in_mediation' || (status === 'charged_back' && detail === 'in_process');
  return {
    sale,
    refunds,
    returnedCharges,
    coverage: isCovered ? sale.minus(kept) : ZERO,
    chargeback: status === 'charged_back' && detail === 'settled' ? grossOf(body).plus(refunds).neg() : ZERO,
    hold: isHeld ? kept.neg() : ZERO,
  };
}

export function wordingOf(part: Part, amount: Big): Wording {
  const [description, credit, debit] = PARTS[part];
  return { description, label: amount.gt(0) ? credit : debit };
}
