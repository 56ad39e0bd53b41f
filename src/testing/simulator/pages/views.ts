import { type Checkout, CHECKOUT_PAGE_PATH, standingPayment } from '../checkout/checkout.js';
import { type Offer, takes } from '../checkout/offer.js';
import { amountText, sum } from '../money.js';
import { grossOf } from '../payment-money.js';
import { isPending } from '../payment-status.js';
import type { SimulatedPayment } from '../payment.js';
import { PAYMENT_PAGE_PATH } from '../payments/charge.js';
import type { Preapproval } from '../preapprovals/preapproval.js';
import type { Reply } from '../replies.js';

const STYLE = `
  body { font: 1rem/1.5 monospace; max-width: 36rem; margin: 2rem auto; padding: 0 1rem }
  header { border: 2px dashed; padding: 0 1rem }
  button { font: inherit; padding: 0.5rem 1rem }
  fieldset { margin: 1rem 0 }`;

const APPROVE_OR_REJECT = `
  <button name="status" value="approved">Approve</button>
  <button name="status" value="rejected">Reject</button>`;

const FIRST_PAYMENT = `${APPROVE_OR_REJECT}
  <button name="status" value="pending">Leave pending</button>`;

const SECOND_PAYMENT = '<button name="status" value="approved">Pay a second time</button>';

const METHOD_LABELS = [
  ['card', 'Card'],
  ['pix', 'Pix'],
  ['boleto', 'Boleto'],
] as const;

export function rootView(checkouts: readonly Checkout[], pending: readonly SimulatedPayment[]): Reply {
  const checkoutLinks = checkouts.map(
    ({ id, offer }) =>
      `<a href="${CHECKOUT_PAGE_PATH}/${escape(id)}">${escape(offer.sale.reference ?? id)}</a>: ${total(offer)}`,
  );
  const paymentLinks = pending.map(
    (payment) => `${paymentLink(payment)}, reference ${escape(payment.body.external_reference ?? 'none')}`,
  );
  return view(`
    <h2>Open checkouts</h2>
    ${list(checkoutLinks) || '<p>None.</p>'}
    <h2>Pending payments</h2>
    ${list(paymentLinks) || '<p>None.</p>'}`);
}

export function checkoutView(checkout: Checkout): Reply {
  const { offer, payments, closedBecause } = checkout;
  const { currency, shipping, reference } = offer.sale;
  const lines = offer.items.map(
    ({ title, quantity, unitPrice }) => `${quantity} × ${escape(title)}: ${money(unitPrice, currency)}`,
  );
  if (shipping) lines.push(`Shipping: ${money(shipping, currency)}`);
  return view(`
    <h2>Checkout</h2>
    <p>Reference: ${escape(reference ?? 'none')}</p>
    ${list(lines)}
    <p>Total: <strong>${total(offer)}</strong></p>
    ${list(payments.map(paymentLink))}
    ${closedBecause === undefined ? checkoutForm(checkout) : `<p>${escape(closedBecause)}.</p>`}`);
}

export function paymentView(payment: SimulatedPayment): Reply {
  const { id, body } = payment;
  return view(`
    <h2>Payment ${id}</h2>
    <p>Reference: ${escape(body.external_reference ?? 'none')}</p>
    <p>Total: <strong>${money(grossOf(body).toFixed(), body.currency_id)}</strong></p>
    <p>Status: ${escape(body.status)}</p>
    ${isPending(payment) ? `<form method="post">${APPROVE_OR_REJECT}</form>` : ''}`);
}

export function subscriptionView({ request: { reason, schedule }, body }: Preapproval): Reply {
  return view(`
    <h2>Subscription</h2>
    <p>${escape(reason)}: ${money(schedule.amount, schedule.currency)} every ${schedule.frequency} ${schedule.unit}</p>
    <p>Status: ${escape(String(body.status))}</p>
    ${body.status === 'pending' ? '<form method="post"><button>Authorize</button></form>' : ''}`);
}

export function errorView(status: number, message: string): Reply {
  return { ...view(`<p>${escape(message)}.</p>`), status };
}

function checkoutForm(checkout: Checkout): string {
  const { offer, payments } = checkout;
  const methods = METHOD_LABELS.filter(
    ([method]) => takes(offer, method) && (method === 'card' || offer.sale.currency === 'BRL'),
  ).map(
    ([method, label], index) =>
      `<label><input type="radio" name="method" value="${method}"${index === 0 ? ' checked' : ''}> ${label}</label>`,
  );
  return `
    <form method="post" action="?attempt=${payments.length}">
      <fieldset><legend>Payment method</legend>${methods.join(' ')}</fieldset>
      ${standingPayment(checkout) ? SECOND_PAYMENT : FIRST_PAYMENT}
    </form>`;
}

function paymentLink({ id, body }: SimulatedPayment): string {
  return `<a href="${PAYMENT_PAGE_PATH}/${id}">Payment ${id}</a>: ${escape(body.status)}`;
}

function list(entries: readonly string[]): string {
  return entries.length === 0 ? '' : `<ul>${entries.map((html) => `<li>${html}</li>`).join('')}</ul>`;
}

function total({ sale: { amount, shipping = '0', currency } }: Offer): string {
  return money(sum([amount, shipping]).toFixed(), currency);
}

function view(main: string): Reply {
  const body = `<!doctype html>
    <html lang="en">
    <meta name="viewport" content="width=device-width">
    <title>Recibo simulator</title>
    <style>${STYLE}</style>
    <header><h1>Recibo simulator</h1><p>This is not Mercado Pago. No money is moved.</p></header>
    <main>${main}</main>`;
  return { status: 200, body, headers: { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' } };
}

function money(amount: string, currency: string): string {
  return escape(`${amountText(amount, currency)} ${currency}`);
}

function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
