import { setTimeout as sleep } from 'node:timers/promises';
import { type BeforeApplicationShutdown, Injectable, Logger } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Settings } from '../../platform/settings/settings.js';
import { Telemetry } from '../../platform/telemetry/telemetry.js';
import { describeError } from '../../platform/values/errors.js';
import { type Arrival, Arrivals } from '../read/arrival.js';
import { explain, type Refusal } from './authenticity.js';
import { HostWatch } from '../../platform/host/host-watch.js';
import { type InboxRow, insertInboxRows, toInboxRow } from '../store/inbox-row.js';

type Cause = Refusal | 'host' | 'host_dashboard';

const MAX_KEPT = 1000;
const MAX_BYTES_KEPT = 2048;
const WRITE_GAP_MS = 200;
/** For each reason, so that a flood of one kind does not hide the refusal that an operator is looking for. */
const MAX_PER_WRITE = 25;

const APPEND = `
  WITH no_jobs AS (SELECT NULL::bigint AS id, NULL AS key), dropped AS (
    DELETE FROM recibo.notifications WHERE id = ANY (ARRAY(
      SELECT id FROM recibo.notifications WHERE verdict = 'rejected' AND id <= (
        SELECT id FROM recibo.notifications WHERE verdict = 'rejected' ORDER BY id DESC OFFSET $1 LIMIT 1)
      FOR UPDATE SKIP LOCKED))
  ) ${insertInboxRows('$2', 'no_jobs')}`;

/** Stores the latest refusals. Anyone can cause one, so they are written in the background, and their number is limited. */
@Injectable()
export class RefusalLog implements BeforeApplicationShutdown {
  private readonly logger = new Logger('Recibo');
  private rows: InboxRow[] = [];
  private counts: Partial<Record<Cause, number>> = {};
  private writing: Promise<void> | undefined;

  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly telemetry: Telemetry,
    arrivals: Arrivals,
    host: HostWatch,
  ) {
    host.onRefusal({
      notification: (request, app, reason) => this.addNotification(arrivals.read(request, app), 'host', reason),
      dashboard: (method, reason) => this.addOfDashboard(method, reason),
    });
  }

  add(arrival: Arrival, refusal: Refusal): void {
    this.addNotification(arrival, refusal, explain(refusal));
  }

  async beforeApplicationShutdown(): Promise<void> {
    await this.writing;
  }

  /** Nothing of the request is kept: its query may name a buyer. */
  private addOfDashboard(method: string, reason: string): void {
    const unknown = { workKey: null, app: null, topic: null, resourceId: null, sellerId: null, action: null };
    const request = { method, query: '', headers: {}, body: '' };
    this.append('host_dashboard', () => ({
      ...unknown,
      ...request,
      receivedAt: Date.now(),
      verdict: 'rejected',
      reason,
    }));
  }

  private addNotification(arrival: Arrival, cause: Cause, reason: string): void {
    this.telemetry.emit('refused', cause);
    this.append(cause, () => toInboxRow(arrival, { verdict: 'rejected', reason }, this.settings, MAX_BYTES_KEPT));
  }

  private append(cause: Cause, toRow: () => InboxRow): void {
    const count = (this.counts[cause] = (this.counts[cause] ?? 0) + 1);
    if (count > MAX_PER_WRITE) return;
    this.rows.push(toRow());
    this.writing ??= this.write();
  }

  private async write(): Promise<void> {
    while (this.rows.length > 0) {
      await sleep(WRITE_GAP_MS);
      const { rows, counts } = this;
      [this.rows, this.counts] = [[], {}];
      this.logger.warn({ msg: 'Refused notifications', ...counts });
      await this.database
        .query(APPEND, [MAX_KEPT - rows.length, JSON.stringify(rows)])
        .catch((error: unknown) => this.logger.warn(`Could not list refusals: ${describeError(error)}`));
    }
    this.writing = undefined;
  }
}
