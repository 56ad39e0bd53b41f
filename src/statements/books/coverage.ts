import type { Queryable } from '../../platform/database/database.js';
import type { Amount } from '../../platform/values/money.js';

/** Whole local days. Both ends are included. */
export interface Period {
  from: string;
  to: string;
}

export interface Gap extends Period {
  balanceBefore: Amount;
  balanceAfter: Amount;
}

/** From the first day that a statement covers to the last, with the days between them that none covers. */
export interface Coverage extends Period {
  startsAt: Date;
  gaps: Gap[];
}

const COVERAGE = `
  SELECT min(day)::text AS "from", max(day)::text AS "to", min(day)::timestamp AT TIME ZONE $2 AS "startsAt",
         coalesce(json_agg(json_build_object(
           'from', previous + 1, 'to', day - 1, 'balanceBefore', balance::text, 'balanceAfter', opening::text)
           ORDER BY day) FILTER (WHERE previous < day - 1), '[]') AS gaps
  FROM (SELECT day, opening, lag(day) OVER (ORDER BY day) AS previous, lag(closing) OVER (ORDER BY day) AS balance
        FROM recibo.statement_days WHERE book_id = $1 AND counts) days
  HAVING count(*) > 0`;

/** Returns nothing when the book has no statement. */
export async function loadCoverage(
  database: Queryable,
  { id, timeZone }: { id: string; timeZone: string },
): Promise<Coverage | undefined> {
  return (await database.query<Coverage>(COVERAGE, [id, timeZone]))[0];
}
