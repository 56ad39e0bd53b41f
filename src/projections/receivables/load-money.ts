import type { Queryable, Sql } from '../../platform/database/database.js';
import { countOnce } from './count-once.js';
import type { PaidOrder } from './paid-order.js';
import type { ReceivableKey } from './reference.js';
import type { Sale } from './sale.js';
import type { Money } from './tally.js';

export interface StoredMoney {
  orders: PaidOrder[];
  sales: Sale[];
}

/** Runs `MONEY_OF_REFERENCES` or `MONEY_OF_ORDERS`. */
export async function loadMoney(database: Queryable, sql: Sql, parameters: unknown[]): Promise<StoredMoney> {
  const { orders, sales } = (await database.query<StoredMoney>(sql, parameters))[0]!;
  return { orders, sales: [...new Map(sales.map((sale) => [`${sale.sellerId}/${sale.paymentId}`, sale])).values()] };
}

/** What counts for one receivable. */
export function moneyOf(
  { reference, sellerId, mode }: ReceivableKey,
  since: string | null,
  stored: StoredMoney,
): Money[] {
  const orders = stored.orders.filter((order) => order.reference === reference && order.sellerId === sellerId);
  const sales = stored.sales.filter((sale) => sale.sellerId === sellerId);
  return countOnce({ reference, since }, orders, sales).filter((money) => money.mode === mode);
}
