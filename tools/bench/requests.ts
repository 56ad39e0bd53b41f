import { createHmac, createSecretKey } from 'node:crypto';

export const SECRET = 'secret-of-the-benchmark';
export const SELLER = '100000001';
/** Every payment is an approved sale of this many reais. */
export const PRICE = 100;

const KEY = createSecretKey(SECRET, 'utf8');
const REQUEST_ID = '6f1c2a9e-4b7d-4c35-9a08-d2e5b7c1f304';

/** Writes the whole HTTP request that notifies of one payment. */
export type RequestOf = (paymentId: number) => string;

export function notificationsOf(seller: string): RequestOf {
  return (id) => {
    const ts = Math.floor(Date.now() / 1000);
    const v1 = sign(`id:${id};request-id:${REQUEST_ID};ts:${ts};`);
    const body =
      `{"action":"payment.created","api_version":"v1","data":{"id":"${id}"},"date_created":"2026-01-15T12:00:00Z",` +
      `"id":${id},"live_mode":true,"type":"payment","user_id":"${seller}"}`;
    return (
      `POST /webhooks/mercadopago?data.id=${id}&type=payment HTTP/1.1\r\nhost: 127.0.0.1\r\n` +
      `user-agent: MercadoPago WebHook v1.0 payment\r\ncontent-type: application/json\r\nx-request-id: ${REQUEST_ID}\r\n` +
      `x-signature: ts=${ts},v1=${v1}\r\ncontent-length: ${body.length}\r\n\r\n${body}`
    );
  };
}

/** Writes the HTTP request with which a shop's checkout declares a payment's order. */
export function declarationOf(paymentId: number): string {
  return `PUT /orders/order-${paymentId} HTTP/1.1\r\nhost: 127.0.0.1\r\ncontent-length: 0\r\n\r\n`;
}

/** Stripe's `charge.succeeded`, padded to `bytes`. */
export function chargeEvents(bytes: number): RequestOf {
  const bodyOf = (id: number, ts: number, description: string): string =>
    `{"id":"evt_${id}","object":"event","type":"charge.succeeded","created":${ts},"livemode":true,"data":{"object":` +
    `{"id":"ch_${id}","object":"charge","status":"succeeded","paid":true,"captured":true,"refunded":false,` +
    `"amount":${PRICE * 100},"amount_refunded":0,"currency":"brl","created":${ts},"livemode":true,` +
    `"payment_intent":"pi_${id}","balance_transaction":"txn_${id}","metadata":{"order":"order-${id}"},` +
    `"outcome":{"type":"authorized","network_status":"approved_by_network","risk_level":"normal"},` +
    `"payment_method_details":{"type":"card","card":{"brand":"visa","last4":"4242","exp_month":1,"exp_year":2030}},` +
    `"description":"${description}"}}}`;
  const padding = 'x'.repeat(bytes - bodyOf(500_000_000_000, 1_700_000_000, '').length);
  return (id) => {
    const ts = Math.floor(Date.now() / 1000);
    const body = bodyOf(id, ts, padding);
    return (
      `POST /webhooks/stripe HTTP/1.1\r\nhost: 127.0.0.1\r\ncontent-type: application/json\r\n` +
      `stripe-signature: t=${ts},v1=${sign(`${ts}.${body}`)}\r\ncontent-length: ${body.length}\r\n\r\n${body}`
    );
  };
}

function sign(text: string): string {
  return createHmac('sha256', KEY).update(text).digest('hex');
}
