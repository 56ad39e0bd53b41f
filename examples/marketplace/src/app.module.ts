import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ReciboModule } from 'recibo';
import { DataSource } from 'typeorm';
import { CheckoutController } from './checkout.controller.js';
import { CommissionTax } from './commission-tax.handler.js';
import { CreateTables1799193600000 } from './create-tables.migration.js';
import { PayoutsModule } from './payouts/payouts.module.js';
import { SalesController } from './sales.controller.js';
import { Sales } from './sales.projection.js';
import { operatorOf } from './sessions.js';
import { ShopController } from './shop.controller.js';

@Module({
  imports: [
    TypeOrmModule.forRootAsync({
      useFactory: () => ({
        type: 'postgres',
        url: process.env.DATABASE_URL,
        migrations: [CreateTables1799193600000],
        migrationsRun: true,
      }),
    }),
    ReciboModule.forRootAsync({
      inject: [DataSource],
      useFactory: (dataSource: DataSource) => ({ dataSource, refunds: 'on', authenticate: operatorOf }),
    }),
    PayoutsModule,
  ],
  controllers: [CheckoutController, ShopController, SalesController],
  providers: [CommissionTax, Sales],
})
export class AppModule {}
