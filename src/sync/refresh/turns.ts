import { Injectable } from '@nestjs/common';
import type { Queryable } from '../../platform/database/database.js';
import { LookupDatabase } from '../../platform/database/pools.js';
import { lock } from '../../platform/database/locks.js';
import { Retention } from '../../platform/database/retention.js';
import { Settings } from '../../platform/settings/settings.js';
import { callCostMs, decideTurn, SUBJECT_GAP_MS, type Turn, type Usage } from './pace.js';

export interface TurnKeys {
  subject: string;
  seller: string;
}

const fromNow = (column: string): string => `(extract(epoch FROM ${column} - clock_timestamp()) * 1000)::float8`;

const READ = `
  SELECT key, ${fromNow('paid_off_at')} AS "paidOffIn", ${fromNow('started_at')} AS "startedIn",
    (running_until > clock_timestamp()) IS TRUE AS "isRunning", failure
  FROM recibo.refreshes WHERE key = ANY ($1)`;

const START = `
  INSERT INTO recibo.refreshes AS known (key, paid_off_at, started_at, running_until)
  SELECT key, now() + cost * interval '1 ms', now(), now() + $3::int * interval '1 ms'
  FROM unnest($1::text[], $2::float8[]) AS turn (key, cost)
  ON CONFLICT (key) DO UPDATE SET started_at = now(), running_until = excluded.running_until,
    paid_off_at = greatest(known.paid_off_at, now()) + (excluded.paid_off_at - now())`;

const END = `
  UPDATE recibo.refreshes SET running_until = NULL, failure = $2, paid_off_at = paid_off_at + $3 * interval '1 ms'
  WHERE key = $1`;

/** Stores the rate limit of refreshes in the database, so that it applies to all processes together. */
@Injectable()
export class Turns {
  constructor(
    private readonly database: LookupDatabase,
    private readonly settings: Settings,
    retention: Retention,
  ) {
    retention.add({ table: 'recibo.refreshes', timeColumn: 'started_at', days: 1 });
  }

  /** A `run` turn includes one call. The caller must call `end` afterwards. */
  async take(keys: TurnKeys): Promise<Turn> {
    // This read needs no lock, so excess requests are refused without waiting for the lock.
    const likely = await this.decide(this.database, keys);
    if (likely.next !== 'run') return likely;
    return this.database.transaction(async (tx) => {
      await lock(tx, [`refresh/${keys.seller}`]);
      const turn = await this.decide(tx, keys);
      const costs = [SUBJECT_GAP_MS, callCostMs(this.settings.apiRps)];
      if (turn.next === 'run')
        await tx.query(START, [[keys.subject, keys.seller], costs, this.settings.timings.deadlineMs]);
      return turn;
    });
  }

  /** Uses two statements, because one that locked both rows could deadlock with `take`. */
  async end({ subject, seller }: TurnKeys, extraCalls: number, failure: string | null): Promise<void> {
    await this.database.query(END, [seller, failure, extraCalls * callCostMs(this.settings.apiRps)]);
    await this.database.query(END, [subject, failure, 0]);
  }

  async usageOf({ subject }: TurnKeys): Promise<Usage | undefined> {
    return (await this.database.query<Usage>(READ, [[subject]]))[0];
  }

  private async decide(from: Queryable, { subject, seller }: TurnKeys): Promise<Turn> {
    const rows = await from.query<Usage & { key: string }>(READ, [[subject, seller]]);
    const usageOf = (key: string): Usage | undefined => rows.find((row) => row.key === key);
    return decideTurn(usageOf(subject), usageOf(seller), this.settings.apiRps);
  }
}
