import type { Queryable } from '../../platform/database/database.js';
import { Fields } from '../../platform/values/fields.js';
import { isIdOf, kindOfTopic, loadStored, type Topic } from '../../sync/index.js';

/** The ids of the results that Recibo lacks, or has in an older version. */
export async function changedIds(
  database: Queryable,
  topic: Topic,
  sellerId: string,
  results: readonly Fields[],
): Promise<string[]> {
  const search = topic.search!;
  const own = results.filter((result) => search.isOfSeller?.(result, sellerId) ?? true);
  const byId = new Map(own.map((result) => [result.text('id') ?? '', result]));
  const ids = [...byId.keys()].filter((id) => isIdOf(topic, id));
  if (ids.length === 0) return [];
  const stored = await loadStored(database, { kind: kindOfTopic(topic) }, sellerId, ids);
  return ids.filter((id) => {
    if (!stored.has(id)) return true;
    const [listed, known] = [byId.get(id)!, new Fields(stored.get(id)!.answer)];
    const [listedAt, storedAt] = [listed.time(search.updatedField) ?? '', known.time(search.updatedField) ?? ''];
    const differs = (field: string): boolean => (listed.text(field) ?? known.text(field)) !== known.text(field);
    return listedAt > storedAt || (listedAt === storedAt && (differs('status') || differs('status_detail')));
  });
}
