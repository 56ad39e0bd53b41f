import { isDeepStrictEqual } from 'node:util';
import { type EventEnvelope, type NewEvent, newEvent } from '../events/index.js';
import { lock, type Transaction } from '../platform/index.js';
import { ReceivablePaid } from './receivable.events.js';
import type { Expectation } from './receivable.js';
import { type Sale, settle, type Settlement, type Standing } from './settlement.js';

/** A receivable is one seller's, in one mode. */
export interface ReceivableKey extends Pick<EventEnvelope, 'sellerId' | 'mode'> {
  reference: string;
}

/** A reason to add a receivable up again. */
export interface Review extends ReceivableKey, Pick<EventEnvelope, 'app' | 'origin'> {
  /** Given when it is being declared. Otherwise the review does nothing unless it has been. */
  expectation?: Expectation;
}

type Loaded = { [Field in keyof Standing]: Standing[Field] | null } & { revision: number | null; sales: Sale[] | null };

const LOAD = `
  SELECT r.state, r.was_paid AS "wasPaid", r.revision, CASE WHEN r.state IS NOT NULL OR review.declaring THEN (
    SELECT json_agg(json_build_object('paymentId', payment_id, 'currency', currency, 'gross', gross::text,
      'kept', kept::text, 'approval', approval, 'change', change) ORDER BY payment_id)
    FROM recibo.sales s WHERE s.reference = review.reference AND s.seller_id = review.seller_id AND s.mode = review.mode
  ) END AS sales
  FROM unnest($1::text[], $2::text[], $3::text[], $4::boolean[])
    WITH ORDINALITY AS review (reference, seller_id, mode, declaring, place)
  LEFT JOIN LATERAL (
    SELECT * FROM recibo.receivables
    WHERE reference = review.reference AND seller_id = review.seller_id AND mode = review.mode LIMIT 1
  ) r ON true
  ORDER BY review.place`;

const SAVE = `
  INSERT INTO recibo.receivables (reference, seller_id, mode, revision, was_paid, status, state)
  SELECT reference, "sellerId", mode, revision, "wasPaid", state ->> 'status', state
  FROM jsonb_to_recordset($1) AS saved (
    reference text, "sellerId" text, mode text, revision int, "wasPaid" boolean, state jsonb)
  ON CONFLICT (reference, seller_id, mode) DO UPDATE SET
    revision = excluded.revision, was_paid = excluded.was_paid, status = excluded.status, state = excluded.state`;

export function nameOf({ sellerId, mode, reference }: ReceivableKey): string {
  return `receivable/${sellerId}/${mode}/${reference}`;
}

/** Brings distinct receivables up to date with their sales, and gives the events that this makes. */
export async function review(tx: Transaction, reviews: readonly Review[]): Promise<NewEvent[]> {
  if (reviews.length === 0) return [];
  // Also for those not declared: of a declaration and a payment at the same moment, the second must see the first.
  await lock(tx, reviews.map(nameOf));
  const loaded = await tx.query<Loaded>(LOAD, [
    reviews.map(({ reference }) => reference),
    reviews.map(({ sellerId }) => sellerId),
    reviews.map(({ mode }) => mode),
    reviews.map(({ expectation }) => expectation !== undefined),
  ]);

  const changes = reviews.flatMap((one, index) => {
    const { state, wasPaid, revision, sales } = loaded[index]!;
    const expectation = one.expectation ?? state;
    if (!expectation) return [];
    const previous = state ? { state, wasPaid: wasPaid === true } : undefined;
    const settlement = settle({ ...expectation, reference: one.reference }, sales ?? [], previous);
    return isDeepStrictEqual(settlement.state, state) ? [] : [{ ...one, ...settlement, revision: (revision ?? 0) + 1 }];
  });
  if (changes.length > 0) await tx.query(SAVE, [JSON.stringify(changes)]);
  return changes.flatMap(toEvents);
}

function toEvents(change: Review & Settlement & { revision: number }): NewEvent[] {
  const { reference, sellerId, mode, app, origin, state, revision } = change;
  const facts = {
    sellerId,
    mode,
    origin,
    resource: { kind: 'receivable', id: reference },
    data: { receivable: state },
  };
  return change.events.map(({ event, cause = { app, occurredAt: new Date().toISOString(), historical: false } }) => {
    const key = event === ReceivablePaid ? `${event.type}:${mode}` : `${event.type}:${mode}@${revision}`;
    return newEvent(event, key, { ...facts, ...cause });
  });
}
