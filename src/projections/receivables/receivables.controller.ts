import { Delete, Get, HttpCode, NotFoundException, Post, Put } from '@nestjs/common';
import { Allow, IsIn } from 'class-validator';
import { Database } from '../../platform/database/database.js';
import { AdminController } from '../../platform/http/admin.guard.js';
import { NotAudited } from '../../platform/http/audit.interceptor.js';
import { Input, IsText, Optional } from '../../platform/http/input.js';
import { DEFAULT_LIMIT, IsCursor, IsLimit, type Page, toPage } from '../../platform/http/paging.js';
import { selectReceivables, toReceivable } from './receivable-items.js';
import { RECEIVABLE_STATUSES, type ReceivableStatus } from './receivable.js';
import { NOT_DECLARED, Receivables, type ScopedReceivable } from './receivables.js';

export class ReceivablePath {
  @IsText() reference!: string;
}

export class ScopeQuery {
  @Optional() @IsText() sellerId?: string;
  @Optional() @IsIn(['live', 'test']) mode?: 'live' | 'test';
}

class CancelQuery extends ScopeQuery {
  @Optional() @IsIn(['true', 'false']) ifUnpaid?: 'true' | 'false';
}

class ReceivableQuery extends ScopeQuery {
  @Optional() @IsIn(RECEIVABLE_STATUSES) status?: ReceivableStatus;
  @Optional() @IsIn(['true', 'false']) withheld?: 'true' | 'false';
  @IsCursor() cursor?: string;
  @IsLimit() limit: number = DEFAULT_LIMIT;
}

/** Its values are checked by the service, which hosts also call directly. */
class ExpectationBody {
  @Allow() amount!: string;
  @Allow() currency!: string;
  @Allow() expiresAt?: string | null;
  @Allow() since?: string | null;
}

const FILTERED = `
  ($1::text IS NULL OR status = $1) AND ($2::text IS NULL OR seller_id = $2) AND ($3::text IS NULL OR mode = $3)
  AND ($4::bigint IS NULL OR position < $4) AND ($5::boolean IS NULL OR (last_emitted IS NOT NULL) = $5)`;

@AdminController('receivables')
export class ReceivablesController {
  constructor(
    private readonly receivables: Receivables,
    private readonly database: Database,
  ) {}

  /** Lists receivables, newest first. Default: every seller and mode. */
  @Get()
  async list(@Input('query', ReceivableQuery) query: ReceivableQuery): Promise<Page<ScopedReceivable>> {
    const { status, sellerId, mode, cursor, withheld, limit } = query;
    const rows = await selectReceivables(
      this.database,
      FILTERED,
      [status, sellerId, mode, cursor, withheld],
      limit + 1,
    );
    return toPage(rows, limit, ({ position }) => position, toReceivable);
  }

  /** Declares the expected amount for an external reference. */
  @Put(':reference')
  declare(
    @Input('params', ReceivablePath) { reference }: ReceivablePath,
    @Input('query', ScopeQuery) scope: ScopeQuery,
    @Input('body', ExpectationBody) expectation: ExpectationBody,
  ): Promise<ScopedReceivable> {
    return this.receivables.declare(reference, expectation, scope);
  }

  /** Returns a receivable, with its status. */
  @Get(':reference')
  async get(
    @Input('params', ReceivablePath) { reference }: ReceivablePath,
    @Input('query', ScopeQuery) scope: ScopeQuery,
  ): Promise<ScopedReceivable> {
    const receivable = await this.receivables.get(reference, scope);
    if (!receivable) throw new NotFoundException(NOT_DECLARED);
    return receivable;
  }

  /** Fetches the reference's payments from Mercado Pago, records them, and returns the receivable. */
  @Post(':reference/refresh')
  @NotAudited()
  @HttpCode(200)
  refresh(
    @Input('params', ReceivablePath) { reference }: ReceivablePath,
    @Input('query', ScopeQuery) scope: ScopeQuery,
  ): Promise<ScopedReceivable> {
    return this.receivables.refresh(reference, scope);
  }

  /** Cancels a receivable. Money that arrives afterwards is late. With `ifUnpaid`, a paid one returns 409. */
  @Delete(':reference')
  cancel(
    @Input('params', ReceivablePath) { reference }: ReceivablePath,
    @Input('query', CancelQuery) { ifUnpaid, sellerId, mode }: CancelQuery,
  ): Promise<ScopedReceivable> {
    return this.receivables.cancel(reference, { sellerId, mode, ifUnpaid: ifUnpaid === 'true' });
  }

  /** Undoes a receivable's cancellation or expiry. This may ship the order. */
  @Post(':reference/reopen')
  @HttpCode(200)
  reopen(
    @Input('params', ReceivablePath) { reference }: ReceivablePath,
    @Input('query', ScopeQuery) scope: ScopeQuery,
  ): Promise<ScopedReceivable> {
    return this.receivables.reopen(reference, scope);
  }

  /** Removes an order that holds unclaimed money, or is underpaid or mismatched, from the attention list, until its money changes. */
  @Post(':reference/dismissal')
  @HttpCode(200)
  dismiss(
    @Input('params', ReceivablePath) { reference }: ReceivablePath,
    @Input('query', ScopeQuery) scope: ScopeQuery,
  ): Promise<ScopedReceivable> {
    return this.receivables.setDismissed(reference, true, scope);
  }

  /** Puts a dismissed order back on the attention list. */
  @Delete(':reference/dismissal')
  undoDismissal(
    @Input('params', ReceivablePath) { reference }: ReceivablePath,
    @Input('query', ScopeQuery) scope: ScopeQuery,
  ): Promise<ScopedReceivable> {
    return this.receivables.setDismissed(reference, false, scope);
  }

  /** Emits the events that an upgrade withheld. This may ship the order. */
  @Post(':reference/send-withheld')
  @HttpCode(200)
  sendWithheld(
    @Input('params', ReceivablePath) { reference }: ReceivablePath,
    @Input('query', ScopeQuery) scope: ScopeQuery,
  ): Promise<ScopedReceivable> {
    return this.receivables.apply(reference, { type: 'send_withheld' }, scope);
  }

  /** Drops the events that an upgrade withheld, for an order that is already resolved. */
  @Post(':reference/dismiss-withheld')
  @HttpCode(200)
  dismissWithheld(
    @Input('params', ReceivablePath) { reference }: ReceivablePath,
    @Input('query', ScopeQuery) scope: ScopeQuery,
  ): Promise<ScopedReceivable> {
    return this.receivables.apply(reference, { type: 'dismiss_withheld' }, scope);
  }
}
