import { Get } from '@nestjs/common';
import { type Balance, BalanceSheet, SUSPENSE } from '../ledger/index.js';
import { Database } from '../platform/index.js';
import { LOOK_QUEUE, SWEEP_QUEUE } from '../sync/index.js';
import { AdminController } from './admin.guard.js';

export interface Status {
  /** Work that is due, running or waiting to retry. At 0, all that was acknowledged has had its effect or is dead. */
  pending: number;
  waiting: number;
  dead: number;
  /** The age of the oldest pending work. */
  oldestPendingSeconds: number;
  suspense: Balance[];
}

/** Later looks and periodic sweeps are no backlog. A sweep that an operator asked for is. */
const IS_PENDING = `state = 'ready' AND queue <> $1 AND (queue <> $2 OR payload ? 'requested')`;

const COUNT_WORK = `
  SELECT count(*) FILTER (WHERE ${IS_PENDING})::int AS pending,
         count(*) FILTER (WHERE state = 'waiting')::int AS waiting,
         count(*) FILTER (WHERE state = 'dead')::int AS dead,
         coalesce(extract(epoch FROM now() - min(created_at) FILTER (WHERE ${IS_PENDING})), 0)::int
           AS "oldestPendingSeconds"
  FROM recibo.work`;

@AdminController('status')
export class StatusController {
  constructor(
    private readonly database: Database,
    private readonly sheet: BalanceSheet,
  ) {}

  /** How much work is unfinished, and what is in suspense. */
  @Get()
  async status(): Promise<Status> {
    const [counts] = await this.database.query<Omit<Status, 'suspense'>>(COUNT_WORK, [LOOK_QUEUE, SWEEP_QUEUE]);
    return { ...counts!, suspense: await this.sheet.balances({ account: SUSPENSE }) };
  }
}
