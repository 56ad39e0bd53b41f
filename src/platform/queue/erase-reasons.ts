import type { Queryable } from '../database/database.js';

const ERASE = `
  UPDATE recibo.work SET reason = $2
  WHERE reason <> $2 AND failure IS NOT NULL AND payload #>> '{$target,id}' = ANY ($1) RETURNING 1`;

/** Replaces the stored errors of the jobs that fetch these ids. Returns how many it changed. */
export async function eraseJobReasons(
  database: Queryable,
  ids: readonly string[],
  replacement: string,
): Promise<number> {
  // An order's id can come in lower case.
  return (await database.query(ERASE, [ids.flatMap((id) => [id, id.toLowerCase()]), replacement])).length;
}
