import { Injectable, NotFoundException } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { lock, resourceLock } from '../../platform/database/locks.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import type { NewJob } from '../../platform/queue/job.js';
import { Attention, type Concern } from '../../platform/telemetry/attention.js';
import { READING_PROBLEM } from '../unread.sql.js';

/** A resource whose latest response was unexpected. */
export interface AnomalyItem {
  id: string;
  resource: { kind: string; id: string };
  sellerId: string;
  reason: string;
  /** The state that was read from the response. */
  state: object;
  /** How many consecutive fetches returned it. */
  fetches: number;
  /** When the first unexpected response was received. */
  createdAt: Date;
  /** Whether it has lasted long enough to need an operator. */
  lasting: boolean;
}

const LIST = `
  SELECT id::text, json_build_object('kind', kind, 'id', resource_id) AS resource, seller_id AS "sellerId", reason, state,
    fetches, created_at AS "createdAt", lasting
  FROM recibo.anomalies a WHERE NOT accepted AND ($1::bigint IS NULL OR id < $1) ORDER BY a.id DESC LIMIT $2`;

const LASTING = `
  SELECT count(*) OVER ()::int, kind, resource_id AS id, reason FROM recibo.anomalies
  WHERE lasting AND NOT accepted ORDER BY created_at LIMIT 1`;

/** Lets an operator list unexpected responses and accept them. */
@Injectable()
export class Anomalies {
  constructor(
    private readonly database: Database,
    private readonly jobs: JobQueue,
    attention: Attention,
  ) {
    attention.add(() => this.concerns());
  }

  /** Newest first. */
  list(before: string | undefined, limit: number): Promise<AnomalyItem[]> {
    return this.database.query<AnomalyItem>(LIST, [before, limit]);
  }

  /** Fetches the resource again. If the response is still the same, it is recorded without checks. */
  accept(id: string): Promise<void> {
    return this.database.transaction(async (tx) => {
      const [found] = await tx.query<{ kind: string; sellerId: string; resourceId: string }>(
        'SELECT kind, seller_id AS "sellerId", resource_id AS "resourceId" FROM recibo.anomalies WHERE id = $1',
        [id],
      );
      // Without the lock, a fetch that is being recorded would overwrite the operator's decision.
      if (found) await lock(tx, [resourceLock(found.kind, found.sellerId, found.resourceId)]);
      const [accepted] = await tx.query<{ job: NewJob }>(
        'UPDATE recibo.anomalies SET accepted = true WHERE id = $1 RETURNING job',
        [id],
      );
      if (!accepted) throw new NotFoundException(`There is no anomaly ${id}. A normal response may have resolved it.`);
      await this.jobs.enqueue([accepted.job], tx);
    });
  }

  private async concerns(): Promise<Concern[]> {
    const oldest = await this.database.query<{ count: number; kind: string; id: string; reason: string }>(LASTING);
    return oldest.map(({ count, kind, id, reason }) => ({
      kind: 'anomalies',
      severity: 'error',
      subject: null,
      count,
      message: `Mercado Pago keeps returning an unexpected response for the ${kind} ${id}. ${reason}. See GET anomalies.`,
      problem: READING_PROBLEM,
    }));
  }
}
