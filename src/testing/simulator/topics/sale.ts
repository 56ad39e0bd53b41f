import type Big from 'big.js';
import { parseAmount, sum } from '../money.js';
import { grossOf } from '../payment-money.js';
import { hasFailed } from '../payment-status.js';
import type { SimulatedPayment } from '../payment.js';
import type { ResourceOptions } from '../resource.js';

export interface PricedOptions extends ResourceOptions {
  /** A decimal string. Default: the total of its payments, failed attempts left out, or else `'100'`. */
  amount?: string;
  /** Default: that of its payments, or else `'BRL'`. */
  currency?: string;
}

export interface SaleOptions extends PricedOptions {
  /** The `external_reference`. Default: that of its first payment. */
  reference?: string;
}

export interface Sale {
  amount: Big;
  currency: string;
  reference: string | null;
}

/** The terms of a resource, taken from its payments wherever the options are silent. */
export function saleOf(options: SaleOptions, payments: readonly SimulatedPayment[] = []): Sale {
  const first = payments[0]?.body;
  const currency = options.currency ?? first?.currency_id ?? 'BRL';
  const standing = payments.filter((payment) => !hasFailed(payment));
  const paidFor = first && totalOf(standing.length > 0 ? standing : payments.slice(0, 1)).toFixed();
  return {
    amount: parseAmount(options.amount ?? paidFor ?? '100', currency),
    currency,
    reference: options.reference ?? first?.external_reference ?? null,
  };
}

export function totalOf(payments: readonly SimulatedPayment[]): Big {
  return sum(payments.map(({ body }) => grossOf(body).toFixed()));
}
