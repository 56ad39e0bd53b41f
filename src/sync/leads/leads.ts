import { Logger } from '@nestjs/common';
import { prepared } from '../../platform/database/prepared.js';
import { type NewJob, Priority } from '../../platform/queue/job.js';
import { describeError } from '../../platform/values/errors.js';
import type { Reading } from '../anomalies/reading.js';
import type { ResourceState } from '../resource-type.js';
import { syncJob, type SyncRequest } from '../sync-job.js';
import type { TopicRegistry } from '../topic-registry.js';
import { isIdOf, type Topic } from '../topic.js';

/** A reference from a stored resource to a resource of this topic. */
export interface Lead {
  topic: Topic;
  /** Null when only a search can find the id. */
  targetId: string | null;
  stage: string;
}

/** The stage at which each of a resource's leads was last followed, by topic. */
export type Followed = Readonly<Record<string, string>>;

/** The SQL for a resource's `Followed`, or null. It takes the SQL expressions that identify the resource. */
export const followedOf = (id: string, kind: string, sellerId: string): string => `
  (SELECT json_object_agg(topic, stage) FROM recibo.leads
   WHERE source_id = ${id} AND source_kind = ${kind} AND seller_id = ${sellerId})`;

export const SAVE_LEADS = prepared(`
  INSERT INTO recibo.leads (source_id, source_kind, seller_id, topic, target_id, stage)
  SELECT * FROM jsonb_to_recordset($1) AS lead (id text, kind text, "sellerId" text, topic text, "targetId" text, stage text)
  ON CONFLICT (source_id, source_kind, seller_id, topic) DO UPDATE SET target_id = excluded.target_id, stage = excluded.stage`);

const logger = new Logger('Recibo');

/** The leads of a stored resource that have not been followed at its current stage. */
export function newLeads(
  topics: TopicRegistry,
  kind: string,
  { state, response }: Reading<ResourceState>,
  followed: Followed | null,
): Lead[] {
  return topics.following(kind).flatMap(({ topic, follow }) => {
    try {
      const lead = follow.lead(state, response);
      if (!lead || (lead !== true && !isIdOf(topic, lead))) return [];
      const targetId = lead === true ? null : lead;
      const stage = `${targetId ?? ''}/${follow.stage(state)}`;
      return followed?.[topic.name] === stage ? [] : [{ topic, targetId, stage }];
    } catch (error) {
      // An error in one module's code must not prevent a payment from being recorded.
      logger.error(`The topic ${topic.name} failed on the ${kind} ${state.id}: ${describeError(error)}`);
      return [];
    }
  });
}

/** The job that follows a lead. Its `id` is the source's. */
export function leadJob(source: Omit<SyncRequest, 'topic'> & { kind: string }, { topic, targetId }: Lead): NewJob {
  const job = syncJob({ ...source, topic, flags: { $lead: { kind: source.kind, targetId }, $optional: true } });
  return {
    ...job,
    key: `${job.key}/of-${source.kind}`,
    priority: source.origin === 'backfill' ? Priority.background : Priority.live,
  };
}
