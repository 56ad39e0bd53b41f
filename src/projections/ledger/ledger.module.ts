import { Module } from '@nestjs/common';
import { BalanceSheet } from './balance-sheet.js';
import { LedgerController } from './ledger.controller.js';
import { LedgerProjection } from './ledger.projection.js';
import { ReportsController } from './reports/reports.controller.js';
import { SuspenseConcerns } from './suspense-concerns.js';

@Module({
  controllers: [LedgerController, ReportsController],
  providers: [LedgerProjection, SuspenseConcerns, BalanceSheet],
  exports: [BalanceSheet],
})
export class LedgerModule {}
