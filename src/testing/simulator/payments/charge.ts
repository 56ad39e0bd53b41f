import { DAY_MS } from '../clock.js';
import type { PaymentMethod, PaymentOptions } from '../payment-body.js';
import { isHeld, isPending, wasPaid } from '../payment-status.js';
import type { SimulatedPayment } from '../payment.js';
import { apiTime, type Fields } from '../wire.js';
import type { World } from '../world.js';

export const PAYMENT_PAGE_PATH = '/recibo-simulator/payments';

/** One white pixel. A real QR code could be scanned by mistake. */
const PLACEHOLDER_PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg==';
const DEFAULT_DAYS_TO_PAY: Partial<Record<PaymentMethod, number>> = { pix: 1, boleto: 3 };
const DAYS_TO_CAPTURE = 7;

/** A payment that a buyer or an API call asks for. */
export interface Charge {
  options: PaymentOptions;
  /** Fields of the request that the payment repeats. */
  fields: Fields;
  /** When it expires, if it is still pending. */
  expiresAt?: number;
}

/** Creates the payment, with the instructions to pay it and its deadlines. Only an expiry sends a notification. */
export function charge(world: World, { options, fields, expiresAt: asked }: Charge): SimulatedPayment {
  const { method = 'card' } = options;
  if (method === 'pix' && options.currency !== 'BRL') throw new RangeError('Pix takes only BRL');
  const now = world.clock.now();
  const days = DEFAULT_DAYS_TO_PAY[method];
  const expiresAt = asked ?? (days && now + days * DAY_MS);
  const payment = world.createPayment({ ...options, at: new Date(now) });
  payment.link(() => ({
    ...fields,
    ...instructions(payment, method, `${world.application.url}${PAYMENT_PAGE_PATH}/${payment.id}`),
    date_of_expiration: expiresAt === undefined ? null : apiTime(new Date(expiresAt)),
  }));

  const expireIf = (isWaiting: boolean): void => {
    if (isWaiting && !wasPaid(payment)) world.outbox.notifyOfPayment(payment.cancel('expired'));
  };
  if (expiresAt !== undefined && isPending(payment)) world.clock.at(expiresAt, () => expireIf(isPending(payment)));
  if (isHeld(payment)) world.clock.at(now + DAYS_TO_CAPTURE * DAY_MS, () => expireIf(isHeld(payment)));
  return payment;
}

function instructions({ id, body }: SimulatedPayment, method: PaymentMethod, pageUrl: string): Fields {
  const code = `recibo-simulator-${id}`;
  if (method === 'pix') {
    const transaction_data = { qr_code: code, qr_code_base64: PLACEHOLDER_PNG, ticket_url: pageUrl };
    return { point_of_interaction: { transaction_data } };
  }
  if (method !== 'boleto') return {};
  return {
    barcode: { content: code },
    transaction_details: { ...body.transaction_details, external_resource_url: pageUrl },
  };
}
