import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { Settings } from '../platform/settings/settings.js';
import { Attention, type Concern, linkToOrder, MAX_LISTED, withRest } from '../platform/telemetry/attention.js';
import { groupBy } from '../platform/values/group-by.js';
import { subtract } from '../platform/values/money.js';
import { type RefundRow, selectRefunds, toRequest } from './refund-rows.js';

const KINDS = {
  failed: { kind: 'failed_refund', advice: 'has failed. Fix the cause and request it with a new key, or dismiss it.' },
  unsure: {
    kind: 'unsure_refund',
    advice:
      "may have been made, and Mercado Pago does not show it. Do not request it again. Check Mercado Pago's panel, and dismiss it if no money went back.",
  },
  pending: { kind: 'stuck_refund', advice: 'is still pending. Check that a worker with RECIBO_REFUNDS=on is running.' },
};

/** A failure is resolved once a request that was made after it has refunded what it left. */
const NEEDS_ATTENTION = `
  status <> 'succeeded' AND NOT dismissed AND (status <> 'pending' OR created_at <= now() - $1 * interval '1 s')
  AND (status <> 'failed' OR NOT EXISTS (
    SELECT FROM recibo.refunds later WHERE (later.reference, later.seller_id, later.mode) = (r.reference, r.seller_id, r.mode)
      AND later.created_at > r.changed_at AND later.status = 'succeeded' AND later.amount = r.amount - (
        SELECT coalesce(sum((part ->> 'amount')::numeric), 0) FROM jsonb_array_elements(r.parts) part WHERE part ? 'refundId')))`;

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

/** It names only the amount that has not gone back, since an operator may request that again. */
function toConcern(row: RefundRow): Concern {
  const { key, reference, sellerId, mode, status, currency, reason, refundedAmount } = toRequest(row);
  const amount = subtract(row.amount, refundedAmount);
  const { kind, advice } = KINDS[status as keyof typeof KINDS];
  const message = `The refund of ${amount} ${currency} for the order ${reference} ${advice}${reason ? ` Reason: ${reason}` : ''}`;
  const details = { sellerId, mode, amount, currency, reason, orders: [reference], link: linkToOrder(reference) };
  return { kind, severity: 'error', subject: key, count: 1, message, details };
}
