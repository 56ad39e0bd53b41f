import { BadRequestException, Delete, Get, HttpCode, Post } from '@nestjs/common';
import { IsBoolean, IsIn } from 'class-validator';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Input, IsInstant, IsSerial, IsText, Optional } from '../../platform/http/input.js';
import { type Page, pageById, PageQuery } from '../../platform/http/paging.js';
import { Deliveries, DELIVERY_STATUSES, type DeliveryStatus, type HandlerDelivery } from './deliveries.js';
import { EarlierEvents } from './earlier-events.js';
import { HandlerRegistry, type HandlerStatus } from './handler-registry.js';

class HandlerPath {
  @IsText() name!: string;
}

class DeliveryPath extends HandlerPath {
  @IsSerial() id!: string;
}

class DeliveryQuery extends PageQuery {
  @Optional() @IsIn(DELIVERY_STATUSES) status?: DeliveryStatus;
  @Optional() @IsText() resourceId?: string;
}

class HandlerReplay {
  @Optional() @IsInstant() from?: Date;
  @Optional() @IsInstant() to?: Date;
  @Optional() @IsBoolean() missed?: boolean;
  @Optional() @IsIn(['live', 'test']) mode?: 'live' | 'test';
  @Optional() @IsBoolean() dryRun?: boolean;
}

class DeliveryReplay {
  @Optional() @IsBoolean() force?: boolean;
}

@AdminController('handlers')
export class HandlersController {
  constructor(
    private readonly registry: HandlerRegistry,
    private readonly deliveries: Deliveries,
    private readonly earlier: EarlierEvents,
  ) {}

  /** Lists the handlers and forwarding targets, with their backlogs. Not paginated. */
  @Get()
  async list(): Promise<Page<HandlerStatus>> {
    return { data: await this.registry.list(), next: null };
  }

  /** Pauses a handler. Its deliveries are still stored, and wait. */
  @Post(':name/pause')
  @HttpCode(200)
  pause(@Input('params', HandlerPath) { name }: HandlerPath): Promise<HandlerStatus> {
    return this.registry.setPaused(name, true);
  }

  /** Resumes a handler. */
  @Post(':name/resume')
  @HttpCode(200)
  resume(@Input('params', HandlerPath) { name }: HandlerPath): Promise<HandlerStatus> {
    return this.registry.setPaused(name, false);
  }

  /**
   * Replays a handler's dead deliveries. With `from`, sends it instead the events from before it existed. With `missed` too,
   * sends every event of that period that it never got; `dryRun` only counts those.
   */
  @Post(':name/replay')
  @HttpCode(202)
  async replay(
    @Input('params', HandlerPath) { name }: HandlerPath,
    @Input('body', HandlerReplay) { from, to, missed, mode, dryRun }: HandlerReplay,
  ): Promise<{ replayed: number; uncertain?: number }> {
    await this.registry.get(name);
    if (missed) {
      if (!from) throw new BadRequestException('missed can ship old orders, so it needs a period: give from');
      if (to && to <= from) throw new BadRequestException('from must be before to, which is not included');
      return this.earlier.replayMissed(name, { from, to, mode }, dryRun);
    }
    if (to || mode || dryRun) throw new BadRequestException('to, mode and dryRun need missed: true');
    return { replayed: await (from ? this.earlier.catchUp(name, from) : this.deliveries.replayDead(name)) };
  }

  /** Unregisters a handler, and skips its unfinished deliveries. */
  @Delete(':name')
  @HttpCode(204)
  remove(@Input('params', HandlerPath) { name }: HandlerPath): Promise<void> {
    return this.registry.remove(name);
  }

  /** Lists a handler's deliveries, newest first. */
  @Get(':name/deliveries')
  async listDeliveries(
    @Input('params', HandlerPath) { name }: HandlerPath,
    @Input('query', DeliveryQuery) { cursor, limit, status, resourceId }: DeliveryQuery,
  ): Promise<Page<HandlerDelivery>> {
    await this.registry.get(name);
    const resourceIds = resourceId === undefined ? undefined : [resourceId];
    const rows = await this.deliveries.find({ handler: name, status, resourceIds, before: cursor, limit: limit + 1 });
    return pageById(rows, limit);
  }

  /** Replays a delivery. It also ends a wait that the target asked for. A delivery that succeeded needs `force`. */
  @Post(':name/deliveries/:id/replay')
  @HttpCode(202)
  replayDelivery(
    @Input('params', DeliveryPath) { name, id }: DeliveryPath,
    @Input('body', DeliveryReplay) { force }: DeliveryReplay,
  ): Promise<HandlerDelivery> {
    return this.deliveries.replay(name, id, force);
  }

  /** Skips a delivery, which unblocks its resource's later events. */
  @Post(':name/deliveries/:id/skip')
  @HttpCode(200)
  skipDelivery(@Input('params', DeliveryPath) { name, id }: DeliveryPath): Promise<HandlerDelivery> {
    return this.deliveries.skip(name, id);
  }
}
