import { Module } from '@nestjs/common';
import { TypeOrmModule } from '@nestjs/typeorm';
import { ReciboModule } from 'recibo';
import { DataSource } from 'typeorm';
import { CreateTables1797811200000 } from './create-tables.migration.js';
import { OrdersModule } from './orders/orders.module.js';

@Module({
  imports: [
    TypeOrmModule.forRootAsync({
      // In a factory, so that it is read after the test kit has set it.
      useFactory: () => ({
        type: 'postgres',
        url: process.env.DATABASE_URL,
        autoLoadEntities: true,
        migrations: [CreateTables1797811200000],
        migrationsRun: true,
      }),
    }),
    ReciboModule.forRootAsync({
      inject: [DataSource],
      useFactory: (dataSource: DataSource) => ({ dataSource, refunds: 'on' }),
    }),
    OrdersModule,
  ],
})
export class AppModule {}
