import { Get, HttpCode, Post } from '@nestjs/common';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsText, Optional } from '../../platform/http/input.js';
import { type Page, PageQuery, toPage } from '../../platform/http/paging.js';
import type { SweepStatus } from './sweep-status.js';
import { Sweeps } from './sweeps.js';

export class SellerChoiceBody {
  @Optional() @IsText() app?: string;
  @Optional() @IsText() sellerId?: string;
}

class SweepsQuery extends PageQuery {
  @Optional() @IsText() app?: string;
  @Optional() @IsText() sellerId?: string;
}

@AdminController('sweeps')
export class SweepsController {
  constructor(private readonly sweeps: Sweeps) {}

  /** Lists the sweep status of each seller. */
  @Get()
  async list(@Input('query', SweepsQuery) query: SweepsQuery): Promise<Page<Omit<SweepStatus, 'id'>>> {
    const { app, sellerId, cursor, limit } = query;
    const rows = await this.sweeps.list({ app, sellerId, after: cursor, limit: limit + 1 });
    return toPage(
      rows,
      limit,
      ({ id }) => id,
      ({ id: _id, ...sweep }) => sweep,
    );
  }

  /** Starts a sweep now. */
  @Post()
  @HttpCode(202)
  async request(@Input('body', SellerChoiceBody) choice: SellerChoiceBody): Promise<{ sellers: number }> {
    return { sellers: await this.sweeps.request(choice) };
  }
}
