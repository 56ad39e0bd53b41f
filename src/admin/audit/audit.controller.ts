import { Get } from '@nestjs/common';
import { AdminController } from '../../platform/http/admin.guard.js';
import { AuditLog, type AuditRecord } from './audit-log.js';
import { Input } from '../../platform/http/input.js';
import { type Page, pageById, PageQuery } from '../../platform/http/paging.js';

@AdminController('audit')
export class AuditController {
  constructor(private readonly audit: AuditLog) {}

  /** Lists the changes requested through this API or the command line, newest first. */
  @Get()
  async list(@Input('query', PageQuery) { cursor, limit }: PageQuery): Promise<Page<AuditRecord>> {
    return pageById(await this.audit.list(cursor, limit + 1), limit);
  }
}
