import { ConflictException, Get, HttpCode, NotFoundException, Post } from '@nestjs/common';
import { Allow, IsIn } from 'class-validator';
import { Database } from '../platform/database/database.js';
import { AdminController } from '../platform/http/admin.guard.js';
import { Input, IsText, Optional } from '../platform/http/input.js';
import { DEFAULT_LIMIT, IsCursor, IsLimit, type Page, toPage } from '../platform/http/paging.js';
import { JobQueue } from '../platform/queue/job-queue.js';
import { ReceivablePath, Receivables, ScopeQuery } from '../projections/receivables/index.js';
import { REFUND_STATUSES, type RefundRequest } from './refund-request.js';
import { refundJob, selectRefunds, toRequest } from './refund-rows.js';
import { Refunds } from './refunds.js';

/** Its values are checked by the service, which hosts also call directly. */
class RefundBody {
  @Allow() key!: string;
  @Allow() amount?: string;
  @Allow() excess?: boolean;
}

class RefundPath {
  @IsText() key!: string;
}

class RefundQuery extends ScopeQuery {
  @Optional() @IsText() reference?: string;
  @Optional() @IsIn(REFUND_STATUSES) status?: RefundRequest['status'];
  @IsCursor() cursor?: string;
  @IsLimit() limit: number = DEFAULT_LIMIT;
}

const FILTERED = `
  ($1::text IS NULL OR reference = $1) AND ($2::text IS NULL OR status = $2) AND ($3::text IS NULL OR seller_id = $3)
  AND ($4::text IS NULL OR mode = $4) AND ($5::bigint IS NULL OR position < $5) ORDER BY r.position DESC LIMIT $6`;

@AdminController('receivables')
export class OrderRefundsController {
  constructor(private readonly refunds: Refunds) {}

  /** Requests a refund of all that an order holds, of an amount, or of its excess. The same key refunds only once. */
  @Post(':reference/refunds')
  @HttpCode(202)
  request(
    @Input('params', ReceivablePath) { reference }: ReceivablePath,
    @Input('query', ScopeQuery) { sellerId, mode }: ScopeQuery,
    @Input('body', RefundBody) { key, amount, excess }: RefundBody,
  ): Promise<RefundRequest> {
    return this.refunds.store(reference, { key, amount, excess, sellerId, mode });
  }
}

@AdminController('refunds')
export class RefundsController {
  constructor(
    private readonly database: Database,
    private readonly receivables: Receivables,
    private readonly jobs: JobQueue,
  ) {}

  /** Lists the requested refunds, newest first. */
  @Get()
  async list(
    @Input('query', RefundQuery) { reference, status, sellerId, mode, cursor, limit }: RefundQuery,
  ): Promise<Page<RefundRequest>> {
    const rows = await selectRefunds(this.database, FILTERED, [reference, status, sellerId, mode, cursor, limit + 1]);
    return toPage(rows, limit, ({ position }) => position, toRequest);
  }

  /** Removes a failed or unsure refund from the attention list. An unsure one then fails, unless one more fetch shows it. */
  @Post(':key/dismissal')
  @HttpCode(200)
  async dismiss(
    @Input('params', RefundPath) { key }: RefundPath,
    @Input('query', ScopeQuery) scope: ScopeQuery,
  ): Promise<RefundRequest> {
    const { sellerId, mode } = await this.receivables.keyOf(key, scope);
    return this.database.transaction(async (tx) => {
      const [row] = await selectRefunds(tx, '(key, seller_id, mode) = ($1, $2, $3) FOR UPDATE', [key, sellerId, mode]);
      if (!row) throw new NotFoundException('No refund has this key, seller and mode');
      if (row.status !== 'failed' && row.status !== 'unsure')
        throw new ConflictException(`The refund is ${row.status}, so it was not dismissed.`);
      await tx.query('UPDATE recibo.refunds SET dismissed = true WHERE position = $1', [row.position]);
      if (row.status === 'unsure') await this.jobs.enqueue([refundJob(row)], tx);
      return toRequest(row);
    });
  }
}
