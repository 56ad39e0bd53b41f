import { Get, HttpCode, Post } from '@nestjs/common';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsSerial } from '../../platform/http/input.js';
import { type Page, pageById, PageQuery } from '../../platform/http/paging.js';
import { Anomalies, type AnomalyItem } from './anomalies.js';

class AnomalyPath {
  @IsSerial() id!: string;
}

@AdminController('anomalies')
export class AnomaliesController {
  constructor(private readonly anomalies: Anomalies) {}

  /** Lists the resources whose latest response was unexpected. What was stored for them stays. */
  @Get()
  async list(@Input('query', PageQuery) { cursor, limit }: PageQuery): Promise<Page<AnomalyItem>> {
    return pageById(await this.anomalies.list(cursor, limit + 1), limit);
  }

  /**
   * Accepts an unexpected response as true. It is fetched again and recorded without checks, which can ship or reverse
   * an order.
   */
  @Post(':id/accept')
  @HttpCode(202)
  accept(@Input('params', AnomalyPath) { id }: AnomalyPath): Promise<void> {
    return this.anomalies.accept(id);
  }
}
