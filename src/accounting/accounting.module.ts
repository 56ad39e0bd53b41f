import { Global, Module } from '@nestjs/common';
import { EventsModule } from '../events/index.js';
import { MercadoPagoModule } from '../mercadopago/index.js';
import { ReleaseForecast } from '../statements/index.js';
import { ClosingsController } from './closings.controller.js';
import { CommissionsController, CommissionTotals } from './commissions/commission-totals.js';
import { CommissionsProjection } from './commissions/commissions.projection.js';
import { ReciboLedger } from './recibo-ledger.js';
import { ReleasesController } from './releases.controller.js';

@Global()
@Module({
  imports: [EventsModule, MercadoPagoModule],
  controllers: [ClosingsController, ReleasesController, CommissionsController],
  providers: [ReciboLedger, ReleaseForecast, CommissionsProjection, CommissionTotals],
  exports: [ReciboLedger],
})
export class AccountingModule {}
