import type { OrderFlaw } from './order-responses.js';
import type { Flaw } from './responses.js';
import type { Change, Link } from './true-payment.js';

/** Money is in cents, and times are seconds from the start of the history. */
export type Step =
  | { do: 'wait'; seconds: number }
  /** With `link`, the payment is that of an order of the Orders API. */
  | {
      do: 'attempt';
      payment: number;
      cents: number;
      shipping: number;
      currency: string;
      approved: boolean;
      link?: Link;
    }
  | { do: 'change'; payment: number; change: Change }
  /** `lag` is how many versions the responding server is behind. */
  | { do: 'fetch'; payment: number; lag: number; flaw?: Flaw; fraudAlert?: true }
  | { do: 'fetch_order'; payment: number; lag: number; flaw?: OrderFlaw }
  | { do: 'declare'; cents: number; expiresAt?: number | null }
  /** The shop requests a refund of a quarter of what the payment holds. Mercado Pago makes it or refuses it. */
  | { do: 'request_refund'; payment: number; isRefused: boolean }
  | { do: 'cancel' | 'reopen' | 'expire' };

/** One order's life. A step that cannot happen does nothing, so any steps can be removed while shrinking. */
export interface History {
  currency: string;
  since: number | null;
  steps: readonly Step[];
}

const START = Date.parse('2025-03-10T12:00:00Z');
const instants = new Map<number, string>();

export function toEpochMs(second: number): number {
  return START + second * 1000;
}

/** Remembered, since formatting dates would take a large share of a run. */
export function toInstant(second: number): string {
  if (!instants.has(second)) instants.set(second, new Date(toEpochMs(second)).toISOString());
  return instants.get(second)!;
}

export function toDecimal(cents: number): string {
  const digits = String(Math.abs(cents)).padStart(3, '0');
  return `${cents < 0 ? '-' : ''}${digits.slice(0, -2)}.${digits.slice(-2)}`;
}

export function describeHistory({ currency, since, steps }: History): string {
  const lines = steps.map(({ do: action, ...details }) => `  ${action} ${JSON.stringify(details).replace('{}', '')}`);
  return [`An order in ${currency}${since === null ? '' : `, since second ${since}`}:`, ...lines].join('\n');
}
