import { ConflictException, Get, NotFoundException, type Type } from '@nestjs/common';
import { IsIn } from 'class-validator';
import { Database } from '../platform/database/database.js';
import { AdminController } from '../platform/http/admin.guard.js';
import { Input, IsInstant, IsText, Optional } from '../platform/http/input.js';
import { type Page, PageQuery, toPage } from '../platform/http/paging.js';
import { findResources } from './lookups/find-resources.js';
import { type ResourceHead, ResourceRow } from './resource.entity.js';
import { responseOf } from './storage/packed-response.js';

class ResourceQuery extends PageQuery {
  @Optional() @IsText() sellerId?: string;
  @Optional() @IsIn(['live', 'test']) mode?: 'live' | 'test';
  @Optional() @IsText() status?: string;
  @Optional() @IsText() externalReference?: string;
  @Optional() @IsText() payerId?: string;
  @Optional() @IsText() parentId?: string;
  @Optional() @IsInstant() from?: Date;
  @Optional() @IsInstant() to?: Date;
}

class ResourcePath {
  @IsText() id!: string;
}

class OwnerQuery {
  @Optional() @IsText() sellerId?: string;
}

/** The state's own fields, and its owner. */
export type ResourceItem = Pick<ResourceRow, 'id' | 'app' | 'sellerId' | 'mode' | 'revision'> & { syncedAt: string };

/**
 * Makes the controller of `GET /admin/v1/<path>` and `GET /admin/v1/<path>/:id` for one kind of resource.
 *
 * @example
 * @Module({ controllers: [resourceRoutes('payouts', PAYOUT)], providers: [SyncPayoutHandler] })
 * export class PayoutsModule {}
 */
export function resourceRoutes(path: string, { kind }: { readonly kind: string }): Type {
  @AdminController(path)
  class ResourceController {
    constructor(private readonly database: Database) {}

    /** Lists the stored resources, newest first by when Recibo first saw each. */
    @Get()
    async list(@Input('query', ResourceQuery) query: ResourceQuery): Promise<Page<ResourceItem>> {
      const { limit, from, to, ...filters } = query;
      const criteria = { ...filters, kind, from: from?.toISOString(), to: to?.toISOString() };
      const rows = await findResources(this.database, criteria, limit + 1);
      return toPage(rows, limit, ({ position }) => position, toResourceItem);
    }

    /** Returns one stored resource, with Mercado Pago's response. */
    @Get(':id')
    async get(
      @Input('params', ResourcePath) { id }: ResourcePath,
      @Input('query', OwnerQuery) { sellerId }: OwnerQuery,
    ): Promise<ResourceItem & { answer: object }> {
      const [row, ...others] = await this.database.find(ResourceRow, { where: { id, kind, sellerId } });
      if (!row) throw new NotFoundException(`No ${kind} ${id} is stored`);
      if (others.length === 0) return { ...toResourceItem(row), answer: responseOf(row) };
      const sellers = [row, ...others].map((owner) => owner.sellerId).join(', ');
      throw new ConflictException(`Several sellers have this ${kind}. Add ?sellerId= with one of: ${sellers}`);
    }
  }
  return ResourceController;
}

export function toResourceItem({ state, id, app, sellerId, mode, revision, syncedAt }: ResourceHead): ResourceItem {
  return { id, ...state, app, sellerId, mode, revision, syncedAt: syncedAt.toISOString() };
}
