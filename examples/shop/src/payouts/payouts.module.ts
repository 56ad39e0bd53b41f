import { Module } from '@nestjs/common';
import { resourceRoutes } from 'recibo';
import { PayoutTotals } from './payout-totals.projection.js';
import { PAYOUT } from './payout.js';
import { SyncPayoutHandler } from './sync-payout.command.js';

@Module({ controllers: [resourceRoutes('payouts', PAYOUT)], providers: [SyncPayoutHandler, PayoutTotals] })
export class PayoutsModule {}
