import { type Amount, negate, subtract, sum } from '../../../platform/values/money.js';
import { lookUp } from '../chart.js';

export const FIGURES = ['sales', 'refunds', 'fees', 'taxes', 'chargebacks', 'net'] as const;
/** One of a report's main figures. */
export type Figure = (typeof FIGURES)[number];

/** Each is positive in its usual sense. `net` is the sales less the other four. */
export type Figures = Record<Figure, Amount>;

const BY_PREFIX: Readonly<Record<string, Figure>> = {
  'income:sales': 'sales',
  'income:shipping': 'sales',
  'income:refunds': 'refunds',
  'income:coverage': 'refunds',
  'expenses:fee': 'fees',
  'expenses:financing': 'fees',
  'expenses:coupon': 'fees',
  'expenses:shipping': 'fees',
  'expenses:platform': 'fees',
  'expenses:tax': 'taxes',
  'expenses:chargebacks': 'chargebacks',
};

export function isPartOf(figure: Figure, account: string): boolean {
  const own = lookUp(BY_PREFIX, account);
  return figure === 'net' ? own !== undefined : own === figure;
}

export function figuresOf(postings: readonly { account: string; amount: Amount }[]): Figures {
  const total = (figure: Figure): Amount =>
    sum(postings.filter(({ account }) => isPartOf(figure, account)).map(({ amount }) => amount));
  const sales = negate(total('sales'));
  const costs = {
    refunds: total('refunds'),
    fees: total('fees'),
    taxes: total('taxes'),
    chargebacks: total('chargebacks'),
  };
  return { sales, ...costs, net: subtract(sales, ...Object.values(costs)) };
}
