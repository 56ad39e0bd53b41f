import { BadRequestException, HttpCode, Post } from '@nestjs/common';
import { Transform } from 'class-transformer';
import { Matches } from 'class-validator';
import { eraseDeliveryReasons } from '../../events/handlers/index.js';
import { HeavyDatabase } from '../../platform/database/pools.js';
import { AdminController } from '../../platform/http/admin.guard.js';
import { Heavy } from '../../platform/http/heavy-requests.js';
import { Input, Optional } from '../../platform/http/input.js';
import { eraseJobReasons } from '../../platform/queue/erase-reasons.js';
import { eraseCounterparties, eraseNotes } from '../../statements/index.js';
import { ResourceEraser } from '../../sync/index.js';
import { NotificationEraser } from '../../webhooks/index.js';

/** Mercado Pago's responses have these ids as numbers, so callers copy them as numbers. */
const AsText = (): PropertyDecorator =>
  Transform(({ value }: { value: unknown }) => (Number.isSafeInteger(value) ? String(value) : value));

class ErasureRequest {
  @Optional()
  @AsText()
  @Matches(/^[\w-]{1,128}$/, { message: "payerId must be Mercado Pago's id of a payer or a customer" })
  payerId?: string;

  @Optional() @AsText() @Matches(/^\d{1,32}$/, { message: 'paymentId must be digits' }) paymentId?: string;
}

export interface Erasure {
  /** The stored resources that concern the buyer or the payment. If it is 0, check the id. */
  resources: number;
  /** What this request changed. A repeated request changes nothing. */
  changed: { responses: number; notifications: number; errors: number; statementLines: number; notes: number };
}

const ERASED_REASON = "This error's text was erased with the buyer's details";

@AdminController('erasures')
export class ErasuresController {
  constructor(
    private readonly database: HeavyDatabase,
    private readonly resources: ResourceEraser,
    private readonly notifications: NotificationEraser,
  ) {}

  /** Permanently removes a buyer's details. Send `payerId` or `paymentId`. Events and the ledger do not change. */
  @Post()
  @Heavy()
  @HttpCode(200)
  async erase(@Input('body', ErasureRequest) { payerId, paymentId }: ErasureRequest): Promise<Erasure> {
    const subjectId = payerId ?? paymentId;
    if (!subjectId || (payerId && paymentId)) throw new BadRequestException('Give either payerId or paymentId');
    const covered = await (payerId ? this.resources.markPayer(payerId) : this.resources.markPayments([subjectId]));
    // A payment that could not be fetched is not stored, but it has notifications and errors.
    const ids = [...covered.map(({ id }) => id), ...(paymentId ? [paymentId] : [])];
    const receivables = covered.flatMap(({ reference, sellerId }) =>
      reference === null ? [] : { kind: 'receivable', id: reference, sellerId },
    );

    const responses = await this.resources.erase(covered);
    const notifications = await this.notifications.erase(ids, subjectId);
    const errors =
      (await eraseJobReasons(this.database, ids, ERASED_REASON)) +
      (await eraseDeliveryReasons(this.database, [...covered, ...receivables], ERASED_REASON));
    const statementLines = await eraseCounterparties(this.database, ids);
    const notes = await eraseNotes(this.database, ids);
    return { resources: covered.length, changed: { responses, notifications, errors, statementLines, notes } };
  }
}
