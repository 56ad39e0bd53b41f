import { Module } from '@nestjs/common';
import { resourceRoutes } from 'recibo';
import { PAYOUT } from './payout.js';
import { SyncPayoutHandler } from './sync-payout.command.js';

@Module({ controllers: [resourceRoutes('payouts', PAYOUT)], providers: [SyncPayoutHandler] })
export class PayoutsModule {}
