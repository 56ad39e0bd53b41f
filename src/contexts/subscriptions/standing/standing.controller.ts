import { Get } from '@nestjs/common';
import { Transform } from 'class-transformer';
import { Allow, IsIn } from 'class-validator';
import { AdminController } from '../../../platform/http/admin.guard.js';
import { Input, IsText, Optional } from '../../../platform/http/input.js';
import { ReciboSubscriptions } from './recibo-subscriptions.js';
import type { SubscriptionStanding } from './subscription-standing.js';

const toNumber = ({ value }: { value: unknown }): unknown =>
  typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;

class SubscriptionPath {
  @IsText() id!: string;
}

/** The days are checked by the service, which hosts also call directly. */
class StandingQuery {
  @Transform(toNumber) @Allow() graceDays?: number;
  @Transform(toNumber) @Allow() trialDays?: number;
  @Optional() @IsText() sellerId?: string;
  @Optional() @IsIn(['live', 'test']) mode?: 'live' | 'test';
}

@AdminController('subscriptions')
export class StandingController {
  constructor(private readonly subscriptions: ReciboSubscriptions) {}

  /** Tells whether the subscriber may use the service now. */
  @Get(':id/standing')
  standing(
    @Input('params', SubscriptionPath) { id }: SubscriptionPath,
    @Input('query', StandingQuery) options: StandingQuery,
  ): Promise<SubscriptionStanding> {
    return this.subscriptions.standing(id, options);
  }
}
