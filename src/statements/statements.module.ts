import { Module } from '@nestjs/common';
import { EventsModule } from '../events/index.js';
import { MercadoPagoModule } from '../mercadopago/index.js';
import { QueueModule } from '../platform/queue/queue.module.js';
import { SyncModule } from '../sync/index.js';
import { PaymentSearch } from '../reconciliation/index.js';
import { StatementBooks } from './books/statement-books.js';
import {
  DiscrepancyDownloadsController,
  LineDownloadsController,
  SearchDownloadsController,
} from './downloads/downloads.controller.js';
import { BookLabels } from './labelling/book-labels.js';
import { LabelsController } from './labelling/labels.controller.js';
import { LinesController } from './lines/lines.controller.js';
import { DiscrepanciesController } from './matching/discrepancies.controller.js';
import { PaymentChecks } from './matching/payment-checks.js';
import { StatementFollower } from './matching/statement-follower.js';
import { StatementConcerns } from './statement-concerns.js';
import { StatementUploads } from './statement-uploads.js';
import { StatementsController } from './statements.controller.js';
import { Statements } from './statements.js';
import { UncheckedConcerns } from './unchecked/unchecked-concerns.js';

@Module({
  imports: [EventsModule, MercadoPagoModule, QueueModule, SyncModule],
  // Express takes the first route that fits, so `discrepancies/export` must come before `discrepancies/:paymentId`.
  controllers: [
    StatementsController,
    LineDownloadsController,
    LinesController,
    SearchDownloadsController,
    LabelsController,
    DiscrepancyDownloadsController,
    DiscrepanciesController,
  ],
  providers: [
    Statements,
    StatementBooks,
    BookLabels,
    StatementUploads,
    StatementFollower,
    StatementConcerns,
    UncheckedConcerns,
    PaymentChecks,
    PaymentSearch,
  ],
  exports: [Statements, StatementBooks],
})
export class StatementsModule {}
