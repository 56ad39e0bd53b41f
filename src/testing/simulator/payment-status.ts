import type { SimulatedPayment } from './payment.js';

export function isPending({ body }: SimulatedPayment): boolean {
  return body.status === 'pending' || body.status === 'in_process';
}

/** Authorized, and not captured yet. */
export function isHeld({ body }: SimulatedPayment): boolean {
  return body.status === 'authorized';
}

export function hasFailed({ body }: SimulatedPayment): boolean {
  return body.status === 'rejected' || body.status === 'cancelled';
}

/** It stays true after a refund or a chargeback. */
export function wasPaid({ body }: SimulatedPayment): boolean {
  return body.date_approved !== null;
}
