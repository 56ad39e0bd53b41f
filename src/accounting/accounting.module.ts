import { Global, Module } from '@nestjs/common';
import { MercadoPagoModule } from '../mercadopago/index.js';
import { ReleaseForecast } from '../statements/index.js';
import { ClosingsController } from './closings.controller.js';
import { ReciboLedger } from './recibo-ledger.js';
import { ReleasesController } from './releases.controller.js';

@Global()
@Module({
  imports: [MercadoPagoModule],
  controllers: [ClosingsController, ReleasesController],
  providers: [ReciboLedger, ReleaseForecast],
  exports: [ReciboLedger],
})
export class AccountingModule {}
