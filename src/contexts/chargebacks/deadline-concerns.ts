import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Attention, type Concern, MAX_LISTED, withRest } from '../../platform/telemetry/attention.js';

type Row = Record<'id' | 'sellerId' | 'mode' | 'deadline', string> &
  Record<'amount' | 'currency', string | null> & { total: number };

/** The nearest deadline first, and the missed ones last. */
const DOCUMENTS_OWED = `
  SELECT id, seller_id AS "sellerId", mode, state ->> 'amount' AS amount, state ->> 'currency' AS currency, deadline,
    count(*) OVER ()::int AS total
  FROM recibo.resource_states, LATERAL (SELECT state ->> 'documentationDeadline' AS deadline) documents
  WHERE kind = 'chargeback' AND indexed ->> 'status' = 'open' AND deadline::timestamptz < now() + interval '7 days'
    AND coalesce(state ->> 'documentationStatus', '') NOT IN ('review_pending', 'valid')
  ORDER BY deadline::timestamptz < now(), deadline LIMIT ${MAX_LISTED}`;

/** Shows the operator the open chargebacks whose documents are due within a week, or overdue. */
@Injectable()
export class DeadlineConcerns {
  constructor(attention: Attention, database: Database) {
    attention.add(async () => {
      const rows = await database.query<Row>(DOCUMENTS_OWED);
      return withRest(rows.map(toConcern), rows[0]?.total ?? 0);
    });
  }
}

function toConcern({ id, total: _total, ...details }: Row): Concern {
  const message = `The deadline to send Mercado Pago the documents for the chargeback ${id} is ${details.deadline}.`;
  return { kind: 'chargeback_deadline', severity: 'warning', subject: id, count: 1, message, details };
}
