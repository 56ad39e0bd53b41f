import { BadRequestException, HttpCode, Post } from '@nestjs/common';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsDay, IsText, Optional } from '../../platform/http/input.js';
import { DailyStatements } from './daily-statements.js';

class StatementFetchBody {
  @Optional() @IsText() sellerId?: string;
  @Optional() @IsDay() from?: string;
  @Optional() @IsDay() to?: string;
}

@AdminController('statement-fetches')
export class StatementFetchesController {
  constructor(private readonly daily: DailyStatements) {}

  /**
   * Fetches statements now. With `from` and `to`, fetches those days even if they are already imported or were
   * withdrawn.
   */
  @Post()
  @HttpCode(202)
  async request(
    @Input('body', StatementFetchBody) { sellerId, from, to }: StatementFetchBody,
  ): Promise<{ sellers: number }> {
    const days = from !== undefined && to !== undefined ? { from, to } : null;
    if (!days && (from ?? to)) throw new BadRequestException('from and to must be given together');
    if (days && days.from > days.to) throw new BadRequestException('from must not be after to');
    return { sellers: await this.daily.request(sellerId, days) };
  }
}
