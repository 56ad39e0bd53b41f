import { Injectable } from '@nestjs/common';
import type { Queryable } from '../../platform/database/database.js';
import { HeavyDatabase } from '../../platform/database/pools.js';
import { chunks } from '../../platform/values/chunks.js';
import { Recorder } from '../../sync/index.js';
import { anonymousBody, anonymousQuery } from '../store/anonymous-request.js';

/** Their bodies are read too, and each may be a quarter of a megabyte. */
const BATCH = 50;

const OF_RESOURCES = 'SELECT id FROM recibo.notifications WHERE resource_id = ANY ($1)';
/** A refused or ignored notification may name no resource, so its text is searched. */
const MENTIONING = `
  SELECT id FROM recibo.notifications
  WHERE verdict IS NOT NULL AND (position(convert_to($1, 'UTF8') IN body) > 0 OR strpos(query, $1) > 0)`;
const LOAD = 'SELECT id, query, body FROM recibo.notifications WHERE id = ANY ($1)';
const REWRITE = 'UPDATE recibo.notifications SET query = $2, body = $3 WHERE id = $1';

/** Removes buyers' details from stored notifications, which can still be replayed. */
@Injectable()
export class NotificationEraser {
  constructor(
    private readonly database: HeavyDatabase,
    recorder: Recorder,
  ) {
    recorder.onErased(async (tx, resourceIds) => rewrite(tx, await ofResources(tx, resourceIds)));
  }

  /** Covers those of these resources, and those with no job that mention `subjectId`. Returns how many it changed. */
  async erase(resourceIds: readonly string[], subjectId: string): Promise<number> {
    const mentioning = await this.database.query<{ id: string }>(MENTIONING, [subjectId]);
    return rewrite(this.database, [...(await ofResources(this.database, resourceIds)), ...mentioning]);
  }
}

function ofResources(database: Queryable, ids: readonly string[]): Promise<{ id: string }[]> {
  // An order's id can come in lower case.
  return database.query(OF_RESOURCES, [ids.flatMap((id) => [id, id.toLowerCase()])]);
}

async function rewrite(database: Queryable, notifications: readonly { id: string }[]): Promise<number> {
  let changed = 0;
  for (const batch of chunks(notifications, BATCH)) {
    const ids = batch.map(({ id }) => id);
    for (const row of await database.query<{ id: string; query: string; body: Buffer }>(LOAD, [ids])) {
      const [query, body] = [anonymousQuery(row.query), anonymousBody(row.body)];
      if (query === row.query && body.equals(row.body)) continue;
      await database.query(REWRITE, [row.id, query, body]);
      changed += 1;
    }
  }
  return changed;
}
