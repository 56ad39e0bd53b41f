import { BadRequestException, Get } from '@nestjs/common';
import { IsIn } from 'class-validator';
import { Deliveries, EarlierEvents, HandlerRegistry } from '../../events/handlers/index.js';
import { Database } from '../../platform/database/database.js';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsInstant, IsSerial, IsText, Optional } from '../../platform/http/input.js';
import { findRisks, type RiskyOrder } from './find-risks.js';
import { SHIPPING_TYPES } from './risks-of-order.js';

class HandlerQuery {
  @IsText() handler!: string;
}

class DeliveriesQuery extends HandlerQuery {
  @Optional() @IsSerial() id?: string;
  /** Only the deliveries that wait for this one, which a skip lets through. */
  @Optional() @IsSerial() after?: string;
  @Optional() @IsIn(['dead', 'pending']) status?: 'dead' | 'pending';
}

class MissedQuery extends HandlerQuery {
  @IsInstant() from!: Date;
  @Optional() @IsInstant() to?: Date;
  @Optional() @IsIn(['live', 'test']) mode?: 'live' | 'test';
}

class ReceivableRiskQuery {
  @IsText() reference!: string;
  @IsText() sellerId!: string;
  @IsIn(['live', 'test']) mode!: 'live' | 'test';
}

export interface ShippingRisks {
  /** The number of orders that should not ship. */
  count: number;
  /** The first 20 of them. */
  orders: RiskyOrder[];
}

const MAX_LISTED = 20;

/** What to know before an action that can ship an order. */
@AdminController('shipping-risks')
export class ShippingRisksController {
  constructor(
    private readonly database: Database,
    private readonly registry: HandlerRegistry,
    private readonly deliveries: Deliveries,
    private readonly earlier: EarlierEvents,
  ) {}

  /** Lists the orders that should not ship, among those of some deliveries and of the deliveries that wait for them. */
  @Get('deliveries')
  async ofDeliveries(@Input('query', DeliveriesQuery) query: DeliveriesQuery): Promise<ShippingRisks> {
    const { id, after, status } = query;
    if ([id, after, status].filter(Boolean).length !== 1)
      throw new BadRequestException('Give one of id, after and status');
    await this.registry.get(query.handler);
    return summarize(await findRisks(this.database, await this.deliveries.subjects(query, SHIPPING_TYPES)));
  }

  /** Lists the orders that should not ship, among those of a handler's missed events. */
  @Get('missed')
  async ofMissed(@Input('query', MissedQuery) { handler, ...filter }: MissedQuery): Promise<ShippingRisks> {
    await this.registry.get(handler);
    const subjects = await this.earlier.missedSubjects(handler, filter, SHIPPING_TYPES);
    return summarize(await findRisks(this.database, subjects));
  }

  /** Lists one receivable's order, if it should not ship. */
  @Get('receivable')
  async ofReceivable(@Input('query', ReceivableRiskQuery) query: ReceivableRiskQuery): Promise<ShippingRisks> {
    const { reference: id, sellerId, mode } = query;
    return summarize(await findRisks(this.database, [{ kind: 'receivable', id, sellerId, mode }]));
  }
}

function summarize(orders: RiskyOrder[]): ShippingRisks {
  return { count: orders.length, orders: orders.slice(0, MAX_LISTED) };
}
