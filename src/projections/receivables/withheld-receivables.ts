import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Attention, type Concern, withRest } from '../../platform/telemetry/attention.js';
import type { ReceivableKey } from './reference.js';

type Row = ReceivableKey & { status: string; emitted: string; fraudAlert: boolean; isRepaired: boolean; total: number };

const NEWEST = `
  SELECT count(*) OVER ()::int AS total, reference, seller_id AS "sellerId", mode, status, last_emitted ->> 'status' AS emitted,
    life -> 'fraudAlert' AS "fraudAlert", last_emitted -> 'paidAmount' IS NOT NULL AS "isRepaired"
  FROM recibo.receivables WHERE last_emitted IS NOT NULL ORDER BY position DESC LIMIT 50`;

/** Shows the operator the receivables that an upgrade judged differently, and for which it emitted nothing. */
@Injectable()
export class WithheldReceivables {
  constructor(attention: Attention, database: Database) {
    attention.add(async () => {
      const rows = await database.query<Row>(NEWEST);
      return withRest(rows.map(toConcern), rows[0]?.total ?? 0);
    });
  }
}

function toConcern({ reference, sellerId, mode, status, emitted, fraudAlert, isRepaired }: Row): Concern {
  const route = (action: string): string =>
    `POST receivables/${encodeURIComponent(reference)}/${action}?sellerId=${sellerId}&mode=${mode}`;
  const message =
    (isRepaired ? 'An earlier release took this reference for a secret, and did not count its money. ' : '') +
    `This order is ${status}${fraudAlert ? ', with a fraud alert' : ''}. Its events from before the upgrade left it ` +
    `${emitted}. No handler has received a later event. To emit the missing events, which may ship it: ` +
    `${route('send-withheld')}. If the order is already resolved: ${route('dismiss-withheld')}.`;
  return {
    kind: 'withheld_receivable',
    severity: 'warning',
    subject: reference,
    count: 1,
    message,
    details: { sellerId, mode },
  };
}
