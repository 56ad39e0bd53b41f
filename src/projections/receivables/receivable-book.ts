import { isDeepStrictEqual } from 'node:util';
import { EVENT_TRACES, type EventEnvelope, type NewEvent, newEvent } from '../../events/index.js';
import type { Transaction } from '../../platform/database/database.js';
import { lock } from '../../platform/database/locks.js';
import type { Traceparent } from '../../platform/telemetry/tracing.js';
import { groupBy } from '../../platform/values/group-by.js';
import { loadMoney, moneyOf } from './load-money.js';
import { ReceivablePaid } from './receivable.events.js';
import { LOAD_RECEIVABLES, NOW, SAVE_RECEIVABLES } from './receivables.sql.js';
import { nameOf, type ReceivableKey } from './reference.js';
import { MONEY_OF_REFERENCES } from './sales.sql.js';
import { settle, type Settlement, type Standing, withhold } from './settlement.js';
import { type Action, termsAfter, type TimedAction } from './terms.js';

/** A reason to add a receivable up again. Unless it declares the receivable, it skips one that is not declared. */
export interface Review extends ReceivableKey, Pick<EventEnvelope, 'app' | 'origin'> {
  action?: TimedAction;
  trace?: Traceparent;
  /** Its money was stored under a hidden reference until now. An operator decides whether the events are emitted. */
  withholds?: boolean;
}

type Stored = ReceivableKey & { standing: Standing; revision: number };
type Change = Review & Settlement & { revision: number; paidAnEarlierOrder: boolean };

/** An action on one receivable. */
export type Instruction = ReceivableKey & { action: Action };

/** Applies actions at the database's time, so that processes with different clocks agree on what has expired. */
export async function act(tx: Transaction, instructions: readonly Instruction[], app: string): Promise<NewEvent[]> {
  const [time] = await tx.query<{ now: string }>(NOW);
  return review(
    tx,
    instructions.map(({ action, ...key }) => ({ ...key, app, origin: 'admin', action: { ...action, now: time!.now } })),
  );
}

/** Brings receivables up to date with their sales, and returns the events that this makes. */
export async function review(tx: Transaction, reviews: readonly Review[]): Promise<NewEvent[]> {
  if (reviews.length === 0) return [];
  const distinct = new Map(reviews.map((one) => [nameOf(one), one]));
  const withheld = new Set(reviews.filter(({ withholds }) => withholds).map(nameOf));
  // Also for those not declared: of a declaration and a payment at the same moment, the second must see the first.
  await lock(tx, [...distinct.keys()]);
  const stored = groupBy(await tx.query<Stored>(LOAD_RECEIVABLES, namesOf(reviews)), nameOf);
  const declared = [...distinct.values()].filter((one) => one.action?.type === 'declare' || stored.has(nameOf(one)));
  if (declared.length === 0) return [];
  const money = await loadMoney(tx, MONEY_OF_REFERENCES, namesOf(declared));

  const changes = declared.flatMap((one): Change[] => {
    const [previous] = stored.get(nameOf(one)) ?? [];
    const { since } = termsAfter(previous?.standing.state, one.action)!;
    const settled = settle(previous?.standing, moneyOf(one, since, money), one.action)!;
    const { events, ...standing } = withheld.has(nameOf(one)) ? withhold(previous!.standing, settled) : settled;
    if (isDeepStrictEqual(standing, previous?.standing)) return [];
    const paidAnEarlierOrder = previous?.standing.wasPaid === true;
    return [{ ...one, ...standing, events, revision: (previous?.revision ?? 0) + 1, paidAnEarlierOrder }];
  });
  if (changes.length > 0) await tx.query(SAVE_RECEIVABLES, [JSON.stringify(changes)]);
  return changes.flatMap(toEvents);
}

function namesOf(keys: readonly ReceivableKey[]): [references: string[], sellerIds: string[]] {
  return [keys.map(({ reference }) => reference), keys.map(({ sellerId }) => sellerId)];
}

function toEvents(change: Change): NewEvent[] {
  const { reference, sellerId, mode, app, origin, state, revision, events, trace } = change;
  const resource = { kind: 'receivable', id: reference };
  const facts = { sellerId, mode, origin, resource, data: { receivable: state } };
  const now = { app, occurredAt: change.action?.now ?? new Date().toISOString(), historical: false };
  const order = change.paidAnEarlierOrder ? `${mode}:${change.paidBySaleOf}` : mode;
  return events.map(({ event, cause }) => {
    const key = event === ReceivablePaid ? `${event.type}:${order}` : `${event.type}:${mode}@${revision}`;
    const made = newEvent(event, key, { ...facts, ...(cause ?? now) });
    if (trace) EVENT_TRACES.set(made.event, trace);
    return made;
  });
}
