import { Module } from '@nestjs/common';
import { MercadoPagoModule } from '../../mercadopago/index.js';
import { QueueModule } from '../../platform/queue/queue.module.js';
import { StatementsModule } from '../statements.module.js';
import { DailyStatements } from './daily-statements.js';
import { StatementFetcher } from './statement-fetcher.js';
import { StatementFetchesController } from './statement-fetches.controller.js';

@Module({
  imports: [MercadoPagoModule, QueueModule, StatementsModule],
  controllers: [StatementFetchesController],
  providers: [DailyStatements, StatementFetcher],
})
export class DailyStatementsModule {}
