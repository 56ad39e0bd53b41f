import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { withoutJit } from '../../platform/database/without-jit.js';
import { PeriodicTasks } from '../../platform/queue/periodic-tasks.js';
import { SCAN_INTERVAL_MS } from '../../platform/queue/scan.js';
import { Attention, type Concern, linkToOrder, MAX_LISTED, withRest } from '../../platform/telemetry/attention.js';
import { groupBy } from '../../platform/values/group-by.js';
import { sum } from '../../platform/values/money.js';
import type { Receivable } from './receivable.js';
import { STATE } from './receivables.sql.js';
import type { ReceivableKey } from './reference.js';
import {
  FORGET_CLAIMED,
  IS_SHOWN,
  JOIN_UNCOUNTED,
  SCANS,
  SUSPECTS,
  UNCLAIMED_CAUSE,
  type UncountedMoney,
} from './unclaimed-money.sql.js';

type Kind = 'unclaimed_money' | 'underpaid_order' | 'mismatched_order' | 'late_paid_order';

interface Row extends ReceivableKey {
  kind: Kind;
  state: Receivable;
  cause: 'excess' | 'cancelled' | 'other_book' | 'before_since' | null;
  uncounted: UncountedMoney | null;
  total: number;
}

/**
 * After an order is cancelled by a call, only the money that came afterwards is late or mismatched.
 * "+ 0" keeps the planner from reading the whole log backwards for one order's last event.
 */
const sinceCancelled = (type: string): string => `(
  SELECT e.type = '${type}' FROM recibo.event_log e
  WHERE (e.resource_id, e.kind, e.seller_id, e.mode) = (r.reference, 'receivable', r.seller_id, r.mode)
    AND e.type IN ('${type}', 'receivable.cancelled') ORDER BY e.position + 0 DESC LIMIT 1)`;

/** The condition of the index receivables_with_stray_money. */
const IS_STRAY = `(state -> 'mismatchedPaymentIds' <> '[]'
  OR (status IN ('partially_paid', 'cancelled') AND (state ->> 'paidAmount')::numeric > 0))`;

const WITH_STRAY_MONEY = `
  WITH suspects AS MATERIALIZED (${SUSPECTS}), judged AS MATERIALIZED (
    SELECT position, reference, seller_id AS "sellerId", mode, ${STATE} AS state, uncounted,
      CASE WHEN is_suspect THEN ${UNCLAIMED_CAUSE} END AS cause, CASE
      WHEN NOT ${IS_STRAY} THEN NULL
      WHEN status = 'cancelled' AND (state ->> 'paidAmount')::numeric > 0 AND ${sinceCancelled('receivable.paid_late')}
        THEN 'late_paid_order'
      WHEN state -> 'mismatchedPaymentIds' <> '[]'
        AND (life ->> 'cancelledAt' IS NULL OR ${sinceCancelled('receivable.mismatched')}) THEN 'mismatched_order'
      WHEN life ->> 'cancelledAt' IS NULL THEN 'underpaid_order' END AS stray_kind
    FROM (
      SELECT r.*, true AS is_suspect, uncounted
      FROM suspects, LATERAL (SELECT * FROM recibo.receivables WHERE position = suspects.position OFFSET 0) r ${JOIN_UNCOUNTED}
      UNION ALL SELECT *, false, dismissed -> 'uncounted' FROM recibo.receivables
      WHERE ${IS_STRAY} AND position NOT IN (TABLE suspects)) r
    WHERE ${IS_SHOWN})
  SELECT * FROM (
    SELECT *, count(*) OVER (PARTITION BY kind)::int AS total,
      row_number() OVER (PARTITION BY kind ORDER BY position DESC) AS place
    FROM judged, unnest(ARRAY[stray_kind, CASE WHEN cause IS NOT NULL THEN 'unclaimed_money' END]) kind
    WHERE kind IS NOT NULL) numbered
  WHERE place <= ${MAX_LISTED} ORDER BY kind, place`;

const ADVICE: Record<Kind, (order: Row) => string> = {
  unclaimed_money: ({ reference, sellerId, mode, state, cause, uncounted }) => {
    const { amount, paidAmount, currency } = state;
    if (cause === 'before_since') {
      return (
        `The order ${reference} does not count ${sum([uncounted!.amount])} ${uncounted!.currency}, because that payment was ` +
        'created before its since. Declare the order with an earlier since, or refund the payment.'
      );
    }
    if (uncounted) {
      return (
        `The seller ${uncounted.sellerId} (${uncounted.mode}) holds ${sum([uncounted.amount])} ${uncounted.currency} for the order ` +
        `${reference}, which is declared only for the seller ${sellerId} (${mode}). Declare it in the book that has the money, or refund it.`
      );
    }
    return cause === 'excess'
      ? `The order ${reference} is for ${amount} ${currency}, and ${paidAmount} was paid. Refund the excess.`
      : `The order ${reference} is cancelled or expired, and holds ${paidAmount} ${currency}. Refund it, or reopen the order.`;
  },
  underpaid_order: ({ state: { paidAmount, amount, currency } }) =>
    `Only ${paidAmount} of ${amount} ${currency} is paid. Collect the rest, refund it or cancel the order.`,
  mismatched_order: ({ state: { currency, mismatchedPaymentIds } }) =>
    `The order is in ${currency}, and has payments in another currency: ${mismatchedPaymentIds.slice(0, 5).join(', ')}. Refund them.`,
  late_paid_order: ({ state: { paidAmount, currency } }) =>
    `Money arrived after the order was cancelled or expired. The order holds ${paidAmount} ${currency}. Refund it, or reopen the order.`,
};

/** Shows the operator the orders that hold a buyer's money which does not pay them. */
@Injectable()
export class OrderConcerns {
  constructor(attention: Attention, database: Database, tasks: PeriodicTasks) {
    const run = async (stopping: AbortSignal): Promise<void> => {
      for (const { scan, note } of SCANS) await scan.catchUp(database, note, stopping);
      await withoutJit(database, (tx) => tx.query(FORGET_CLAIMED));
    };
    tasks.add({ name: 'note unclaimed money', intervalMs: SCAN_INTERVAL_MS, run });
    attention.add(async () => {
      const found = await withoutJit(database, (tx) => tx.query<Row>(WITH_STRAY_MONEY));
      const byKind = groupBy(found, ({ kind }) => kind);
      return [...byKind.values()].flatMap((rows) => withRest(rows.map(toConcern), rows[0]!.total));
    });
  }
}

function toConcern(row: Row): Concern {
  const { kind, reference, sellerId, mode, state, cause, uncounted } = row;
  const { amount, paidAmount, currency } = state;
  const concern: Concern = {
    kind,
    severity: 'warning',
    subject: reference,
    count: 1,
    message: `${ADVICE[kind](row)} If the problem is already resolved, dismiss it.`,
    details: { sellerId, mode, amount, paidAmount, currency },
    problem: `order/${sellerId}/${mode}/${reference}`,
  };
  if (kind !== 'unclaimed_money') return concern;
  const details = { ...concern.details, orders: [reference], cause: cause!, link: linkToOrder(reference) };
  if (!uncounted) return { ...concern, details: { ...details, heldAmount: state.excess } };
  // The buyer has paid, and the order does not ship.
  const { amount: held, ...paidIn } = uncounted;
  return { ...concern, severity: 'error', details: { ...details, heldAmount: sum([held]), paidIn } };
}
