import { BadRequestException, Injectable, NotFoundException } from '@nestjs/common';
import { Accounts } from '../../mercadopago/index.js';
import { Database } from '../../platform/database/database.js';
import { lock } from '../../platform/database/locks.js';
import { Priority } from '../../platform/queue/job.js';
import { JobQueue } from '../../platform/queue/job-queue.js';
import { laneOf } from '../../sync/index.js';
import { chooseSellers, type SellerChoice } from '../choose-sellers.js';
import type { Scan } from '../search/scan.js';
import { searchesOf } from '../search/searches.sql.js';
import { type Backfill, type BackfillRow, toBackfill } from './backfill.js';

export const BACKFILL_QUEUE = 'backfill';

export interface BackfillRequest extends SellerChoice {
  from: Date;
  /** Not included. */
  to: Date;
}

const RUNNING = `
  SELECT id::text FROM recibo.backfills b
  WHERE (period_from, period_to, app, seller_id) IS NOT DISTINCT FROM ($1::timestamptz, $2::timestamptz, $3::text, $4::text)
    AND EXISTS (SELECT FROM recibo.backfill_parts WHERE backfill_id = b.id AND finished_at IS NULL)`;

const CREATE = `
  WITH created AS (
    INSERT INTO recibo.backfills (period_from, period_to, app, seller_id) VALUES ($1, $2, $3, $4) RETURNING id)
  INSERT INTO recibo.backfill_parts (backfill_id, app, seller, seller_id, scans)
  SELECT created.id, app, coalesce(seller, ''), coalesce("sellerId", $4), $6
  FROM created, jsonb_to_recordset($5) AS chosen (app text, seller text, "sellerId" text)
  RETURNING backfill_id::text AS id, id::text AS key, app, seller`;

const LIST = `
  SELECT id::text, period_from AS "from", period_to AS "to", app, seller_id AS "sellerId", created_at AS "createdAt", parts.*
  FROM recibo.backfills b, LATERAL (
    SELECT CASE WHEN every(finished_at IS NOT NULL) THEN max(finished_at) END AS "finishedAt",
      json_agg(json_build_object(
        'app', app, 'sellerId', seller_id, 'finished', finished_at IS NOT NULL,
        'searching', finished_at IS NULL AND scans <> '[]', 'scans', scans, 'found', found, 'done', found - remaining,
        'problems', array_remove(gaps || error, NULL), 'searches', searches.list) ORDER BY id) AS parts
    FROM recibo.backfill_parts part, LATERAL ${searchesOf('backfill', 'part.id')} searches WHERE backfill_id = b.id) parts
  WHERE ($1::bigint IS NULL OR id = $1) AND ($2::bigint IS NULL OR id < $2)
  ORDER BY b.id DESC LIMIT $3`;

/** Starts backfills, and says how far they are. */
@Injectable()
export class Backfills {
  constructor(
    private readonly database: Database,
    private readonly accounts: Accounts,
    private readonly jobs: JobQueue,
  ) {}

  /** Returns the one that is running, if the same was asked for before. */
  async start({ from, to, app, sellerId }: BackfillRequest): Promise<Backfill> {
    if (from >= to) throw new BadRequestException('from must be before to');
    const sellers = chooseSellers(await this.accounts.known(), { app, sellerId });
    const period = { begin: from.getTime(), end: to.getTime() - 1 };
    const scans: Scan[] = [
      { range: 'date_created', ...period },
      { range: 'date_last_updated', ...period },
    ];
    const request = [from, to, app, sellerId];
    const id = await this.database.transaction(async (tx) => {
      await lock(tx, ['backfills']);
      const [running] = await tx.query<{ id: string }>(RUNNING, request);
      if (running) return running.id;
      type Part = Record<'id' | 'key' | 'app' | 'seller', string>;
      const parts = await tx.query<Part>(CREATE, [...request, JSON.stringify(sellers), JSON.stringify(scans)]);
      const job = { queue: BACKFILL_QUEUE, priority: Priority.background, payload: {} };
      await this.jobs.enqueue(
        parts.map((part) => ({ ...job, key: part.key, lane: laneOf(part.app, part.seller) })),
        tx,
      );
      return parts[0]!.id;
    });
    return this.get(id);
  }

  async get(id: string): Promise<Backfill> {
    const [row] = await this.database.query<BackfillRow>(LIST, [id, null, 1]);
    if (!row) throw new NotFoundException(`There is no backfill ${id}`);
    return toBackfill(row);
  }

  /** Newest first. */
  async list({ before, limit }: { before?: string; limit: number }): Promise<Backfill[]> {
    return (await this.database.query<BackfillRow>(LIST, [null, before, limit])).map(toBackfill);
  }
}
