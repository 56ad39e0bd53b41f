// SQL fragments. Each takes its placeholders, such as `$1`, from the statement that uses it.

/** A null value matches everything. */
export type AccountPlaceholders = Record<'sellerId' | 'mode' | 'currency' | 'account', string>;

/** `from` is included and `to` is not. `afterId` is the last entry of the previous page, or null. */
export type PagePlaceholders = AccountPlaceholders & Record<'from' | 'to' | 'afterId' | 'limit', string>;

/** The columns of an `EntryRow`. */
export const ENTRY_COLUMNS = `
  id, occurred_at AS "occurredAt", booked_at AS "bookedAt", event_id AS "eventId", cause, seller_id AS "sellerId", mode,
  currency, payment_id AS "paymentId", reference, key, accounts, amounts::text[] AS "exactAmounts"`;

/** A condition on `ledger_totals`, `ledger_hours` or `ledger_movements`. */
export function isSumOfAccount(filter: AccountPlaceholders): string {
  return `${isInBook(filter)} AND (${filter.account}::text IS NULL OR account = ${filter.account})`;
}

/** A condition on `ledger_entries`. */
export function isEntryOfAccount(filter: AccountPlaceholders): string {
  return `${isInBook(filter)} AND (${filter.account}::text IS NULL OR ${filter.account} = ANY (accounts))`;
}

/** The `(occurred_at, id)` after which a page starts. */
export function pageStart({ from, afterId }: PagePlaceholders): { time: string; id: string } {
  return {
    time: `greatest(${from}::timestamptz, (SELECT occurred_at FROM recibo.ledger_entries WHERE id = ${afterId}))`,
    id: `coalesce((SELECT id FROM recibo.ledger_entries WHERE id = ${afterId} AND occurred_at >= ${from}), 0)`,
  };
}

/**
 * A page of entries in the order they happened. The hourly sums show which hours have matching entries, so a quiet
 * seller or a rare account needs no index of its own. The first hour may have none after the page's start, so one
 * extra hour is read.
 */
export function pageOfEntries(page: PagePlaceholders): string {
  const { to, limit } = page;
  const start = pageStart(page);
  const busyHours = (table: string): string => `
    (SELECT DISTINCT hour FROM recibo.${table}
     WHERE ${isSumOfAccount(page)} AND hour >= date_trunc('hour', ${start.time}, 'UTC') AND hour < ${to}
     ORDER BY hour LIMIT ${limit} + 1)`;
  return `
    SELECT entry.*
    FROM (${busyHours('ledger_hours')} UNION ${busyHours('ledger_movements')} ORDER BY hour LIMIT ${limit} + 1) busy,
    LATERAL (
      SELECT * FROM recibo.ledger_entries
      WHERE (occurred_at, id) > (greatest(hour, ${start.time}), CASE WHEN hour > ${start.time} THEN 0 ELSE ${start.id} END)
        AND occurred_at < least(hour + interval '1 hour', ${to}) AND ${isEntryOfAccount(page)}
      ORDER BY occurred_at, id LIMIT ${limit}) entry
    ORDER BY hour, occurred_at, id LIMIT ${limit}`;
}

function isInBook({ sellerId, mode, currency }: AccountPlaceholders): string {
  return `
    (${sellerId}::text IS NULL OR seller_id = ${sellerId}) AND (${mode}::text IS NULL OR mode = ${mode})
    AND (${currency}::text IS NULL OR currency = ${currency})`;
}

/** The last hour after `since` in which a seller sold anything, or null. OFFSET 0 keeps it one range of an index. */
export function lastHourOfSales(sellerId: string, since: string): string {
  return `(
    SELECT max(hour) FROM recibo.ledger_totals book, LATERAL (
      SELECT hour FROM recibo.ledger_hours h
      WHERE (h.seller_id, h.mode, h.currency, h.account) = (book.seller_id, book.mode, book.currency, book.account)
        AND hour > ${since} OFFSET 0) hours
    WHERE book.seller_id = ${sellerId} AND book.account = 'income:sales')`;
}
