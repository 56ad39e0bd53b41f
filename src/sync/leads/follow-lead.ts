import { planRefetch } from '../plan-refetch.js';
import type { ResourceState } from '../resource-type.js';
import { syncJob } from '../sync-job.js';
import { originOf, type SyncPayload } from '../sync-payload.js';
import { type SyncRun, type SyncServices, SyncSession } from '../sync-session.js';
import { isIdOf, kindOfTopic, type Topic } from '../topic.js';

/** Syncs the resources that a stored resource refers to, if they are not stored or are outdated. */
export async function followLead(
  services: SyncServices,
  run: SyncRun,
  topic: Topic,
  { kind, targetId }: NonNullable<SyncPayload['$lead']>,
): Promise<void> {
  const { id: sourceId, app, seller } = run.job.payload.$target;
  const follow = topic.follows?.find((one) => one.kind === kind);
  const session = new SyncSession(services, run, sourceId);
  const source = await session.stored({ kind }, sourceId);
  if (!follow || !source) return;

  const storedOf = (id: string): Promise<ResourceState | undefined> => session.stored({ kind: kindOfTopic(topic) }, id);
  const ids = targetId === null ? ((await follow.search?.(session, source)) ?? []) : [targetId];
  for (const id of ids.filter((found) => isIdOf(topic, found))) {
    const before = await storedOf(id);
    if (before && follow.lags?.(before, source) === false) continue;

    // It uses the key of the resource's own job, so that its re-fetches merge with those that a notification requests.
    const own = syncJob({
      app: services.settings.applications.get(app)!,
      seller,
      topic,
      id,
      origin: originOf(run.job.payload),
    });
    const job = { ...run.job, key: own.key, payload: own.payload as SyncPayload };
    const inner: SyncRun = { ...run, job, refetches: [], source: { kind, id: sourceId } };
    try {
      await services.commands.execute(new topic.command(new SyncSession(services, inner, id)));
    } finally {
      await planRefetch(services, job, inner.refetches);
    }
    const after = follow.lags && (await storedOf(id));
    if (after && follow.lags?.(after, source)) session.lookAgain('soon');
  }
}
