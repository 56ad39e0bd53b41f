import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Settings } from '../../platform/settings/settings.js';
import { Attention, type Concern } from '../../platform/telemetry/attention.js';

export interface ProjectionStatus {
  /** The names of built-in projections start with `recibo.`. */
  name: string;
  /** An upper bound on the number of events that it has not processed. */
  lag: number;
  /** The age of the oldest event that it has not processed. */
  lagSeconds: number;
  /** Why its last attempt failed. It is retried, and skips nothing. */
  failure: string | null;
  failingSince: Date | null;
  hasWorker: boolean;
  canRebuild: boolean;
}

/** A rebuild that is due counts as one that has begun. */
const STATUSES = `
  SELECT name, CASE WHEN is_due THEN last WHEN behind_since IS NULL THEN 0 ELSE last - position END::float8 AS lag,
    coalesce(greatest(extract(epoch FROM now() - behind_since), 0), 0)::int AS "lagSeconds", p.failure, failing_since AS "failingSince",
    has_worker IS TRUE AS "hasWorker", can_rebuild AS "canRebuild"
  FROM (SELECT *, rebuilds_asked > rebuilds_begun AS is_due FROM recibo.projections) p JOIN recibo.projection_statuses USING (name),
    (SELECT coalesce(max(position), 0) AS last FROM recibo.events) log`;

/** A built-in projection that no worker has ever run belongs to a feature that is switched off. */
const IN_USE = `${STATUSES} WHERE ($1::text IS NULL OR name = $1) AND (name NOT LIKE 'recibo.%' OR seen_at IS NOT NULL) ORDER BY name`;

/** Finds a projection that keeps failing, and a team's projection that no worker has run for a while. */
const STUCK = `${STATUSES}
  WHERE failing_since <= now() - least($1, 60) * interval '1 s' OR (name NOT LIKE 'recibo.%' AND behind_since IS NOT NULL
    AND coalesce(seen_at + interval '1 minute', p.started_at) <= now() - $1 * interval '1 s')`;

/** The progress of each named projection. */
@Injectable()
export class ProjectionStatuses {
  constructor(
    private readonly database: Database,
    { stuckSeconds }: Settings,
    attention: Attention,
  ) {
    attention.add(async () => (await database.query<ProjectionStatus>(STUCK, [stuckSeconds])).map(toConcern));
  }

  list(name?: string): Promise<ProjectionStatus[]> {
    return this.database.query(IN_USE, [name]);
  }

  async askForRebuild(name: string): Promise<void> {
    await this.database.query('UPDATE recibo.projections SET rebuilds_asked = rebuilds_asked + 1 WHERE name = $1', [
      name,
    ]);
  }

  async remove(name: string): Promise<void> {
    await this.database.query('DELETE FROM recibo.projections WHERE name = $1', [name]);
  }
}

function toConcern({ name, failure, lag }: ProjectionStatus): Concern {
  const cause =
    failure === null ? 'No worker has its code. Start one, or delete the projection.' : `It keeps failing: ${failure}`;
  return {
    kind: 'stuck_projection',
    severity: 'error',
    subject: name,
    count: lag,
    message: `The projection ${name} has stopped. ${cause}`,
  };
}
