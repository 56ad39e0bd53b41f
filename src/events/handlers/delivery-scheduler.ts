import { Injectable } from '@nestjs/common';
import type { Mode } from '../../mercadopago/index.js';
import type { Transaction } from '../../platform/database/database.js';
import { prepared } from '../../platform/database/prepared.js';
import { type NewJob, Priority } from '../../platform/queue/job.js';
import { enqueueJobs } from '../../platform/queue/jobs.sql.js';
import { Wakeups } from '../../platform/queue/wakeups.js';
import { EVENT_TRACES, EventLog, type NewEvent } from '../index.js';
import { LANE, queueOf } from './handler.js';

export interface Scheduled {
  handler: string;
  resource: string;
}

/** In these conditions `e` is an event, and `declared` a row of `recibo.handler_declarations`. */
export const TYPE_IS_DECLARED = `declared.type IN (e.type, e.kind || '.*', '*')`;

export function modeIsDeclared(installationMode: string): string {
  return `declared.mode = e.mode AND (NOT declared.by_default OR e.mode = ${installationMode})`;
}

export const RESOURCE_OF_EVENT = `e.kind || '/' || e.seller_id || '/' || e.resource_id`;

/** Makes a delivery for each event `e` and handler `h` that meet the condition. `mode` is the installation's mode. */
export function scheduleWhere(mode: string, condition: string): string {
  return `
    INSERT INTO recibo.deliveries (position, handler, resource)
    SELECT e.position, h.name, ${RESOURCE_OF_EVENT}
    FROM recibo.events e JOIN recibo.handlers h ON EXISTS (
      SELECT FROM recibo.handler_declarations declared
      WHERE declared.handler = h.name AND ${TYPE_IS_DECLARED} AND ${modeIsDeclared(mode)}
        AND declared.historical = e.historical)
    WHERE ${condition} ORDER BY e.position
    ON CONFLICT DO NOTHING RETURNING position::text, handler, resource`;
}

const NEW_JOBS = `(
  SELECT jsonb_agg(job) FROM (
    SELECT DISTINCT ON (handler, resource) '${queueOf('')}' || handler AS queue, resource AS key, '${LANE}' AS lane,
           $3::jsonb -> id::text -> 'priority' AS priority, $3::jsonb -> id::text -> 'payload' AS payload
    FROM scheduled JOIN appended ON appended.position = scheduled.position::bigint
    ORDER BY handler, resource, priority, appended.position DESC) job)`;

/** Positions that are drawn under the lock are consecutive. The subquery hides their number, or every run would be planned. */
const LAST_POSITIONS =
  'ARRAY(SELECT (SELECT max(position) FROM recibo.events) - generate_series(0, (SELECT $2::int - 1)))';

/** For the last $2 events of the locked log. $3 has the `priority` and `payload` that each gives its job, by its id. */
const SCHEDULE_NEW = prepared(`
  WITH appended AS (SELECT position, id FROM recibo.events WHERE position = ANY (${LAST_POSITIONS})),
  scheduled AS (${scheduleWhere('$1', 'e.position = ANY (ARRAY(SELECT position FROM appended))')}),
  queued AS (${enqueueJobs(NEW_JOBS)})
  SELECT DISTINCT handler FROM scheduled`);

/** One job works through a handler's deliveries for one resource, which is what keeps them in order. */
export function deliveryJob({ handler, resource }: Scheduled, priority: Priority = Priority.live): NewJob {
  return { queue: queueOf(handler), key: resource, lane: LANE, priority, payload: {} };
}

/** Writes the deliveries of new events in the transaction that records them. */
@Injectable()
export class DeliveryScheduler {
  constructor(
    log: EventLog,
    private readonly wakeups: Wakeups,
  ) {
    log.onAppend((tx, events, mode) => this.schedule(tx, events, mode));
  }

  private schedule(tx: Transaction, events: readonly NewEvent[], mode: Mode): void {
    const jobs = events.map((one) => [
      one.event.id,
      { priority: priorityOf(one), payload: { trace: EVENT_TRACES.get(one.event) } },
    ]);
    tx.sendAhead<{ handler: string }>(
      SCHEDULE_NEW,
      [mode, events.length, JSON.stringify(Object.fromEntries(jobs))],
      (rows) => tx.afterCommit(() => rows.forEach(({ handler }) => this.wakeups.wake(queueOf(handler)))),
    );
  }
}

function priorityOf({ event, urgent }: NewEvent): Priority {
  if (urgent) return Priority.urgent;
  return event.origin === 'backfill' ? Priority.background : Priority.live;
}
