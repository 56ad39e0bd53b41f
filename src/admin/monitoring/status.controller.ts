import { Get } from '@nestjs/common';
import { HandlerRegistry } from '../../events/handlers/index.js';
import { Database } from '../../platform/database/database.js';
import { AdminController } from '../../platform/http/admin.guard.js';
import { type Balance, BalanceSheet, SUSPENSE } from '../../projections/ledger/index.js';
import { type Backlog, measureBacklog } from '../../sync/index.js';

export interface Status extends Backlog {
  /** The paused handlers that have deliveries to make, with the number of those. */
  waitingForHandlers: { name: string; backlog: number }[];
  suspense: Balance[];
}

@AdminController('status')
export class StatusController {
  constructor(
    private readonly database: Database,
    private readonly sheet: BalanceSheet,
    private readonly handlers: HandlerRegistry,
  ) {}

  /** Returns the number of unfinished jobs and the amounts in suspense. */
  @Get()
  async status(): Promise<Status> {
    const work = await measureBacklog(this.database);
    const handlers = work.waiting > work.waitingForSeller ? await this.handlers.list() : [];
    const waitingForHandlers = handlers.flatMap(({ name, paused, backlog }) =>
      paused && backlog > 0 ? { name, backlog } : [],
    );
    return { ...work, waitingForHandlers, suspense: await this.sheet.balances({ account: SUSPENSE }) };
  }
}
