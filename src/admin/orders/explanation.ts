import type { DeliveryHold } from '../../events/handlers/index.js';
import type { Mode } from '../../mercadopago/index.js';
import { linkToOrder } from '../../platform/telemetry/attention.js';

export type Cause =
  | DeliveryHold
  | 'fraud_alert'
  | 'unread'
  | 'seller_not_connected'
  | 'refused'
  | 'other_mode'
  | 'other_book'
  | 'before_since'
  | 'unknown'
  | 'not_paid'
  | 'underpaid'
  | 'cancelled'
  | 'reversed'
  | 'withheld_by_upgrade'
  | 'withheld_by_cutover'
  | 'withheld_by_mode'
  | 'skipped'
  | 'delivered'
  | 'pruned'
  | 'history'
  | 'not_declared'
  | 'no_handler';

/** One fact about why an order has or has not shipped. It has only the fields that apply to its cause. */
export interface Finding {
  cause: Cause;
  /** The order's reference. A payment's or another resource's id stands for one that is not known. */
  order: string;
  /** Null if a notification that was not read names no seller who must connect. */
  sellerId?: string | null;
  mode?: Mode;
  handler?: string;
  eventType?: string;
  /** When that event occurred. */
  occurredAt?: Date;
  /** The delivery to replay or skip. It is an earlier event's if that one holds this one back. */
  deliveryId?: string | null;
  /** When the handler's `Retry-After` ends. */
  until?: Date | null;
  /** What was notified and not read. */
  resource?: { topic: string; id: string };
  /** True if Recibo cannot tell whether that resource is this order's. */
  isUncertain?: boolean;
  workId?: string | null;
  /** The book that holds the payment, when the order is in another. */
  paidIn?: { sellerId: string; mode: Mode };
  /** The last error, or the reason of a refusal. */
  reason?: string | null;
}

export interface Explanation extends Finding {
  /** Why, and what to do, in English. */
  message: string;
  /** The dashboard's page where it is fixed, as the part of its URL from `#` on. */
  link: string;
}

type Wording = [why: string, link?: string];

const HANDLERS = '#/handlers';
const PENDING = '#/handlers?status=pending';

const sendMissed = ({ handler, occurredAt }: Finding): string =>
  `run "recibo replay handler ${handler} --missed --from ${occurredAt!.toISOString()}"`;
const notified = ({ resource, isUncertain }: Finding): string =>
  `the ${resource!.topic} ${resource!.id}${isUncertain ? ", which may be this order's" : ''}`;

