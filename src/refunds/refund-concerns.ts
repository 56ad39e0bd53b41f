import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { Settings } from '../platform/settings/settings.js';
import { Attention, type Concern, linkToOrder, MAX_LISTED, withRest } from '../platform/telemetry/attention.js';
import { groupBy } from '../platform/values/group-by.js';
import { type RefundRow, selectRefunds } from './refund-rows.js';

const KINDS = {
  failed: { kind: 'failed_refund', advice: 'has failed. Fix the cause and request it with a new key, or dismiss it.' },
  unsure: {
    kind: 'unsure_refund',
    advice:
      "may have been made, and Mercado Pago does not show it. Do not request it again. Check Mercado Pago's panel, and dismiss it if no money went back.",
  },
  pending: { kind: 'stuck_refund', advice: 'is still pending. Check that a worker with RECIBO_REFUNDS=on is running.' },
};

/** A failure is resolved once a later request for the order has refunded the same amount. */
const NEEDS_ATTENTION = `
  status <> 'succeeded' AND NOT dismissed AND (status <> 'pending' OR created_at <= now() - $1 * interval '1 s')
  AND (status <> 'failed' OR NOT EXISTS (
    SELECT FROM recibo.refunds later WHERE (later.reference, later.seller_id, later.mode) = (r.reference, r.seller_id, r.mode)
      AND later.position > r.position AND later.status = 'succeeded' AND later.amount = r.amount))`;

/** Shows the operator the refunds that a buyer is still waiting for. */
@Injectable()
export class RefundConcerns {
  constructor(attention: Attention, database: Database, { stuckSeconds }: Settings) {
    attention.add(async () => {
      const rows = await selectRefunds(database, `${NEEDS_ATTENTION} ORDER BY r.position DESC LIMIT 1000`, [
        stuckSeconds,
      ]);
      return [...groupBy(rows, ({ status }) => status).values()].flatMap((alike) =>
        withRest(alike.slice(0, MAX_LISTED).map(toConcern), alike.length),
      );
    });
  }
}

function toConcern({ key, reference, sellerId, mode, status, amount, currency, reason }: RefundRow): Concern {
  const { kind, advice } = KINDS[status as keyof typeof KINDS];
  const message = `The refund of ${amount} ${currency} for the order ${reference} ${advice}${reason ? ` Reason: ${reason}` : ''}`;
  const details = { sellerId, mode, amount, currency, reason, orders: [reference], link: linkToOrder(reference) };
  return { kind, severity: 'error', subject: key, count: 1, message, details };
}
