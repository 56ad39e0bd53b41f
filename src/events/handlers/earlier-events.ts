import { Injectable } from '@nestjs/common';
import { Accounts, type Mode } from '../../mercadopago/index.js';
import { Database, type Transaction } from '../../platform/database/database.js';
import { Priority } from '../../platform/queue/job.js';
import { Wakeups } from '../../platform/queue/wakeups.js';
import { modeIsDeclared, TYPE_IS_DECLARED } from './declared.sql.js';
import { END_HOLD, type EventSubject, START_AGAIN, SUBJECT_OF_EVENT } from './deliveries.js';
import { lockHandlers, queueOf } from './handler.js';

export interface MissedFilter {
  /** When the events occurred. `to` is not included. */
  from: Date;
  to?: Date;
  /** Instead of the modes that the handler takes. */
  mode?: Mode;
}

export interface Replayed {
  replayed: number;
  /**
   * How many events were left out, because the first release may have delivered them and pruned the record. Omitted
   * when 0.
   */
  uncertain?: number;
}

// In these statements $1 is the installation's mode, $2 the handler, and $3 the start of the period.

const RESOURCE_OF_EVENT = `e.kind || '/' || e.seller_id || '/' || e.resource_id`;
const DELIVERY = 'SELECT FROM recibo.deliveries d WHERE d.position = e.position AND d.handler = $2';
const RECEIPT = 'SELECT FROM recibo.delivery_receipts r WHERE r.position = e.position AND r.handler = $2';
const UNRECORDED = `
  SELECT FROM recibo.unrecorded_deliveries u
  WHERE u.handler = $2 AND e.position <= u.last_position AND (u.historical OR NOT e.historical)`;

const IS_BEHIND = 'SELECT FROM recibo.handlers WHERE name = $1 AND start_position > 0 AND caught_up_from > $2';

// Deliveries and receipts are read in one snapshot. ON CONFLICT alone would miss a delivery that is being pruned.
const CATCH_UP = `
  INSERT INTO recibo.deliveries (position, handler, resource, priority)
  SELECT e.position, $2, ${RESOURCE_OF_EVENT}, ${Priority.background}
  FROM recibo.events e JOIN recibo.handlers h ON h.name = $2
  WHERE e.position <= h.start_position AND e.occurred_at >= $3 AND e.occurred_at < h.caught_up_from
    AND EXISTS (
      SELECT FROM recibo.handler_declarations declared
      WHERE declared.handler = $2 AND ${TYPE_IS_DECLARED} AND ${modeIsDeclared('$1')} AND declared.historical = e.historical)
    AND NOT EXISTS (${DELIVERY}) AND NOT EXISTS (${RECEIPT})
    AND NOT EXISTS (${UNRECORDED} AND (e.position > u.start_position OR e.occurred_at >= u.caught_up_from))
  ORDER BY e.position ON CONFLICT DO NOTHING RETURNING 1`;

const MISSED = `
  SELECT e.position, ${RESOURCE_OF_EVENT} AS resource, EXISTS (${UNRECORDED}) AND NOT EXISTS (${DELIVERY}) AS uncertain
  FROM recibo.events e
  WHERE e.occurred_at >= $3 AND e.occurred_at < coalesce($4::timestamptz, 'infinity')
    AND EXISTS (
      SELECT FROM recibo.handler_declarations declared
      WHERE declared.handler = $2 AND ${TYPE_IS_DECLARED} AND coalesce(e.mode = $5::text, ${modeIsDeclared('$1')}))
    AND NOT EXISTS (${DELIVERY} AND (d.status <> 'skipped' OR d.skipped_as IS NULL)) AND NOT EXISTS (${RECEIPT})`;

const COUNT_MISSED = `
  SELECT count(*) FILTER (WHERE NOT uncertain)::int AS replayed, count(*) FILTER (WHERE uncertain)::int AS uncertain
  FROM (${MISSED}) missed`;

const MISSED_SUBJECTS = `
  SELECT DISTINCT ${SUBJECT_OF_EVENT} FROM (${MISSED}) missed JOIN recibo.events e USING (position)
  WHERE NOT uncertain AND e.type = ANY ($6)`;

const SEND_MISSED = `
  INSERT INTO recibo.deliveries AS stored (position, handler, resource, priority, any_historical, any_mode)
  SELECT position, $2, resource, ${Priority.background}, true, $5::text IS NOT NULL
  FROM (${MISSED}) missed WHERE NOT uncertain ORDER BY position
  ON CONFLICT (position, handler) DO UPDATE
    SET ${START_AGAIN}, reason = NULL, priority = excluded.priority, any_historical = true, any_mode = excluded.any_mode
    WHERE stored.status = 'skipped' AND stored.skipped_as IS NOT NULL
  RETURNING 1`;

/** Sends a handler recorded events that it never got, each once. */
@Injectable()
export class EarlierEvents {
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly wakeups: Wakeups,
  ) {}

  /** Sends the events from before the handler existed that occurred from this date, and returns how many were new. */
  async catchUp(handler: string, from: Date): Promise<number> {
    if ((await this.database.query(IS_BEHIND, [handler, from])).length === 0) return 0;
    const mode = await this.accounts.installationMode();
    return this.database.transaction(async (tx) => {
      await lockHandlers(tx, [handler]);
      const scheduled = await this.schedule(tx, handler, CATCH_UP, [mode, handler, from]);
      await tx.query('UPDATE recibo.handlers SET caught_up_from = least(caught_up_from, $2) WHERE name = $1', [
        handler,
        from,
      ]);
      return scheduled;
    });
  }

  /** Sends the period's events of the handler's types that it never got, for whatever reason. A dry run only counts them. */
  async replayMissed(handler: string, { from, to, mode }: MissedFilter, dryRun = false): Promise<Replayed> {
    const parameters = [await this.accounts.installationMode(), handler, from, to, mode];
    const counted = (await this.database.query<Required<Replayed>>(COUNT_MISSED, parameters))[0]!;
    const leftOut = counted.uncertain > 0 ? { uncertain: counted.uncertain } : {};
    if (dryRun) return { replayed: counted.replayed, ...leftOut };
    return this.database.transaction(async (tx) => {
      await lockHandlers(tx, [handler]);
      const replayed = await this.schedule(tx, handler, SEND_MISSED, parameters);
      if (replayed > 0) await tx.query(END_HOLD, [handler]);
      return { replayed, ...leftOut };
    });
  }

  /** The resources of the missed events of these types. */
  async missedSubjects(
    handler: string,
    { from, to, mode }: MissedFilter,
    types: readonly string[],
  ): Promise<EventSubject[]> {
    const parameters = [await this.accounts.installationMode(), handler, from, to, mode, types];
    return this.database.query<EventSubject>(MISSED_SUBJECTS, parameters);
  }

  private async schedule(
    tx: Transaction,
    handler: string,
    statement: string,
    parameters: readonly unknown[],
  ): Promise<number> {
    tx.afterCommit(() => this.wakeups.wake(queueOf(handler)));
    return (await tx.query(statement, parameters)).length;
  }
}