/** The most important come first: what forbids shipping, what hides a payment, what the order lacks, what holds it up. */
const WORDINGS: Record<Cause, (finding: Finding) => Wording> = {
  fraud_alert: () => [
    "Mercado Pago has flagged its payment for fraud. Do not ship it until you have checked Mercado Pago's panel.",
  ],
  seller_not_connected: (finding) => [
    `Recibo has not read ${notified(finding)}, because its seller is not connected. Connect the seller, or discard the job.`,
    HANDLERS,
  ],
  unread: (finding) => [
    `Recibo has not yet read ${notified(finding)}. ` +
      (finding.reason ? 'Recibo is retrying. Fix the error.' : 'Check that a worker is running.'),
    HANDLERS,
  ],
  refused: (finding) => [
    `Recibo refused a notification of ${notified(finding)}. Fix the cause, and call POST notifications/recover.`,
    '#/notifications?status=rejected',
  ],
  other_mode: ({ paidIn, mode }) => [
    `Its payment is a ${paidIn!.mode} payment, which does not pay a ${mode} order. Check the credentials of the checkout.`,
  ],
  other_book: ({ paidIn, sellerId }) => [
    `It is declared for the seller ${sellerId}, and its payment went to the seller ${paidIn!.sellerId}. ` +
      'Declare it with that sellerId, or refund the payment.',
  ],
  before_since: () => [
    'Its payment was created before its since, so it counts for an earlier order with this reference. ' +
      'Declare the order with an earlier since, or refund the payment.',
  ],
  unknown: () => [
    'Recibo has no order or payment with this reference or id. Check it, or fetch the payment by its id.',
  ],
  cancelled: () => ['It was cancelled or has expired. If it holds money, refund the money or reopen the order.'],
  reversed: () => ['It was paid, and the money went back to the buyer. Do not ship it.'],
  underpaid: () => ['It is not paid in full in its currency. Collect the rest, or refund what was paid.'],
  not_paid: () => [
    'It is not paid: Recibo has recorded no approved payment. Ask Mercado Pago with POST receivables/:reference/refresh.',
  ],
  withheld_by_upgrade: () => ['An upgrade has withheld its events. Send or dismiss them.'],
  withheld_by_cutover: (finding) => [
    `${finding.eventType} was withheld from ${finding.handler}, because it occurred before RECIBO_CUTOVER. ` +
      `If that is a mistake, fix the setting and ${sendMissed(finding)}.`,
    HANDLERS,
  ],
  withheld_by_mode: (finding) => [
    `${finding.eventType} was withheld from ${finding.handler}, because the default application had test credentials. ` +
      `Set the production access token, and ${sendMissed(finding)}.`,
    HANDLERS,
  ],
  dead: ({ handler, eventType }) => [
    `${eventType} has not reached ${handler}: a delivery is dead. Fix the error, and replay that delivery.`,
    '#/handlers?status=dead',
  ],
  paused: ({ handler, eventType }) => [`${eventType} waits, because ${handler} is paused. Resume it.`, HANDLERS],
  retry_after: ({ handler, eventType, until }) => [
    `${eventType} is held until ${until!.toISOString()}, because ${handler} responded with Retry-After. ` +
      `To end the hold now, resume it: POST handlers/${handler}/resume.`,
    HANDLERS,
  ],
  no_worker: ({ handler, eventType }) => [
    `${eventType} waits, because no worker runs ${handler}. Start a worker, or delete the handler.`,
    HANDLERS,
  ],
  undeclared: ({ handler, eventType }) => [
    `${eventType} waits for a process whose ${handler} declares it. Start such a process, or skip the delivery.`,
    PENDING,
  ],
  failing: ({ handler, eventType }) => [
    `${eventType} has not reached ${handler}, which is failing. Recibo is retrying. Fix the error.`,
    PENDING,
  ],
  running: ({ handler, eventType }) => [
    `${handler} has begun to handle ${eventType}, and has not finished. If that lasts, check whether it hangs.`,
    PENDING,
  ],
  queued: ({ handler, eventType }) => [
    `${eventType} is queued for ${handler}. If that lasts, check that a worker is running and keeps up.`,
    PENDING,
  ],
  skipped: ({ handler, eventType }) => [
    `The delivery of ${eventType} to ${handler} was skipped. To send it, replay it.`,
    '#/handlers?status=skipped',
  ],
  delivered: ({ handler, eventType }) => [`${eventType} was delivered to ${handler}.`],
  pruned: ({ handler, eventType }) => [
    `The delivery of ${eventType} to ${handler} was made or skipped, and its record is past the retention period.`,
  ],
  history: () => ["It was paid before Recibo had this account's credentials, so handlers were not sent its events."],
  not_declared: () => [
    'It has an approved payment, but no receivable is declared. Declare it to emit receivable.paid.',
  ],
  no_handler: () => ['It is paid, but no handler took events of that type when they were recorded.', HANDLERS],
};

const RANKS = Object.keys(WORDINGS);

/** Words the findings, the most important first. Attention, the timeline, the API and the command line all show these. */
export function explain(findings: readonly Finding[]): Explanation[] {
  return findings
    .toSorted((one, other) => RANKS.indexOf(one.cause) - RANKS.indexOf(other.cause))
    .map((finding) => {
      const [why, link = linkToOrder(finding.order)] = WORDINGS[finding.cause](finding);
      return { ...finding, message: finding.reason ? `${why} Reason: ${finding.reason}` : why, link };
    });
}
