import type { INestApplicationContext } from '@nestjs/common';
import type { Queryable } from '../../platform/database/database.js';
import { Anomalies, type AnomalyItem, findResources } from '../../sync/index.js';

const BATCH = 1000;

/** Every stored resource of a kind. The database has only the inspected account. */
export async function* eachStored<State>(
  database: Queryable,
  kind: string,
): AsyncGenerator<{ state: State; mode: string }> {
  let cursor: string | undefined;
  do {
    const rows = await findResources(database, { kind, cursor }, BATCH);
    for (const { state, mode } of rows) yield { state: state as State, mode };
    cursor = rows[BATCH - 1]?.position;
  } while (cursor !== undefined);
}

/** The resources whose response was odd. Some of them are not stored. */
export async function readAnomalies(recibo: INestApplicationContext): Promise<AnomalyItem[]> {
  const all: AnomalyItem[] = [];
  for (let page = await recibo.get(Anomalies).list(undefined, BATCH); page.length > 0;) {
    all.push(...page);
    page = await recibo.get(Anomalies).list(page.at(-1)!.id, BATCH);
  }
  return all;
}
