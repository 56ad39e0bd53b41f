import type { Queryable, Sql } from '../../platform/database/database.js';
import type { PaidOrder } from './paid-order.js';
import type { Sale } from './sale.js';

export interface StoredMoney {
  orders: PaidOrder[];
  sales: Sale[];
}

/** Runs `MONEY_OF_REFERENCES` or `MONEY_OF_ORDERS`. */
export async function loadMoney(database: Queryable, sql: Sql, parameters: unknown[]): Promise<StoredMoney> {
  const { orders, sales } = (await database.query<StoredMoney>(sql, parameters))[0]!;
  return { orders, sales: [...new Map(sales.map((sale) => [`${sale.sellerId}/${sale.paymentId}`, sale])).values()] };
}
